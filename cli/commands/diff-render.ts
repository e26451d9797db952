import { statSync } from "node:fs";
import { relative, resolve } from "node:path";
import { hasErrors } from "../../lib/diagnostics/diagnostic.ts";
import { UsageError } from "../../lib/files/paths.ts";
import { Workspace } from "../../lib/project/workspace.ts";
import { Chrome } from "../../lib/render/chrome/chrome.ts";
import { findChrome } from "../../lib/render/chrome/find-chrome.ts";
import { renderDiff } from "../../lib/render/render-diff.ts";
import { markdownOf } from "../../lib/render/report/markdown.ts";
import { reportOf } from "../../lib/render/report/page.ts";
import {
  effectsOf,
  folded,
  hasDifferences,
  lineOf,
  listsOf,
  notesOf,
  propertyText,
  tagText,
  UNKNOWN_CAUSE,
  verdictOf,
} from "../../lib/render/report/summary.ts";
import { guardReport, writeReport } from "../../lib/render/report/write-report.ts";
import { folderSites, projectSites, type SitePair } from "../../lib/render/sites.ts";
import type { RenderedDiff } from "../../lib/render/types.ts";
import { type DiffFlags, formatOf, textOf, workspaceOptions } from "../flags.ts";
import { type Cell, Report } from "../report.ts";
import { printDiagnostics, startProgress } from "../terminal.ts";

const MOST_PRINTED = 500;

export async function run(given: string | undefined, flags: DiffFlags): Promise<number> {
  const format = formatOf(flags, "json", "markdown");
  const out = textOf(flags.out);
  const root = resolve(textOf(flags.root) ?? ".");
  if (out !== undefined) guardReport(resolve(out));
  const program = findChrome();
  const progress = startProgress();
  const allowsRemote = flags.remote ?? false;
  let chrome: Chrome | undefined;
  const start = (): Chrome => {
    chrome ??= new Chrome(program, allowsRemote);
    return chrome;
  };

  let sites = builtSites(given, flags);
  if (!sites) {
    const { out: _, ...projectFlags } = flags;
    const workspace = new Workspace({ ...workspaceOptions(flags.source, projectFlags), onProgress: progress.update });
    const diagnostics = workspace.diagnostics().filter(({ severity }) => severity === "error");
    progress.clear();
    if (diagnostics.length) {
      if (format === "json") console.log(JSON.stringify({ diagnostics }));
      else printDiagnostics(diagnostics);
      console.error("alchira: The project does not build, so nothing was rendered.");
      return 1;
    }
    sites = projectSites(workspace, String(given ?? "HEAD"));
  }
  const refHasErrors = !sites.areBuilt && hasErrors(sites.before.project.diagnostics());
  const routes = [flags.route ?? []].flat().map(String);
  const options = { chrome: start, allowsRemote, opensAll: flags.all, routes, onProgress: progress.update };
  const diff = await renderDiff(sites, options).finally(() => {
    progress.clear();
    return chrome?.close();
  });

  const file = writeReport(root, out, reportOf(diff));
  const report = relative(".", file).replaceAll("\\", "/");
  if (format === "json")
    console.log(JSON.stringify({ ...withoutPictures(diff), report, refHasErrors, diagnostics: [] }));
  else if (format === "markdown") console.log(markdownOf(diff));
  else printText(diff, report);
  if (refHasErrors && format !== "json")
    console.error(`alchira: The project has errors at ${diff.before}, so some of its CSS may be missing from this.`);
  return diff.pages.failed.length || (flags.exitCode && hasDifferences(diff)) ? 1 : 0;
}

function builtSites(ref: string | undefined, flags: DiffFlags): SitePair | undefined {
  const [before, after] = [textOf(flags.before), textOf(flags.after)];
  if (before === undefined && after === undefined) return undefined;
  if (before === undefined || after === undefined) throw new UsageError("--before and --after go together.");
  if (ref !== undefined) throw new UsageError("Give either a commit, or --before and --after.");
  const folder = (name: string): [string, string] => {
    if (!statSync(name, { throwIfNoEntry: false })?.isDirectory()) throw new UsageError(`${name} is not a folder.`);
    return [resolve(name), name];
  };
  return folderSites(folder(before), folder(after));
}

function withoutPictures(diff: RenderedDiff): object {
  const opened = diff.pages.opened.map(({ path, changes, moved }) => ({ path, changed: changes.length, moved }));
  return { ...diff, pages: { ...diff.pages, opened } };
}

function printText(diff: RenderedDiff, file: string): void {
  const report = new Report();
  const table = <Item>(items: readonly Item[], rowsOf: (item: Item) => Cell[][]): void => {
    report.table(items.slice(0, MOST_PRINTED).flatMap(rowsOf));
    if (items.length > MOST_PRINTED)
      report.line(["dim", `  and ${items.length - MOST_PRINTED} more, which --format json lists`]);
  };
  for (const { edits, elements } of effectsOf(diff.changes)) {
    if (!edits.length) report.heading(UNKNOWN_CAUSE);
    for (const [rank, { name, change, at }] of edits.entries()) {
      const [title, place] = [`${name}  ${change}`, at ? lineOf(at) : "built in"];
      if (rank) report.line(["bold", title], "  ", ["dim", place]);
      else report.heading(title, place);
    }
    table(elements, (element) =>
      folded(element.properties).map((it, rank): Cell[] => [
        rank ? "" : lineOf(element),
        ["cyan", rank ? "" : tagText(element)],
        propertyText(it),
        `${it.before} → ${it.after}`,
        ["dim", it.when ?? ""],
      ]),
    );
  }
  for (const [title, rows] of listsOf(diff)) {
    report.heading(title);
    table(rows, ([place = "", tag = "", note = ""]) => [[place, ["cyan", tag], note]]);
  }
  report.heading(verdictOf(diff));
  for (const note of notesOf(diff)) report.line(["dim", note]);
  report.line(`Report: ${file}`);
  report.print();
}
