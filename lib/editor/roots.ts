import { existsSync, readdirSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import glob from "fast-glob";
import { isWithin, projectPath, SETUP_FOLDER } from "../files/paths.ts";

/** What marks a folder as a setup folder: `libraries`, `#constants.css`, `configure.jsonc` and the like. */
const SETUP_ENTRY = /^(?:libraries|#.*\.css|(?:configure|hashrules|vendors)\.jsonc)$/;
/** How far below a workspace folder a project is found before any of its files is opened. */
const SEARCH_DEPTH = 4;

export function contains(folder: string, file: string): boolean {
  return isWithin(".", projectPath(folder, file));
}

export function existingFolderAbove(file: string): string {
  const folder = dirname(file);
  return existsSync(folder) || folder === file ? folder : existingFolderAbove(folder);
}

/** Whether a folder has a setup folder. A checkout of Alchira is also called `alchira`, so the content decides. */
function hasSetup(folder: string): boolean {
  try {
    return readdirSync(join(folder, SETUP_FOLDER)).some((name) => SETUP_ENTRY.test(name));
  } catch {
    return false;
  }
}

/** The projects to load with a workspace folder: those in it that have a set-up, else itself if it has a `src`. */
export function rootsIn(folder: string): string[] {
  const ignore = ["**/node_modules", "**/vendor"];
  const options = { cwd: folder, onlyDirectories: true, followSymbolicLinks: false, suppressErrors: true, ignore };
  const found = glob.sync(`**/${SETUP_FOLDER}`, { ...options, deep: SEARCH_DEPTH });
  const roots = found.map((path) => join(folder, dirname(path))).filter(hasSetup);
  return roots.length === 0 && existsSync(join(folder, "src")) ? [folder] : roots;
}

export interface RootsAbove {
  /** The nearest folder with a set-up. */
  configured: string | undefined;
  /** The root going by `package.json`, `src` or the workspace folder. Undefined unless it lies below `configured`. */
  plain: string | undefined;
}

/** Where `alchira build` would be run for the files of a directory. */
export function rootsAbove(directory: string, workspaceFolders: readonly string[]): RootsAbove {
  let packaged: string | undefined;
  let aboveSource: string | undefined;
  let opened: string | undefined;
  for (let folder = directory, below = ""; folder !== below; below = folder, folder = dirname(folder)) {
    if (hasSetup(folder)) return { configured: folder, plain: packaged };
    const isOpenedSource = opened === below && basename(below) === "src";
    if (opened && !isOpenedSource) continue;
    if (basename(below) === "src") aboveSource ??= folder;
    if (existsSync(join(folder, "package.json"))) packaged ??= folder;
    if (workspaceFolders.includes(folder)) opened ??= folder;
  }
  return { configured: undefined, plain: packaged ?? (opened && aboveSource) ?? opened };
}
