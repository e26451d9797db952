import type { Report } from "../style/nodes.ts";

/** What a project reads for itself: its set-up. Sources are handed to it. Paths are from the root. */
export interface ProjectFiles {
  /** Absolute. */
  root: string;
  /** Nothing if the file is missing or out of bounds. A file that exists but cannot be read is reported. */
  read(path: string, report: Report): string | undefined;
  kindOf(path: string): "file" | "folder" | undefined;
  /** Every stylesheet below the library folder. */
  libraries(): string[];
}

/** For a project that lives in memory. */
export const NO_FILES: ProjectFiles = {
  root: "/",
  read: () => undefined,
  kindOf: () => undefined,
  libraries: () => [],
};
