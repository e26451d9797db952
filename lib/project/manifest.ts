import { lstatSync, mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { join, posix } from "node:path";
import { threadId } from "node:worker_threads";
import { errorCode } from "./disk.ts";
import { isWithin, STATE_FOLDER } from "./paths.ts";

const FILE = "outputs.json";

/** For each target, the files that builds wrote there, from the target. Only these are ever removed. */
export type Manifest = Map<string, string[]>;

/** A missing or damaged list is an empty one, and a path that leaves its target is not believed. */
export function readManifest(root: string): Manifest {
  const isOutput = (path: unknown): path is string =>
    typeof path === "string" &&
    path !== "." &&
    posix.normalize(path) === path &&
    isWithin(".", path) &&
    !/[\\\0]/.test(path);
  try {
    if (!lstatSync(join(root, STATE_FOLDER)).isDirectory() || !lstatSync(join(root, STATE_FOLDER, FILE)).isFile())
      return new Map();
    const { targets } = JSON.parse(readFileSync(join(root, STATE_FOLDER, FILE), "utf8")) as {
      targets: Record<string, unknown[]>;
    };
    return new Map(Object.entries(targets).map(([target, paths]) => [target, paths.filter(isOutput)]));
  } catch {
    return new Map();
  }
}

/**
 * Changes the lists of some targets as they stand now, since another build may have added to them. A read-only project
 * keeps no list: its output is written all the same, but never cleaned.
 */
export function updateManifest(root: string, change: (manifest: Manifest) => void): void {
  const manifest = readManifest(root);
  change(manifest);
  try {
    writeState(root, FILE, JSON.stringify({ version: 1, targets: Object.fromEntries(manifest) }));
  } catch (error) {
    if (!["EACCES", "EPERM", "EROFS"].includes(errorCode(error) ?? "")) throw error;
  }
}

/** Replaces one file in the state folder, atomically. */
export function writeState(root: string, file: string, content: string): void {
  const folder = join(root, STATE_FOLDER);
  // A link in the folder's place would send the writes elsewhere.
  if (lstatSync(folder, { throwIfNoEntry: false })?.isDirectory() === false) rmSync(folder, { force: true });
  mkdirSync(folder, { recursive: true });
  const replace = (name: string, text: string): void => {
    const temporary = join(folder, `${name}.${process.pid}-${threadId}`);
    rmSync(temporary, { force: true, recursive: true });
    writeFileSync(temporary, text, { flag: "wx" });
    if (lstatSync(join(folder, name), { throwIfNoEntry: false })?.isDirectory())
      rmSync(join(folder, name), { recursive: true });
    renameSync(temporary, join(folder, name));
  };
  replace(".gitignore", "*\n");
  replace(file, content);
}
