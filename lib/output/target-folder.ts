import * as fs from "node:fs";
import { basename, dirname, join } from "node:path";
import { retryWhileBusy } from "../files/busy-files.ts";
import { errorCode, nearestExisting, statsOf } from "../files/disk.ts";
import { fileAt, UsageError } from "../files/paths.ts";
import { spellOnDisk } from "../files/spelling.ts";
import { type Content, checksumOf, encodedIfLarge, holds } from "./content.ts";
import { Moves } from "./moves.ts";
import { isOtherBuild, THIS_BUILD } from "./other-builds.ts";

const STAGING = ".alchira-staging-";

/**
 * Changes an output folder in two steps. Files are first written to a staging folder inside it, then renamed into
 * place, so a build that dies or fills the disk leaves no half-written file.
 */
export class TargetFolder {
  readonly #path: string;
  readonly #staging: string;
  /** The target, or else the nearest folder above it that was there at first. */
  readonly #existingAncestor: string;
  readonly #existed: boolean;
  /** The folders made for staged files. */
  readonly #made = new Set<string>();
  /** Each path that was given content, and whether that had to be staged. */
  readonly #given = new Map<string, boolean>();
  readonly #checksums = new Map<string, number>();
  readonly #moves: Moves;
  readonly #listings = new Map<string, Set<string>>();

  constructor(path: string) {
    this.#path = path;
    this.#staging = join(path, STAGING + THIS_BUILD);
    this.#moves = new Moves(`${this.#staging}-old`);
    this.#existingAncestor = nearestExisting(path);
    this.#existed = this.#existingAncestor === path;
  }

  /** The regular file at a path, if there is one and no link leads to it. */
  existing(path: string): string | undefined {
    return this.#sizeOf(path) === undefined || this.#linkAbove(dirname(path)) ? undefined : join(this.#path, path);
  }

