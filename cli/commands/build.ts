import { hasErrors } from "../../lib/diagnostics/diagnostic.ts";
import { buildOnce } from "../../lib/output/build-once.ts";
import { type BuildFlags, formatOf, workspaceOptions } from "../flags.ts";
import { reportBuild } from "../summary.ts";
import { startProgress } from "../terminal.ts";

export function run(source: string | undefined, flags: BuildFlags): number {
  const code = build(source, flags);
  // One more turn of the event loop would collect garbage, and Node would then free the heap. Both are a noticeable
  // part of a small build's time.
  if (!process.stdout.writableLength && !process.stderr.writableLength) process.exit(code);
  return code;
}

function build(source: string | undefined, flags: BuildFlags): number {
  const format = formatOf(flags, "json");
  const progress = flags.quiet ? undefined : startProgress();
  try {
    const options = { ...workspaceOptions(source, flags), onProgress: progress?.update };
    const { project, ...publication } = buildOnce(options, flags.sourcemap);
    progress?.clear();
    reportBuild(project, publication, { format, quiet: flags.quiet, milliseconds: process.uptime() * 1000 });
    return hasErrors(publication.diagnostics) ? 1 : 0;
  } finally {
    progress?.clear();
  }
}
