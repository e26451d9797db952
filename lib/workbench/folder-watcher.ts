import { realpathSync, statSync, watch } from "node:fs";
import { posix } from "node:path";
import { isMissing } from "../files/disk.ts";
import { isWithin, projectPath } from "../files/paths.ts";
import { DEFAULT_POLL_INTERVAL, type OnEntry, pollFolder } from "./folder-poll.ts";

interface Listener {
  onEntry: OnEntry;
  onFailure(): void;
}

/** One watch of the system's, and those who listen to it, by their folder's path from the watched one. */
interface Watch {
  listeners: Map<string, Set<Listener>>;
  close(): void;
}

/**
 * Reports changes to the entries of folders. On Linux each folder has a watch. On Windows a watch stops the folders
 * above it from being renamed, and macOS has few to give, so there one recursive watch serves a whole tree.
 */
export class FolderWatcher {
  readonly #poll: number | undefined;
  readonly #hasRecursiveWatches = process.platform === "win32" || process.platform === "darwin";
  /** The recursive watches, by their folder's real path. */
  readonly #trees = new Map<string, Watch>();
  /** The folders whose watch failed. A new one would fail too, and each failure starts a rebuild. */
  readonly #failed = new Set<string>();

  /** With `poll`, folders are looked at in this interval, and the system's events are not used. */
  constructor(poll: number | undefined) {
    this.#poll = poll;
  }

  /**
   * Gives the function that stops the reports; nothing if there is no such folder. `isTree` says that the folders below
   * will be watched too. Where the system gives no events, as when its watches have run out, the folder is polled.
   */
  watch(folder: string, isTree: boolean, onEntry: OnEntry): (() => void) | undefined {
    try {
      if (!statSync(folder).isDirectory()) return undefined;
      if (this.#poll === undefined && !this.#failed.has(folder)) return this.#listen(folder, isTree, onEntry);
    } catch (error) {
      if (isMissing(error)) return undefined;
    }
    return pollFolder(folder, this.#poll ?? DEFAULT_POLL_INTERVAL, onEntry);
  }

  #listen(folder: string, isTree: boolean, onEntry: OnEntry): () => void {
    // A recursive watch follows no link.
    const real = this.#hasRecursiveWatches ? realpathSync.native(folder) : folder;
    const top = [...this.#trees.keys()].find((it) => isWithin(".", projectPath(it, real))) ?? real;
    const { listeners, close } = this.#trees.get(top) ?? this.#start(top, isTree && this.#hasRecursiveWatches);
    const path = projectPath(top, real);
    const listener: Listener = { onEntry, onFailure: () => this.#failed.add(folder) };
    const here = (listeners.get(path) ?? new Set<Listener>()).add(listener);
    listeners.set(path, here);
    return () => {
      here.delete(listener);
      if (!here.size) listeners.delete(path);
      if (!listeners.size) close();
    };
  }

  #start(folder: string, recursive: boolean): Watch {
    const listeners: Watch["listeners"] = new Map();
    const all = (): Listener[] => [...listeners.values()].flatMap((here) => [...here]);
    const watcher = watch(folder, { recursive }, (event, name) => {
      // Without a name, the system has lost track of what changed.
      const path = name ? (recursive ? name.replaceAll("\\", "/") : name) : undefined;
      const told = path ? [...(listeners.get(posix.dirname(path)) ?? [])] : all();
      for (const { onEntry } of told) onEntry(path && posix.basename(path), event === "rename");
    });
    const close = (): void => {
      watcher.close();
      if (this.#trees.get(folder)?.listeners === listeners) this.#trees.delete(folder);
    };
    watcher.on("error", () => {
      const told = all();
      close();
      for (const { onFailure } of told) onFailure();
      for (const { onEntry } of told) onEntry(undefined, true);
    });
    if (recursive) this.#trees.set(folder, { listeners, close });
    return { listeners, close };
  }
}
