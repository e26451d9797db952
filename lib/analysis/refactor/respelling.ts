import type { Place } from "../../diagnostics/problem.ts";

/** The text that a rename changes. */
export interface Respelling {
  /** The new name in full: `shop$panel`, `---color-accent`, `#{wide}`. */
  name: string;
  changes: { at: Place; text: string }[];
  /** Gives CSS from before the rename as it should read afterwards. */
  renameIn?: (css: string) => string;
}
