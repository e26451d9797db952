import { hasErrors } from "../../lib/diagnostics/diagnostic.ts";
import { UsageError, under } from "../../lib/files/paths.ts";
import { exportGuide } from "../../lib/workbench/sketchpad/export.ts";
import { type BuildFlags, workspaceOptions } from "../flags.ts";
import { printKept } from "../kept-files.ts";
import { reportFailure } from "../summary.ts";
import { paintFor, plural, printDiagnostics } from "../terminal.ts";

export function run(source: string | undefined, flags: BuildFlags): number {
  const { out, ...options } = workspaceOptions(source, flags);
  if (!out) throw new UsageError("Name a folder for the style guide with --out. For the live one, run alchira serve.");
  const { diagnostics, kept, target, symbolCount } = exportGuide(out, options);
  printDiagnostics(diagnostics);
  printKept(kept);
  if (hasErrors(diagnostics)) {
    reportFailure(diagnostics);
    return 1;
  }
  const done = paintFor(process.stdout)("green", "Exported");
  if (!flags.quiet)
    console.log(`${done} ${plural(symbolCount, "symbol")} and the tokens. Open ${under(target, "index.html")}`);
  return 0;
}
