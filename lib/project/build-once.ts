import { resolve } from "node:path";
import { mayHoldSyntax, scan } from "../scan/scan.ts";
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
    for (const source of finishWhatStandsAlone(workspace, folders)) workspace.add(source);
    return { ...new Publisher(workspace, sourcemap).publish(folders), project };
  } finally {
    // Last first: targets may share a new folder, which the first of them made.
    for (const folder of [...folders.values()].reverse()) folder.discard();
  }
}

/** Reads every source, and gives those that the project still needs. */
function finishWhatStandsAlone(workspace: Workspace, folders: ReadonlyMap<string, TargetFolder>): ReadSource[] {
  const { project, listed, options } = workspace;
  const { entries } = project.setup;
  const finishers = entries.map((entry) => new PageFinisher(workspace, entry, folders.get(entry.target)));
  const unfinished: ReadSource[] = [];
  let done = 0;
  for (const path of listed) {
    const reading = readingOf(entries, path);
    const source = readSource(project.root, path, reading);
    if (reading && source.text && mayHoldSyntax(source.text))
      source.scan = scan(path, source.text, reading.host, reading);
    const [finisher, another] = finishers.filter(({ entry }) => isMirrored(entry, path));
    if (another || !finisher?.finish(source)) unfinished.push(source);
    options.onProgress?.("Reading", ++done, listed.size);
  }
  for (const finisher of finishers) project.setFinished(finisher.entry, finisher.finished());
  return unfinished;
}
