import { hasErrors } from "../diagnostics/diagnostic.ts";
import type { Project } from "../project/project.ts";
import { Workspace, type WorkspaceOptions } from "../project/workspace.ts";
import { onlyLoadsGlobals } from "../scan/scan.ts";
import { EarlyOutput } from "./early-output.ts";
import { guardTargets } from "./output-guards.ts";
import { type Publication, Publisher } from "./publisher.ts";

/**
 * A build that no edit follows. It compiles as a watcher does, but stages each output as soon as that is final and lets
 * go of the source, since holding on to every source costs more than compiling it.
 */
export function buildOnce(options: WorkspaceOptions, sourcemap = false): Publication & { project: Project } {
  const workspace = new Workspace({ ...options, listsOnly: true });
  const { project, listed } = workspace;
  guardTargets(project);
  const publisher = new Publisher(workspace, sourcemap);
  const early = new EarlyOutput(workspace, publisher);
  let done = 0;

  /** Returns false for a source that must wait for the globals. Reading it twice costs less than holding it. */
  function take(path: string, knowsGlobals: boolean): boolean {
    if (knowsGlobals || !early.recall(path)) {
      const source = workspace.read(path);
      const { text = "", isPageInput } = source;
      if (!knowsGlobals && !isPageInput && onlyLoadsGlobals(text)) return false;
      workspace.add(source);
      if (knowsGlobals || !text.includes("$$")) early.offer(source, knowsGlobals);
    }
    options.onProgress?.("Reading", ++done, listed.size);
    return true;
  }

  try {
    for (const path of [...listed].filter((it) => !take(it, false))) take(path, true);
    for (const path of early.neededAgain()) workspace.add(workspace.read(path));
    const publication = publisher.publish();
    if (!hasErrors(publication.diagnostics)) early.saveRecords();
    return { ...publication, project };
  } finally {
    publisher.unstage();
  }
}
