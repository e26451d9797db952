import { resolve } from "node:path";
import { readHostSheets } from "../lib/analysis/index/host-sheets.ts";
import { ProjectIndex } from "../lib/analysis/index/project-index.ts";
import { isWithin, projectPath, UsageError } from "../lib/files/paths.ts";
import { Workspace } from "../lib/project/workspace.ts";
import { type FlagValue, type ProjectFlags, workspaceOptions } from "./flags.ts";

export interface IndexFlags extends ProjectFlags {
  source?: FlagValue;
}

export interface OpenedProject {
  workspace: Workspace;
  index: ProjectIndex;
}

export function openIndex(flags: IndexFlags): OpenedProject {
  const workspace = new Workspace(workspaceOptions(flags.source, flags));
  return { workspace, index: new ProjectIndex(workspace.project, readHostSheets(workspace)) };
}

/** The project path of a file or folder that the command line names: from the current folder, else from the root. */
export function pathFor(written: string | number, { disk }: Workspace): string {
  const candidates = [
    projectPath(disk.root, resolve(String(written).replaceAll("\\", "/"))),
    projectPath(disk.root, String(written)),
  ];
  const path = candidates.find((it) => disk.kindOf(it));
  if (path === undefined) throw new UsageError(`${written} does not exist.`);
  return disk.spell(path);
}

/**
 * Opens the whole project, since names resolve across files. `isPicked` says whether the command line names a path. A
 * single path outside the sources becomes the source, as it does for `build`.
 */
export function openPaths(
  written: readonly string[],
  flags: IndexFlags,
): OpenedProject & { isPicked(path: string): boolean } {
  const opened = openIndex(flags);
  const { workspace } = opened;
  const picked = written.map((it) => pathFor(it, workspace));
  const known = [...workspace.sources.keys(), ...workspace.project.setup.texts.keys()];
  const [only] = picked;
  if (only && picked.length === 1 && flags.source === undefined && !known.some((path) => isWithin(only, path))) {
    return { ...openIndex({ ...flags, source: resolve(workspace.disk.root, only) }), isPicked: () => true };
  }
  return { ...opened, isPicked: (path) => !picked.length || picked.some((it) => isWithin(it, path)) };
}
