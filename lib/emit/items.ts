// What a stylesheet is assembled from, and what it is printed as.
import type { Place, Problem } from "../diagnostics/problem.ts";
import type { LoadGroup } from "../link/loads.ts";
import type { Definition, Rule } from "../style/nodes.ts";
import type { Written } from "./print/css-writer.ts";

export interface Item {
  part: Rule | Definition;
  /** The selector that replaces `SELF`. */
  self?: string;
  /** What a source map points at. By default, the part itself. */
  origin?: Place;
  /** The rules that this item stands for. Its own part is then an empty rule. */
  locals?: LocalRun;
  /** How many ids the cascade adds to the selectors of `locals`. */
  ids?: number;
}

export interface Section extends Written {
  problems: Problem[];
}

/** What the rules of one load, or of one run, hold between them. */
export interface RuleFacts {
  tokens: readonly string[];
  /** The most ids in any one selector. */
  mostIds: number;
  /** A selector may name a class, whose loaded forms depend on the rest of the project. */
  mayNameClass: boolean;
  mayHoldUrl: boolean;
  hasDefaults: boolean;
}

/** The classes of one file's locals that follow each other in the stylesheet. */
export interface LocalRun extends LoadGroup {
  path: string;
  facts: RuleFacts;
  /** Emptied once they are printed. */
  items: readonly Item[];
  /** The printed items, with a placeholder for the ids of a higher step. */
  section: Section | undefined;
  /** The same with the ids filled in, kept until their number changes. */
  boosted: { ids: number; section: Section } | undefined;
}
