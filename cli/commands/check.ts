import { allProblems } from "../../lib/analysis/check/check.ts";
import { isDiagnostic, locate } from "../../lib/diagnostics/diagnostic.ts";
import { isHint, type Problem } from "../../lib/diagnostics/problem.ts";
import { outputsOf } from "../../lib/output/outputs.ts";
import { unsafePlaces } from "../../lib/project/closed-vocabulary.ts";
import type { Workspace } from "../../lib/project/workspace.ts";
import { annotation } from "../annotations.ts";
import { formatOf } from "../flags.ts";
import { type IndexFlags, openPaths } from "../open-index.ts";
import { paintFor, plural, printDiagnostics } from "../terminal.ts";

export function run(paths: string[], flags: IndexFlags): number {
  const format = formatOf(flags, "json", "github");
  const { workspace, index, isPicked } = openPaths(paths, flags);
  const problems = allProblems(workspace, index, planningProblems(workspace));
  const findings = workspace.project.locate(problems.filter(({ at }) => isPicked(at.path)));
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
    console.log(JSON.stringify({ diagnostics, hints, unsafe, summary: { files, errors, warnings } }));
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
    console.log(`Checked ${plural(files, "file")}: ${verdict}${aside}`);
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
