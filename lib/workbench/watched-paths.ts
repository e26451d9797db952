import { realpathSync } from "node:fs";
import { posix, resolve } from "node:path";
import { isWithin, projectPath, under } from "../files/paths.ts";
import type { OnAccess } from "../files/project-files.ts";
import { FolderWatcher } from "./folder-watcher.ts";

/**
 * Watches exactly what a build has looked at, so it needs no walk and no ignore rules of its own. Folders are watched
 * and files never: a watch on a file is lost when an editor saves by renaming, and a missing file cannot have one.
 */
export class WatchedPaths {
  readonly #root: string;
  readonly #watcher: FolderWatcher;
  readonly #onChange: (path: string) => void;
  readonly #stops = new Map<string, () => void>();
  /** Folders in which every entry matters. */
  readonly #listed = new Set<string>();
  /** Paths that were asked for by name, and the folders on the way to them. */
  readonly #named = new Set<string>();
  /** For each path that goes through a link, where it leads. */
  readonly #links = new Map<string, string>();

  constructor(root: string, poll: number | undefined, onChange: (path: string) => void) {
    this.#root = root;
    this.#watcher = new FolderWatcher(poll);
    this.#onChange = onChange;
  }

  readonly add: OnAccess = (path, how) => {
    if (how === "list" && this.#listed.has(path) && this.#stops.has(path)) return;
    this.#name(path);
    if (how === "list") {
      this.#listed.add(path);
      this.#watch(path);
    }
    const real = this.#realPath(path);
    if (real === path) this.#links.delete(path);
    else if (real !== undefined) {
      this.#links.set(path, real);
      this.#name(real);
    }
  };

  close(): void {
    for (const stop of this.#stops.values()) stop();
    this.#stops.clear();
  }

  #name(path: string): void {
    const folder = posix.dirname(path);
    if (folder === path || posix.basename(path) === "..") return;
    this.#named.add(path);
    if (this.#stops.has(folder)) return;
    this.#name(folder);
    this.#watch(folder);
  }

  #watch(folder: string): void {
    if (this.#stops.has(folder)) return;
    const isTree = folder === "." || this.#listed.has(folder);
    const stop = this.#watcher.watch(resolve(this.#root, folder), isTree, (name, replaced) => {
      const path = name === undefined ? folder : under(folder, name);
      // Some systems report a subfolder as changed whenever one of its entries is. Its own watch covers that.
      if (name !== undefined && !replaced && this.#stops.has(path)) return;
      if (!this.#listed.has(folder) && !this.#named.has(path) && path !== folder) return;
      this.#report(path);
      for (const [link, real] of this.#links) {
        if (!isWithin(path, real)) continue;
        this.#report(link);
        this.#name(real);
      }
    });
    if (stop) this.#stops.set(folder, stop);
  }

  /**
   * Reports a change, and ends the watches at or below the path, as a watch would follow a folder that was moved away.
   * The next build starts new ones as it reads.
   */
  #report(path: string): void {
    if (this.#stops.has(path)) {
      for (const [folder, stop] of this.#stops) {
        if (!isWithin(path, folder)) continue;
        stop();
        this.#stops.delete(folder);
      }
    }
    this.#onChange(path);
  }

  #realPath(path: string): string | undefined {
    try {
      return projectPath(this.#root, realpathSync.native(resolve(this.#root, path)));
    } catch {
      return undefined;
    }
  }
}
