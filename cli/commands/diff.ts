import { diffProjects } from "../../lib/analysis/diff/diff.ts";
import { projectAt, textsAt } from "../../lib/analysis/diff/project-at.ts";
import { hasErrors } from "../../lib/diagnostics/diagnostic.ts";
import { showDiff } from "../diff-text.ts";
import { formatOf } from "../flags.ts";
import { type IndexFlags, openIndex } from "../open-index.ts";
import { Report } from "../report.ts";
import { printDiagnostics } from "../terminal.ts";

export function run(given: string | undefined, flags: IndexFlags): number {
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
  return diagnostics.length ? 1 : 0;
}
