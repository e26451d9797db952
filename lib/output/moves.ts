import * as fs from "node:fs";
import { basename, dirname, join } from "node:path";
import { mayBeBusy, retryWhileBusy } from "../files/busy-files.ts";

/** Renames in one output folder that can all be taken back, so that one refusal leaves no half-updated site. */
export class Moves {
  /** Holds the files that were replaced or removed. Its owner deletes it. */
  readonly #folder: string;
  /** The renames that take each change back. */
  readonly #undoing: [from: string, to: string][] = [];
  #spareNames = 0;

  constructor(folder: string) {
    this.#folder = folder;
  }

  /** Moves a file or folder to a path where nothing is. */
  move(from: string, to: string): void {
    retryWhileBusy(() => fs.renameSync(from, to));
    this.#undoing.push([to, from]);
  }

  /** Renames a file or folder to another spelling that the disk takes for the same name. */
  respell(from: string, to: string): void {
    this.move(from, to);
    if (fs.readdirSync(dirname(to)).includes(basename(to))) return;
    // Some systems do nothing when both names lead to one file.
    this.move(from, `${to}.alchira`);
    this.move(`${to}.alchira`, to);
  }

  remove(file: string): void {
    this.move(file, this.#spareName());
  }

  /** Replaces a file in one step, so that a reader always finds it. */
  replace(from: string, to: string): void {
    const old = this.#spareName();
    try {
      duplicate(to, old);
      fs.renameSync(from, to);
      this.#undoing.push([old, to]);
    } catch (error) {
      if (!mayBeBusy(error)) throw error;
      // Windows replaces no open file, but most programs let theirs be moved away.
      this.remove(to);
      this.move(from, to);
    }
  }

  undo(): void {
    for (const [from, to] of this.#undoing.splice(0).reverse()) {
      try {
        fs.mkdirSync(dirname(to), { recursive: true });
        retryWhileBusy(() => fs.renameSync(from, to));
      } catch {
        // The first refusal is the one to report, and the next build repairs this file.
      }
    }
  }

  #spareName(): string {
    if (!this.#spareNames) fs.mkdirSync(this.#folder, { recursive: true });
    return join(this.#folder, String(this.#spareNames++));
  }
}

function duplicate(file: string, copy: string): void {
  try {
    fs.linkSync(file, copy);
  } catch {
    // FAT and many network disks have no hard links.
    fs.copyFileSync(file, copy);
  }
}
