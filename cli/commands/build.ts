import { hasErrors } from "../../lib/diagnostics/diagnostic.ts";
import { Publisher } from "../../lib/project/publisher.ts";
import { Workspace } from "../../lib/project/workspace.ts";
import { type BuildFlags, formatOf, workspaceOptions } from "../flags.ts";
import { reportBuild } from "../summary.ts";
import { startProgress } from "../terminal.ts";

export function run(source: string | undefined, flags: BuildFlags): number {
  const format = formatOf(flags, "json");
  const progress = flags.quiet ? undefined : startProgress();
  try {
    const workspace = new Workspace({ ...workspaceOptions(source, flags), onProgress: progress?.update });
    const publication = new Publisher(workspace, flags.sourcemap).publish();
    progress?.clear();
    reportBuild(workspace.project, publication, { format, quiet: flags.quiet, startedAt: 0 });
    return hasErrors(publication.diagnostics) ? 1 : 0;
  } finally {
    progress?.clear();
  }
}
