import { resolve } from "node:path";
import { hasErrors } from "../diagnostics/diagnostic.ts";
import type { Project } from "../project/project.ts";
import { type ReadSource, readPageInput, readSource } from "../project/read-source.ts";
import { Workspace, type WorkspaceOptions } from "../project/workspace.ts";
import { mayHoldSyntax, onlyLoadsGlobals, scan } from "../scan/scan.ts";
import { isPageInput } from "../setup/collections.ts";
import { readingOf } from "../setup/entries.ts";
import { guardTargets } from "./output-guards.ts";
import { type Publication, Publisher } from "./publisher.ts";
import { SourceFinisher } from "./source-finisher.ts";
import { TargetFolder } from "./target-folder.ts";

type Built = Publication & { project: Project };

/** A build that no edit follows, and that can therefore let go of a source once its output is made. */
export function buildOnce(options: WorkspaceOptions, sourcemap = false): Built {
  const built = buildFinishingEarly(options, sourcemap);
  if (built) return built;
  const workspace = new Workspace(options);
  return { ...new Publisher(workspace, sourcemap).publish(), project: workspace.project };
}

/**
 * Builds, writing each source as soon as it is read. Returns undefined if the build must be redone the plain way:
 * something cleared the output folder meanwhile, or the CSS passed its limit, towards which a style that was compiled
 * early may have counted twice.
 */
function buildFinishingEarly(options: WorkspaceOptions, sourcemap: boolean): Built | undefined {
  const workspace = new Workspace({ ...options, listsOnly: true });
  const { project } = workspace;
  const { entries } = project.setup;
  guardTargets(project);
  const folders = new Map<string, TargetFolder>();
  const finishers = entries.map((entry) => {
    const folder = folders.get(entry.target) ?? new TargetFolder(resolve(project.root, entry.target));
    folders.set(entry.target, folder);
    return new SourceFinisher(workspace, entry, folder);
  });
  try {
    for (const { entry, finished } of finishers) project.setFinished(entry, finished);
    readAndFinish(workspace, finishers);
    for (const entry of entries) project.bundle(entry);
    if (project.stages.styles.budget.overrun || ![...folders.values()].every((it) => it.isIntact())) return undefined;
    const publication = new Publisher(workspace, sourcemap).publish(folders);
    if (!hasErrors(publication.diagnostics)) for (const { unchanged } of finishers) unchanged?.save();
    return { ...publication, project };
  } finally {
    for (const folder of folders.values()) folder.unstage();
  }
}

/** Reads every source, and gives the workspace those that could not be finished. */
function readAndFinish(workspace: Workspace, finishers: readonly SourceFinisher[]): void {
  const { project, listed, options } = workspace;
  let done = 0;

  /**
   * Returns the sources that must wait until every global is known. Reading those twice costs less than holding them.
   */
  function pass(paths: Iterable<string>, knowsGlobals: boolean): string[] {
    const waiting: string[] = [];
    const unfinished: ReadSource[] = [];
    for (const path of paths) {
      if (isPageInput(project.setup, path)) {
        unfinished.push(readPageInput(project.root, path));
        options.onProgress?.("Reading", ++done, listed.size);
        continue;
      }
      if (!knowsGlobals && finishers.some((it) => it.recall(path))) {
        options.onProgress?.("Reading", ++done, listed.size);
        continue;
      }
      const reading = readingOf(project.setup.entries, path);
      const source = readSource(project.root, path, reading);
      const { text = "" } = source;
      if (!knowsGlobals && onlyLoadsGlobals(text)) {
        waiting.push(path);
        continue;
      }
      if (reading && mayHoldSyntax(text)) source.scan = scan(path, text, reading.host, reading);
      // A hashed name is known only once every source is.
      if (project.setup.config.value.hash || !finishers.some((it) => it.finish(source, knowsGlobals)))
        unfinished.push(source);
      options.onProgress?.("Reading", ++done, listed.size);
    }
    // Added after the loop, because each new global makes the project check all that it has cached.
    for (const source of unfinished) workspace.add(source);
    return waiting;
  }

  const waiting = pass(listed, false);
  pass(waiting, true);
}