  #sizeOf(path: string): number | undefined {
    const stats = this.#existed ? ownStatsOf(fileAt(this.#path, path)) : undefined;
    return stats?.isFile() ? stats.size : undefined;
  }

  /** Whether anything is at a path. One listing for each folder costs far less than a question for each file. */
  has(path: string): boolean {
    const cut = path.lastIndexOf("/") + 1;
    const folder = path.slice(0, cut);
    const names = this.#listings.get(folder) ?? new Set(namesIn(join(this.#path, folder)));
    this.#listings.set(folder, names);
    return names.has(path.slice(cut));
  }

  /** Stages a file unless it already has this content. */
  stage(path: string, given: Content): void {
    const content = encodedIfLarge(given);
    const size = this.#sizeOf(path);
    const differs = size === undefined || !retryWhileBusy(() => holds(join(this.#path, path), size, content));
    if (differs) this.#write(path, content);
    this.#given.set(path, differs);
    // A source may be saved again after it is copied, so the copy is what is read.
    const isCopied = differs && typeof content === "object" && "copyOf" in content;
    this.#checksums.set(path, checksumOf(isCopied ? { copyOf: join(this.#staging, path) } : content));
  }

  /** Notes that a file is known to have its content already. */
  keep(path: string, checksum: number): void {
    this.#given.set(path, false);
    this.#checksums.set(path, checksum);
  }

  /** The checksum of the content that a path was given, if it was given any. */
  checksumOf(path: string): number | undefined {
    return this.#checksums.get(path);
  }

  isStaged(path: string): boolean {
    return this.#given.get(path) === true;
  }

  /** The paths that were given content, and that something has deleted since. They can then be staged again. */
  forgetDeleted(): Set<string> {
    const staging = basename(this.#staging);
    const lost = new Set<string>();
    for (const [path, isStaged] of this.#given) if (!this.has(isStaged ? `${staging}/${path}` : path)) lost.add(path);
    for (const path of lost) this.#given.delete(path);
    for (const folder of this.#made) if (!fs.existsSync(folder)) this.#made.delete(folder);
    // `commit` and `unstage` do nothing unless some folder is known to be made.
    if (fs.existsSync(this.#staging)) this.#made.add(this.#staging);
    this.#listings.clear();
    return lost;
  }

  #write(path: string, content: Content): void {
    const file = fileAt(this.#staging, path);
    const folder = dirname(file);
    if (!this.#made.has(folder)) {
      if (!this.#made.size) this.discard();
      const link = this.#linkAbove(dirname(path));
      if (link) throw new UsageError(`${link} is a link, and the build does not write through links.`);
      fs.mkdirSync(folder, { recursive: true });
      this.#made.add(folder);
    }
    if (typeof content === "object" && "copyOf" in content) fs.copyFileSync(content.copyOf, file);
    else fs.writeFileSync(file, content);
  }

  /**
   * The files that are in the way of writing one at this path: a file where a parent folder should be, or those in a
   * folder of that name.
   */
  obstaclesTo(path: string): string[] {
    if (!this.#existed) return [];
    const stats = ownStatsOf(join(this.#path, path));
    if (stats) return stats.isDirectory() ? this.#filesIn(path) : [];
    for (let above = dirname(path); above !== "."; above = dirname(above)) {
      const found = ownStatsOf(join(this.#path, above));
      if (found) return found.isDirectory() ? [] : [above];
    }
    return [];
  }

  #filesIn(folder: string): string[] {
    return fs
      .readdirSync(join(this.#path, folder), { withFileTypes: true })
      .flatMap((entry) => (entry.isDirectory() ? this.#filesIn(`${folder}/${entry.name}`) : `${folder}/${entry.name}`));
  }

  /** Removes a file, and the folders that this leaves empty. */
  remove(path: string): void {
    // Another build may have made the target since we looked.
    const file = join(this.#path, path);
    if (!ownStatsOf(file)?.isFile() || this.#linkAbove(dirname(path))) return;
    this.#moves.remove(file);
    removeUpwards(dirname(file), this.#path);
  }

  /** A path as the disk lists it. */
  spell(path: string): string {
    return spellOnDisk(this.#path, path);
  }

  /** Gives a file and its folders this spelling, on a disk that has them under another and takes both for one. */
  respell(path: string): void {
    const listed = this.spell(path).split("/");
    let folder = this.#path;
    for (const [index, name] of path.split("/").entries()) {
      if (ownStatsOf(join(folder, name))?.isSymbolicLink()) return;
      if (listed[index] !== name) this.#moves.respell(join(folder, listed[index] ?? name), join(folder, name));
      folder = join(folder, name);
    }
  }

  commit(): void {
    if (this.#made.size) moveInto(this.#staging, this.#path, this.#moves);
  }

  /** Takes back what `remove`, `respell` and `commit` did. */
  undo(): void {
    this.#moves.undo();
  }

  /** Removes the staging folder, and the target too if this build made it and it is empty. */
  unstage(): void {
    if (!this.#made.size) return;
    removeStaging(this.#staging);
    removeUpwards(this.#path, this.#existingAncestor);
    this.#made.clear();
  }

  /** Unstages, and removes any staging folder that a dead build left. */
  discard(): void {
    this.unstage();
    for (const name of namesIn(this.#path)) {
      if (name.startsWith(STAGING) && !isOtherBuild(name.slice(STAGING.length))) {
        removeStaging(join(this.#path, name));
      }
    }
  }

  #linkAbove(folder: string): string | undefined {
    if (folder === ".") return undefined;
    const path = join(this.#path, folder);
    return ownStatsOf(path)?.isSymbolicLink() ? path : this.#linkAbove(dirname(folder));
  }
}

function removeStaging(folder: string): void {
  try {
    fs.rmSync(folder, { recursive: true, force: true });
  } catch {
    // On Windows a file in it may still be open. The next build removes it.
  }
}

function namesIn(folder: string): string[] {
  return fs.existsSync(folder) && fs.statSync(folder).isDirectory() ? fs.readdirSync(folder) : [];
}

/** Those of a link itself, not of what it leads to. */
const ownStatsOf = (path: string): fs.Stats | undefined => statsOf(path, fs.lstatSync);

/** A folder that is new moves whole, so a first build takes only a few calls. */
function moveInto(from: string, to: string, moves: Moves): void {
  for (const entry of fs.readdirSync(from, { withFileTypes: true })) {
    const [source, target] = [join(from, entry.name), join(to, entry.name)];
    const found = ownStatsOf(target);
    try {
      if (!found) moves.move(source, target);
      else if (found.isFile() && !entry.isDirectory()) moves.replace(source, target);
      else if (found.isDirectory() && entry.isDirectory()) moveInto(source, target, moves);
      else {
        if (found.isDirectory()) removeEmptyFolders(target);
        moves.move(source, target);
      }
    } catch (error) {
      // Another build made the folder a moment ago.
      if (found || !["ENOTEMPTY", "EEXIST"].includes(errorCode(error) ?? "")) throw error;
      moveInto(source, target, moves);
    }
  }
}

/** Removes a folder and those above it for as long as they are empty, up to one that stays. */
function removeUpwards(from: string, stays: string): void {
  try {
    for (let folder = from; folder.length > stays.length; folder = dirname(folder)) fs.rmdirSync(folder);
  } catch {
    // The folder is not empty.
  }
}

function removeEmptyFolders(folder: string): void {
  for (const entry of fs.readdirSync(folder, { withFileTypes: true })) {
    if (entry.isDirectory()) removeEmptyFolders(join(folder, entry.name));
  }
  fs.rmdirSync(folder);
}
