import { existsSync, lstatSync, mkdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { dirname, join, posix } from "node:path";
import { staysInside } from "../files/disk.ts";
import { listFiles } from "../files/list-files.ts";
import { below, UsageError, under } from "../files/paths.ts";

/** Contents by project path. */
export type FileSet = Map<string, Buffer | string>;

/** The files below a folder of `base`, as they would lie below `destination`. No link is followed out of `base`. */
export function readFileSet(base: string, folder: string, destination: string, except?: string): FileSet {
  const keep = (path: string): boolean => path !== except && !["node_modules", ".git"].includes(posix.basename(path));
  const paths = listFiles(base, folder, keep);
  return new Map(paths.map((path) => [under(destination, below(folder, path)), readFileSync(join(base, path))]));
}

/** Writes the files that do not exist, and gives their paths. Whatever is in a file's place stays, even a dead link. */
export function writeMissing(root: string, files: FileSet): string[] {
  const missing = [...files].filter(([path]) => isFree(root, path));
  for (const [path, content] of missing) {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), content, { flag: "wx" });
  }
  return missing.map(([path]) => path);
}

/** Whether nothing is at a path yet. Throws if a file is in the way, or a link would lead out of the project. */
function isFree(root: string, path: string): boolean {
  let folder = posix.dirname(path);
  while (!existsSync(join(root, folder))) folder = posix.dirname(folder);
  if (!statSync(join(root, folder)).isDirectory())
    throw new UsageError(`${folder} is a file, where init needs a folder.`);
  if (lstatSync(join(root, path), { throwIfNoEntry: false })) return false;
  if (!staysInside(root, folder))
    throw new UsageError(`${folder} leads out of the project, so init will not write there.`);
  return true;
}

/** The files that exist with other content. */
export function differing(root: string, files: FileSet): string[] {
  const differs = (file: string, content: Buffer | string): boolean =>
    !lstatSync(file).isFile() || !readFileSync(file).equals(Buffer.from(content));
  return [...files].flatMap(([path, content]) => (differs(join(root, path), content) ? path : []));
}
