import { hasErrors } from "../diagnostics/diagnostic.ts";
import type { Project } from "../project/project.ts";
import type { ReadSource } from "../project/read-source.ts";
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

  // Each new global outdates cached suggestions, so the sources that may declare one are added together.
  const declaring: ReadSource[] = [];
  // Reading these a second time, once the globals are known, costs less than holding them.
  const waiting: string[] = [];

  function take(path: string, knowsGlobals: boolean): void {
    const source = knowsGlobals || !early.recall(path) ? workspace.read(path) : undefined;
    if (source?.text?.includes("$$") && !knowsGlobals) {
      if (!source.isPageInput && onlyLoadsGlobals(source.text)) {
        waiting.push(path);
        return;
      }
      declaring.push(source);
    } else if (source) {
      workspace.add(source);
      early.offer(source, knowsGlobals);
    }
    options.onProgress?.("Reading", ++done, listed.size);
  }

  try {
    for (const path of listed) take(path, false);
    for (const source of declaring) workspace.add(source);
    for (const path of waiting) take(path, true);
    for (const path of early.neededAgain()) workspace.add(workspace.read(path));
    const publication = publisher.publish();
    if (!hasErrors(publication.diagnostics)) early.saveRecords();
    return { ...publication, project };
  } finally {
    publisher.unstage();
  }
}
