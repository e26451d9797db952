import type { Report } from "../style/nodes.ts";

export interface ReadOptions {
  /** For a file that the config itself names. What a stylesheet imports has to stay in the project. */
  mayLieOutside?: boolean;
  /** For a search of the folders above the project, which is no reason to watch them all. */
  isUnwatched?: boolean;
  /** For a file that is not the project's own, and whose faults must not fail its build. */
  isQuiet?: boolean;
}

/** What a project reads for itself: its set-up. Sources are handed to it. Paths are from the root. */
export interface ProjectFiles {
  /** Absolute. */
  root: string;
  /** Undefined if the file is missing or outside the project. A file that exists but cannot be read is reported. */
  read(path: string, report: Report, options?: ReadOptions): string | undefined;
  kindOf(path: string): "file" | "folder" | undefined;
  /** A path as the disk spells it, where the two differ only in how accents are composed. */
  spell(path: string): string;
  /** Every stylesheet below the library folder. */
  libraries(): string[];
  /** The files that a glob from the config matches. */
  match(glob: string): string[];
}

/**
 * Told of each path just before the disk is asked about it, so that a watcher misses no change in between. The files
 * found in a listed folder are not announced again, unless they are links.
 */
export type OnAccess = (path: string, how: "list" | "look") => void;

/** For a project that lives in memory. */
export const NO_FILES: ProjectFiles = {
  root: "/",
  read: () => undefined,
  kindOf: () => undefined,
  spell: (path) => path,
  libraries: () => [],
  match: () => [],
};
