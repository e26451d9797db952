import { lstatSync, mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { join, posix } from "node:path";
import { errorCode } from "../files/disk.ts";
import { isWithin, STATE_FOLDER } from "../files/paths.ts";
import { THIS_BUILD, takeLock } from "./other-builds.ts";

const FILE = "outputs.json";
const LOCK = "lock";

/** For each target, the files that builds wrote there, from the target. Only these are ever removed. */
export type Manifest = Map<string, string[]>;

/** A missing or damaged list reads as empty. A path that leads out of its target is dropped. */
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
 * Gives the list as it stands now to one build at a time, with a way to save it. A read-only project keeps no list: its
 * output is written all the same, but never cleaned.
 */
export function withManifest(root: string, use: (manifest: Manifest, save: () => void) => void): void {
  const lock = lockIn(root);
  try {
    const manifest = readManifest(root);
    use(manifest, () => saveManifest(root, manifest));
  } finally {
    if (lock) rmSync(lock, { force: true });
  }
}

/**
 * Returns the lock's path, or undefined in a read-only project. The list cannot be written there either, so no lock is
 * needed.
 */
function lockIn(root: string): string | undefined {
  try {
    const lock = join(makeStateFolder(root), LOCK);
    takeLock(lock);
    return lock;
  } catch (error) {
    if (errorCode(error)) return undefined;
    throw error;
  }
}

function saveManifest(root: string, manifest: Manifest): void {
  try {
    writeState(root, FILE, JSON.stringify({ version: 1, targets: Object.fromEntries(manifest) }));
  } catch (error) {
    if (!["EACCES", "EPERM", "EROFS"].includes(errorCode(error) ?? "")) throw error;
  }
}

function makeStateFolder(root: string): string {
  const folder = join(root, STATE_FOLDER);
  // A link in the folder's place would send the writes elsewhere.
  if (lstatSync(folder, { throwIfNoEntry: false })?.isDirectory() === false) rmSync(folder, { force: true });
  mkdirSync(folder, { recursive: true });
  return folder;
}

/** Replaces one file in the state folder, atomically. */
export function writeState(root: string, file: string, content: string): void {
  const folder = makeStateFolder(root);
  const replace = (name: string, text: string): void => {
    const temporary = join(folder, `${name}.${THIS_BUILD}`);
    rmSync(temporary, { force: true, recursive: true });
    writeFileSync(temporary, text, { flag: "wx" });
    if (lstatSync(join(folder, name), { throwIfNoEntry: false })?.isDirectory())
      rmSync(join(folder, name), { recursive: true });
    renameSync(temporary, join(folder, name));
  };
  replace(".gitignore", "*\n");
  replace(file, content);
}
