import type { Usage } from "../emit/linker.ts";

/** All that a one-off build remembers of a page whose output it has already made. */
export interface FinishedPage {
  path: string;
  /** Whether its output is staged. It is not where the target holds the same already. */
  isStaged: boolean;
  isDocument: boolean;
  needsStylesheet: boolean;
  escapedTags: number;
}

/** The finished pages of one entry, and what they ask of its stylesheet between them. */
export interface FinishedPages {
  pages: ReadonlyMap<string, FinishedPage>;
  usage: Usage;
}

export const NONE_FINISHED: FinishedPages = { pages: new Map(), usage: { loads: [], needs: [], tokens: [] } };
