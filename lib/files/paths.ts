import { isAbsolute, relative, resolve, sep } from "node:path";

/** Wrong usage, or a request that would harm the sources. The command exits with 2. */
export class UsageError extends Error {}

export const SETUP_FOLDER = "alchira";
/** What Alchira keeps for itself. The folder ignores itself in Git. */
export const STATE_FOLDER = ".alchira";

/**
 * The one spelling of a path inside the compiler: from the root, `/`-separated, and `.` for the root itself. On
 * Windows, a path on another drive stays absolute: `D:/site`.
 */
export function projectPath(root: string, path: string): string {
  const found = relative(root, resolve(root, path.replaceAll("\\", "/"))).replaceAll("\\", "/") || ".";
  // `d:` and `D:` are one drive.
  return isAbsolute(found) ? found.charAt(0).toUpperCase() + found.slice(1) : found;
}

/** The file at a project path. Most need no `resolve`, which costs as much as opening them. */
export function fileAt(root: string, path: string): string {
  return sep === "/" && root !== "/" && !/^[./]/.test(path) ? `${root}/${path}` : resolve(root, path);
}

/** Whether a project path is this folder or lies below it. */
export function isWithin(folder: string, path: string): boolean {
  if (folder === ".") return path !== ".." && !path.startsWith("../") && !isAbsolute(path);
  return path === folder || (path.startsWith(folder) && path[folder.length] === "/");
}

/** A path below a folder, from that folder. */
export function below(folder: string, path: string): string {
  return folder === "." ? path : path.slice(folder.length + 1);
}

export function under(folder: string, path: string): string {
  return folder === "." ? path : `${folder}/${path}`;
}

/** Whether a file in the library folder is a library: a stylesheet, and no dot file. */
export function isLibraryFile(path: string): boolean {
  return /(?:^|\/)[^./][^/]*\.css$/i.test(path);
}
