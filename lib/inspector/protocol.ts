// What the inspector in the page and the server say to each other.

/** An element of the open page. */
export interface LiveNode {
  name: string;
  /** Its parent's position in the list, or -1. */
  parent: number;
  attributes: [name: string, value: string][];
  /** The start of its own text, or all of a `<style>`'s. */
  text: string;
}

export interface Snapshot {
  /** The path of the page's URL. */
  url: string;
  /** In document order. */
  nodes: LiveNode[];
  picked: number;
}

/** A place in a source. Lines and columns count from 1. */
export interface SourceLine {
  path: string;
  line: number;
  column: number;
}

/** A declaration that may apply. Whether it does, and so what wins, the browser says. */
export interface Candidate {
  property: string;
  value: string;
  important: boolean;
  /** The physical longhands that it sets. */
  longhands: string[];
  /** Those for which it takes the parent's value. */
  passes: string[];
  /** The load as it is written; else `style`, or the selector. Null for the browser's own rules. */
  source: string | null;
  /** For a nested rule, the name of the element that has the load. */
  on: string | null;
  /** The symbol that it was applied from. */
  via: string | null;
  at: SourceLine | null;
  /** Such as `::before`, or empty. */
  pseudo: string;
  /** Null for the `style` attribute. */
  selector: string | null;
  atRules: string[];
  /** Its conditions, in words. */
  when: string[];
  /** What decides against each weaker candidate for one of its longhands, by position. */
  beats: Record<number, string>;
}

/** The picked element, or one of its ancestors. */
export interface Level {
  tag: string;
  at: SourceLine | null;
  /** Weakest first. For an ancestor, only what may be inherited. */
  candidates: Candidate[];
}

export interface Inspection {
  /** From the picked element up. */
  levels: Level[];
  /** Further tags that may have written it, as they look just the same. */
  alternatives: SourceLine[];
  /** `at` is the symbol's declaration. */
  loads: { word: string; at: SourceLine | null }[];
  /** Its classes that are no loads. */
  classes: string[];
  /** What else may style it, in words. */
  unseen: string[];
}
