import { isInstalled } from "../../lib/analysis/index/occurrence.ts";
import { formatFile } from "../../lib/analysis/refactor/format.ts";
import { Refusal } from "../../lib/analysis/refactor/refusal.ts";
import { rewriteFiles } from "../../lib/analysis/refactor/rewrite-files.ts";
import { compareText, toDiagnostics } from "../../lib/diagnostics/diagnostic.ts";
import type { Edit, Problem } from "../../lib/diagnostics/problem.ts";
import { inert } from "../../lib/diagnostics/render.ts";
import { parseStyle } from "../../lib/style/parse.ts";
import { bodiesOf } from "../../lib/symbols/source-file.ts";
import type { SourceFile } from "../../lib/symbols/types.ts";
import { formatOf } from "../flags.ts";
import { type IndexFlags, openPaths } from "../open-index.ts";
import { Report } from "../report.ts";
import { plural, printDiagnostics } from "../terminal.ts";

export function run(paths: string[], flags: IndexFlags & { check?: boolean }): number {
  const format = formatOf(flags, "json");
  const { index, workspace, isPicked } = openPaths(paths, flags);
  const { project } = index;
  const sources = [...project.files.values()].filter(({ path }) => isPicked(path) && !isInstalled(path));
  const skipped: Problem[] = [];
  const editsOf = (path: string): Edit[] => formatFile(project, path, undefined, (problem) => skipped.push(problem));
  const edits = new Map(sources.map(({ path }) => [path, editsOf(path)] as const).filter(([, list]) => list.length));
  const unread = [...workspace.problems().filter(({ at }) => isPicked(at.path)), ...sources.flatMap(syntaxProblems)];
  const errors = unread.filter(({ severity }) => severity === "error");
  const diagnostics = toDiagnostics([...errors, ...skipped], project.lines(), false);
  try {
    if (!flags.check) rewriteFiles(index, edits);
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    console.error(`alchira: ${inert(error.message)} No file was changed.`);
    return 1;
  }

  const files = [...edits.keys()].sort(compareText);
  if (format === "json") console.log(JSON.stringify({ files, written: !flags.check, diagnostics }));
  else {
    printDiagnostics(diagnostics);
    const report = new Report();
    const title = flags.check
      ? `Not formatted: ${plural(files.length, "file")}`
      : `Formatted ${plural(files.length, "file")}`;
    report.section(
      title,
      files.map((path) => [path]),
    );
    if (!files.length && !skipped.length) report.line("Nothing to format.");
    if (skipped.length) report.line(`Skipped ${plural(skipped.length, "style")}.`);
    if (errors.length) report.line(["red", "What cannot be read was left as it is."]);
    report.print();
  }
  return errors.length || (flags.check && files.length + skipped.length) ? 1 : 0;
}

function syntaxProblems({ path, scan }: SourceFile): Problem[] {
  const problems = [...scan.problems];
  for (const body of scan.declarations.flatMap(bodiesOf))
    parseStyle({ path, body }, (problem) => problems.push(problem));
  return problems;
}
