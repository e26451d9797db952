import { createInterface } from "node:readline/promises";
import { positionsIn } from "../../lib/analysis/index/positions.ts";
import { ClassLists } from "../../lib/analysis/refactor/class-list.ts";
import { type Extraction, planExtract } from "../../lib/analysis/refactor/extract.ts";
import { rewriteFiles } from "../../lib/analysis/refactor/rewrite-files.ts";
import { UsageError } from "../../lib/files/paths.ts";
import type { Tag } from "../../lib/scan/types.ts";
import { formatOf } from "../flags.ts";
import { type IndexFlags, type OpenedProject, openIndex, pathFor } from "../open-index.ts";
import { refused, refuseUnread, rewritingOf, showRewriting } from "../refactoring.ts";
import { Report, where } from "../report.ts";
import { plural } from "../terminal.ts";

interface ExtractFlags extends IndexFlags {
  all?: boolean;
  dryRun?: boolean;
}

const MOST_LISTED = 10;

export async function run(place: string, written: string, flags: ExtractFlags): Promise<number> {
  const isJson = formatOf(flags, "json") === "json";
  const opened = openIndex(flags);
  const { index, workspace } = opened;
  const { path, tag } = tagAt(place, opened);
  const name = String(written);
  // Unquoted, `$$card` reaches us as `1234card`: the shell puts its process id in place of `$$`.
  if (!name || /^[^$]*\d{3}[a-z][^$]*$/i.test(name))
    throw new UsageError("A shell needs single quotes around a name with a `$`.");
  try {
    refuseUnread(workspace);
    let plan = planExtract(index, path, tag, name, flags.all);
    const mayAsk = process.stdin.isTTY && process.stdout.isTTY && !isJson && !flags.dryRun;
    const isAsked = mayAsk && plan.offered.length > 0;
    if (isAsked && (await accepts(plan, opened))) plan = planExtract(index, path, tag, name, true);
    if (!flags.dryRun) rewriteFiles(index, plan.edits);

    const positionOf = positionsIn(index);
    const rewriting = rewritingOf(index, plan, !flags.dryRun);
    const kept = plan.kept.map(({ at, reason }) => ({ ...positionOf(at), reason }));
    if (isJson) {
      const offered = plan.offered.map(positionOf);
      console.log(JSON.stringify({ name: plan.name, applies: plan.names, ...rewriting, offered, kept }));
      return 0;
    }
    const report = new Report();
    const title = `${flags.dryRun ? "Would extract" : "Extracted"} ${plan.name}="+ ${plan.names.join(" ")}"`;
    showRewriting(report, title, rewriting);
    if (plan.offered.length && !isAsked) showOffer(report, plan, opened, "run this again with --all to use it there");
    if (kept.length) {
      report.heading(
        `Left as ${kept.length === 1 ? "it is" : "they are"}`,
        `${plural(kept.length, "tag")} with the same list`,
      );
      report.table(kept.slice(0, MOST_LISTED).map((it) => [where(it), ["dim", it.reason]]));
    }
    report.print();
    return 0;
  } catch (error) {
    return refused(error, `extract ${name}`, index, isJson && { name });
  }
}

/** The tag at `src/index.html:12`, or with a column, `src/index.html:12:5`. */
function tagAt(place: string, { index: { project }, workspace }: OpenedProject): { path: string; tag: Tag } {
  const [, written, line, column] = /^(.+?\.\w+):(\d+)(?::(\d+))?$/.exec(place) ?? [];
  if (!written) throw new UsageError(`Give the tag as FILE:LINE, such as src/index.html:12, not \`${place}\`.`);
  const path = pathFor(written, workspace);
  if (!workspace.sources.has(path))
    throw new UsageError(`${path} is not among the sources. Name its folder with --source.`);
  const lines = project.lines()(path);
  const start = lines.start(Number(line)) + Number(column ?? 1) - 1;
  const end = Math.min(column ? start + 1 : Number.POSITIVE_INFINITY, lines.start(Number(line) + 1));
  const tags = project.tagsOf(path).filter((tag) => tag.start < end && start < tag.end);
  const file = project.files.get(path);
  const lists = file ? new ClassLists(project).in(file) : [];
  const loading = tags.filter((tag) => lists.some((it) => it.tag === tag.start));
  if (loading.length > 1) {
    const choices = loading.map(
      (tag) => `${where(positionsIn(project)({ path, start: tag.start }))} for <${tag.name}>`,
    );
    throw new UsageError(`${loading.length} tags on that line have loads. Write ${choices.join(", or ")}.`);
  }
  const tag = loading[0] ?? tags[0];
  if (!tag) throw new UsageError(`No start tag stands at ${place}.`);
  return { path, tag };
}

function showOffer(report: Report, { offered }: Extraction, { index }: OpenedProject, remark: string): void {
  const positionOf = positionsIn(index);
  report.heading(`${plural(offered.length, "other tag")} with the same list`, remark);
  report.table(offered.slice(0, MOST_LISTED).map((at) => [where(positionOf(at))]));
  if (offered.length > MOST_LISTED) report.line(["dim", `  and ${offered.length - MOST_LISTED} more`]);
}

async function accepts(plan: Extraction, opened: OpenedProject): Promise<boolean> {
  const report = new Report();
  showOffer(report, plan, opened, "");
  report.print();
  const prompt = createInterface({ input: process.stdin, output: process.stdout });
  try {
    return /^y/i.test((await prompt.question(`Use ${plan.name} there too? [y/N] `)).trim());
  } catch {
    throw new UsageError("Stopped. No file was changed.");
  } finally {
    prompt.close();
  }
}
