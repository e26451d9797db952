import { resolve } from "node:path";
import { mayHoldSyntax, onlyLoadsGlobals, scan } from "../scan/scan.ts";
import { isMirrored, readingOf } from "./entries.ts";
import { guardTargets } from "./output-guards.ts";
import { PageFinisher } from "./page-finisher.ts";
import type { Project } from "./project.ts";
import { type Publication, Publisher } from "./publisher.ts";
import { type ReadSource, readSource } from "./read-source.ts";
import { TargetFolder } from "./target-folder.ts";
import { Workspace, type WorkspaceOptions } from "./workspace.ts";

/** A build that no edit follows, and that can therefore let go of a page once its output is made. */
export function buildOnce(options: WorkspaceOptions, sourcemap = false): Publication & { project: Project } {
  const workspace = new Workspace({ ...options, listsOnly: true });
  const { project } = workspace;
  guardTargets(project);
  const folders = new Map(
    project.setup.entries.map(({ target }) => [target, new TargetFolder(resolve(project.root, target))]),
  );
  try {
    readAndFinish(workspace, folders);
    return { ...new Publisher(workspace, sourcemap).publish(folders), project };
  } finally {
    // Last first: targets may share a new folder, which the first of them made.
    for (const folder of [...folders.values()].reverse()) folder.discard();
  }
}

/** Reads every source, and gives the workspace those that could not be finished. */
function readAndFinish(workspace: Workspace, folders: ReadonlyMap<string, TargetFolder>): void {
  const { project, listed, options } = workspace;
  const { entries } = project.setup;
  const finishers = entries.map((entry) => new PageFinisher(workspace, entry, folders.get(entry.target)));
  for (const { entry, finished } of finishers) project.setFinished(entry, finished);
  let done = 0;

  /** Gives the paths that wait for the globals. Reading those twice costs less than holding them. */
  function pass(paths: Iterable<string>, knowsGlobals: boolean): string[] {
    const waiting: string[] = [];
    const unfinished: ReadSource[] = [];
    for (const path of paths) {
      const reading = readingOf(entries, path);
      const source = readSource(project.root, path, reading);
      const { text = "" } = source;
      if (!knowsGlobals && onlyLoadsGlobals(text)) {
        waiting.push(path);
        continue;
      }
      if (reading && mayHoldSyntax(text)) source.scan = scan(path, text, reading.host, reading);
      const [finisher, another] = finishers.filter(({ entry }) => isMirrored(entry, path));
      if (another || !finisher?.finish(source, knowsGlobals)) unfinished.push(source);
      options.onProgress?.("Reading", ++done, listed.size);
    }
    // Only now, as each new global makes the project look through all that it has compiled.
    for (const source of unfinished) workspace.add(source);
    return waiting;
  }

  const waiting = pass(listed, false);
  pass(waiting, true);
}
