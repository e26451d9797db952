import { diffProjects } from "../../lib/analysis/diff/diff.ts";
import { projectAt, textsAt } from "../../lib/analysis/diff/project-at.ts";
import { hasErrors } from "../../lib/diagnostics/diagnostic.ts";
import { UsageError } from "../../lib/files/paths.ts";
import { showDiff } from "../diff-text.ts";
import { type DiffFlags, formatOf, textOf } from "../flags.ts";
import { openIndex } from "../open-index.ts";
import { Report } from "../report.ts";
import { printDiagnostics } from "../terminal.ts";

export async function run(given: string | undefined, flags: DiffFlags): Promise<number> {
  if (flags.render || flags.before !== undefined || flags.after !== undefined)
    return (await import("./diff-render.ts")).run(given, flags);
  const misplaced = (["out", "route", "all", "remote"] as const).find((name) => flags[name] !== undefined);
  if (misplaced) throw new UsageError(`--${misplaced} needs --render.`);
  if (textOf(flags.format) === "markdown") throw new UsageError("--format markdown needs --render.");
  const format = formatOf(flags, "json");
  const ref = String(given ?? "HEAD");
  const { workspace, index } = openIndex(flags);
  const earlier = projectAt(workspace, ref);
  const diff = diffProjects(earlier, index, textsAt(workspace, ref, index.hostSheets));
  // A style with an error compiles to nothing and so shows as changed. The errors are printed to explain that.
  const diagnostics = workspace.diagnostics().filter(({ severity }) => severity === "error");
  const refHasErrors = hasErrors(earlier.diagnostics());
  if (format === "json") console.log(JSON.stringify({ ref, ...diff, refHasErrors, diagnostics }));
  else {
    printDiagnostics(diagnostics);
    const report = new Report();
    showDiff(report, diff, ref);
    if (refHasErrors)
      report.line(["yellow", `The project has errors at ${ref}, so some of its CSS may be missing from this.`]);
    report.print();
  }
  const hasChanged = Object.values(diff).some((it) => (Array.isArray(it) ? it.length : it));
  return diagnostics.length || (flags.exitCode && hasChanged) ? 1 : 0;
}
