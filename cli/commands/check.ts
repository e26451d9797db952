import { allProblems } from "../../lib/analysis/check/check.ts";
import { fixesFor, isFixable } from "../../lib/analysis/check/fixes.ts";
import { pageHints } from "../../lib/analysis/hints/page-hints.ts";
import { Refusal } from "../../lib/analysis/refactor/refusal.ts";
import { rewriteFiles } from "../../lib/analysis/refactor/rewrite-files.ts";
import { isDiagnostic, locate } from "../../lib/diagnostics/diagnostic.ts";
import { isHint, type Problem } from "../../lib/diagnostics/problem.ts";
import { inert } from "../../lib/diagnostics/render.ts";
import { outputsOf } from "../../lib/output/outputs.ts";
import { unsafePlaces } from "../../lib/project/closed-vocabulary.ts";
import type { Workspace } from "../../lib/project/workspace.ts";
import { annotation } from "../annotations.ts";
import { formatOf } from "../flags.ts";
import { type IndexFlags, openPaths } from "../open-index.ts";
import { paintFor, plural, printDiagnostics } from "../terminal.ts";

interface CheckFlags extends IndexFlags {
  fix?: boolean;
  fixHints?: boolean;
}

type Checked = ReturnType<typeof openPaths> & { problems: Problem[] };

/** One fix may bring the next problem to light: `~flex,gap-4` becomes `~flex gap-4`, and then `~flex ~gap-4`. */
const MOST_PASSES = 5;

export function run(paths: string[], flags: CheckFlags): number {
  const format = formatOf(flags, "json", "github");
  const fixes = flags.fix || flags.fixHints;
  const fixed = { problems: 0, files: new Set<string>() };
  let checked = check(paths, flags);
  for (let pass = 0; fixes && pass < MOST_PASSES; pass++) {
    const edits = fixesFor(checked.workspace.project.unsilenced(checked.problems), flags.fixHints ?? false);
    if (!edits.size) break;
    try {
      rewriteFiles(checked.index, edits);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      console.error(`alchira: ${inert(error.message)} No ${pass ? "further " : ""}file was changed.`);
      return 1;
    }
    for (const [path, { length }] of edits) {
      fixed.files.add(path);
      fixed.problems += length;
    }
    checked = check(paths, flags);
  }
  return report(checked, format, fixes ? { problems: fixed.problems, files: [...fixed.files].sort() } : undefined);
}

function check(paths: string[], flags: IndexFlags): Checked {
  const opened = openPaths(paths, flags);
  const { workspace, index, isPicked } = opened;
  const problems = allProblems(workspace, index, [...planningProblems(workspace), ...pageHints(workspace.project)]);
  return { ...opened, problems: problems.filter(({ at }) => isPicked(at.path)) };
}

function report(checked: Checked, format: string, fixed?: { problems: number; files: string[] }): number {
  const { workspace, index, isPicked, problems } = checked;
  const findings = workspace.project.locate(problems);
  const diagnostics = findings.filter(isDiagnostic);
  const hints = findings.filter(isHint);
  const errors = diagnostics.filter(({ severity }) => severity === "error").length;
  const warnings = diagnostics.length - errors;
  const read = [...workspace.sources.values()].filter(({ encoding }) => encoding).map(({ path }) => path);
  const files = [...new Set([...read, ...index.paths()])].filter(
    (path) => isPicked(path) && path !== "package.json",
  ).length;
  const lines = workspace.project.lines();
  const unsafe = unsafePlaces(workspace.project)
    .filter(({ at }) => isPicked(at.path))
    .map(({ at, reason }) => {
      const { path, line, column } = locate(at, lines);
      return { path, line, column, reason };
    });

  if (format === "json")
    console.log(JSON.stringify({ diagnostics, hints, unsafe, fixed, summary: { files, errors, warnings } }));
  else {
    if (format === "github") for (const it of findings) console.log(annotation(it, workspace.project.root));
    else printDiagnostics(findings);
    const paint = paintFor(process.stdout);
    if (unsafe.length) console.log(`${plural(unsafe.length, "unsafe place")}:`);
    for (const { path, line, column, reason } of unsafe) {
      // Control characters would act on the terminal.
      console.log(`  ${path}:${line}:${column} ${reason}`.replace(/\p{Cc}/gu, " "));
    }
    const counts = [
      errors && paint("red", plural(errors, "error")),
      warnings && paint("yellow", plural(warnings, "warning")),
    ];
    const verdict = counts.filter(Boolean).join(", ") || paint("green", "no problems");
    const aside = hints.length ? `, ${paint("cyan", plural(hints.length, "hint"))}` : "";
    if (fixed) console.log(`Fixed ${plural(fixed.problems, "problem")} in ${plural(fixed.files.length, "file")}`);
    console.log(`Checked ${plural(files, "file")}: ${verdict}${aside}`);
    const fixable = (withHints: boolean): number => findings.filter((it) => isFixable(it, withHints)).length;
    if (fixable(false)) console.log(`\`alchira check --fix\` mends ${fixable(false)}.`);
    if (fixable(true) > fixable(false)) console.log(`\`alchira check --fix-hints\` mends ${fixable(true)}.`);
  }
  return diagnostics.length ? 1 : 0;
}

/** What a build finds as it lists its output, such as a missing image. */
function planningProblems(workspace: Workspace): Problem[] {
  const problems: Problem[] = [];
  for (const entry of workspace.project.setup.entries) {
    Array.from(outputsOf(workspace, entry, false, (problem) => problems.push(problem)));
  }
  return problems;
}
