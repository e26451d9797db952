import { lstatSync, mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { isAbsolute, join } from "node:path";
import { retryWhileBusy } from "../files/busy-files.ts";
import { errorCode } from "../files/disk.ts";
import { STATE_FOLDER } from "../files/paths.ts";
import { spellOnDisk } from "../files/spelling.ts";
import { releaseLock, THIS_BUILD, takeLock } from "./other-builds.ts";

const FILE = "outputs.json";
const LOCK = "lock";
/** A path with a backslash, a null, or a part that is empty, `.` or `..`. */
const UNSAFE_PATH = /[\\\0]|(?:^|\/)\.{0,2}(?:\/|$)/;

/** The files that builds wrote in a target, from the target, each with its checksum if that is known. */
export type Listing = ReadonlyMap<string, number | null>;
/** A listing for each target. Only these files are ever removed. */
export type Manifest = Map<string, Listing>;

export interface OpenManifest {
  manifest: Manifest;
  save(): void;
  /** False in a read-only project. */
  isWritable: boolean;
}

interface Stored {
  targets: Record<string, unknown[]>;
  /** For each target, in the order of its paths. */
  checksums?: Record<string, unknown[]>;
}

/** A missing or damaged list reads as empty. A path that leads out of its target is dropped. */
export function readManifest(root: string): Manifest {
  const isOutput = (path: unknown): path is string =>
    typeof path === "string" && !UNSAFE_PATH.test(path) && !isAbsolute(path);
  try {
    if (!lstatSync(join(root, STATE_FOLDER)).isDirectory() || !lstatSync(join(root, STATE_FOLDER, FILE)).isFile())
      return new Map();
    const { targets, checksums } = JSON.parse(readFileSync(join(root, STATE_FOLDER, FILE), "utf8")) as Stored;
    const manifest = new Map<string, Map<string, number | null>>();
    for (const [stored, paths] of Object.entries(targets)) {
      const target = spellOnDisk(root, stored);
      const listing = manifest.get(target) ?? new Map();
      manifest.set(target, listing);
      paths.forEach((path, index) => {
        const checksum = checksums?.[stored]?.[index];
        if (isOutput(path)) listing.set(path, typeof checksum === "number" ? checksum : null);
      });
    }
    return manifest;
  } catch {
    return new Map();
  }
}

/**
 * Gives the list as it stands now to one build at a time, with a way to save it. A read-only project keeps no list: its
 * output is written all the same, but never cleaned.
 */
export function withManifest<Result>(root: string, use: (list: OpenManifest) => Result): Result {
  const lock = lockIn(root);
  try {
    const manifest = readManifest(root);
    return use({ manifest, save: () => saveManifest(root, manifest), isWritable: lock !== undefined });
  } finally {
    if (lock) releaseLock(lock);
  }
}

/**
 * Returns the lock's path, or undefined in a read-only project. The list cannot be written there either, so no lock is
 * needed.
 */
function lockIn(root: string): string | undefined {
  let lock: string;
  try {
    lock = join(makeStateFolder(root), LOCK);
  } catch (error) {
    if (errorCode(error)) return undefined;
    throw error;
  }
  return takeLock(lock) ? lock : undefined;
}

function saveManifest(root: string, manifest: Manifest): void {
  const sorted = [...manifest].map(([target, listing]) => ({ target, listing, paths: [...listing.keys()].sort() }));
  const targets = Object.fromEntries(sorted.map(({ target, paths }) => [target, paths]));
  const checksums = Object.fromEntries(
    sorted.map(({ target, listing, paths }) => [target, paths.map((it) => listing.get(it))]),
  );
  try {
    writeState(root, FILE, JSON.stringify({ version: 1, targets, checksums }));
  } catch (error) {
    if (!["EACCES", "EPERM", "EROFS"].includes(errorCode(error) ?? "")) throw error;
  }
}

/** Makes the state folder, or a folder in it, and returns its path. */
export function makeStateFolder(root: string, name?: string): string {
  const folder = name ? join(makeStateFolder(root), name) : join(root, STATE_FOLDER);
  // A link in the folder's place would send the writes elsewhere.
  if (lstatSync(folder, { throwIfNoEntry: false })?.isDirectory() === false) rmSync(folder, { force: true });
  mkdirSync(folder, { recursive: true });
  return folder;
}

/** Replaces one file in the state folder, atomically. */
export function writeState(root: string, file: string, content: string | Uint8Array): void {
  const folder = makeStateFolder(root);
  const replace = (name: string, text: string | Uint8Array): void => {
    const temporary = join(folder, `${name}.${THIS_BUILD}`);
    rmSync(temporary, { force: true, recursive: true });
    writeFileSync(temporary, text, { flag: "wx" });
    if (lstatSync(join(folder, name), { throwIfNoEntry: false })?.isDirectory())
      rmSync(join(folder, name), { recursive: true });
    try {
      retryWhileBusy(() => renameSync(temporary, join(folder, name)));
    } catch (error) {
      rmSync(temporary, { force: true });
      throw error;
    }
  };
  if (!lstatSync(join(folder, ".gitignore"), { throwIfNoEntry: false })?.isFile()) replace(".gitignore", "*\n");
  replace(file, content);
}
