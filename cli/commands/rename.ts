import { spell } from "../../lib/analysis/index/occurrence.ts";
import { type Position, positionsIn } from "../../lib/analysis/index/positions.ts";
import type { ProjectIndex } from "../../lib/analysis/index/project-index.ts";
import { Refusal } from "../../lib/analysis/refactor/refusal.ts";
import { planRename } from "../../lib/analysis/refactor/rename.ts";
import { rewriteFiles } from "../../lib/analysis/refactor/rewrite-files.ts";
import { compareText, locate } from "../../lib/diagnostics/diagnostic.ts";
import { Lines } from "../../lib/diagnostics/lines.ts";
import { inert } from "../../lib/diagnostics/render.ts";
import { UsageError } from "../../lib/files/paths.ts";
import { formatOf } from "../flags.ts";
import { openIndex } from "../open-index.ts";
import { type Cell, Report, where } from "../report.ts";
import { nameIn, type TargetFlags, targetNamed } from "../targets.ts";
import { paintFor, plural } from "../terminal.ts";

interface Renaming {
  from: string;
  to: string;
  written: boolean;
  files: string[];
  edits: (Position & { before: string; after: string })[];
  cautions: string[];
}

export function run(old: string, name: string, flags: TargetFlags & { dryRun?: boolean }): number {
  const format = formatOf(flags, "json");
  const opened = openIndex(flags);
  const { index, workspace } = opened;
  const { target, prefixes } = targetNamed(old, flags, opened);
  if (prefixes.length) throw new UsageError(`Name the symbol or the hashrule alone, not \`${old}\`.`);
  const from = spell(target);
  try {
    const unread = workspace.problems().find(({ severity }) => severity === "error");
    if (unread) throw new Refusal(`A use may be hidden: ${unread.message}`, unread.at);
    const plan = planRename(index, target, nameIn(name));
    if (plan.kind === "refusal") throw new Refusal(plan.reason, plan.at);
    if (!flags.dryRun) rewriteFiles(index, plan.edits);

    const positionOf = positionsIn(index);
    const files = [...plan.edits.keys()].sort(compareText);
    const edits = files.flatMap((path) =>
      (plan.edits.get(path) ?? []).map(({ start, end, text }) => ({
        ...positionOf({ path, start }),
        before: index.textOf(path).slice(start, end),
        after: text,
      })),
    );
    const renaming = { from, to: plan.name, written: !flags.dryRun, files, edits, cautions: plan.cautions };
    if (format === "json") console.log(JSON.stringify(renaming));
    else print(renaming);
    return 0;
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    const at = error.at && positionsIn(index)(error.at);
    if (format === "json")
      console.log(JSON.stringify({ from, written: false, refusal: { reason: error.message, ...at } }));
    else printRefusal(from, error, index);
    return 1;
  }
}

function print({ from, to, written, files, edits, cautions }: Renaming): void {
  const report = new Report();
  const counts = new Map<string, number>();
  for (const { path } of edits) counts.set(path, (counts.get(path) ?? 0) + 1);
  const rows = written
    ? [...counts].map(([path, count]): Cell[] => [path, ["dim", plural(count, "place")]])
    : edits.map((edit): Cell[] => [where(edit), ["red", edit.before], "→", ["green", edit.after]]);
  report.heading(
    `${written ? "Renamed" : "Would rename"} ${from} to ${to}`,
    `${plural(edits.length, "place")} in ${plural(files.length, "file")}`,
  );
  report.table(rows);
  if (cautions.length) report.line();
  for (const caution of cautions) report.line(["yellow", "caution"], `: ${caution}`);
  report.print();
}

function printRefusal(from: string, { message, at }: Refusal, index: ProjectIndex): void {
  const paint = paintFor(process.stderr);
  const location = at && locate(at, (path) => new Lines(index.textOf(path)));
  const place = location
    ? [paint("bold", inert(where(location))), location.excerpt].join("\n").replace(/^/gm, "  ")
    : [];
  console.error(
    [`${paint("red", `Cannot rename ${inert(from)}`)}: ${inert(message)}`, place, "No file was changed."]
      .flat()
      .join("\n"),
  );
}
