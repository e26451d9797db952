import { type ProblemKind, placeIn, type Span } from "../diagnostics/problem.ts";
import { LIMITS } from "../limits.ts";
import { type Cursor, openerCursor } from "./cursors.ts";
import type { Host } from "./hosts/hosts.ts";
import type { HtmlTokenizer } from "./hosts/tokenizer.ts";
import type { Island, Literal, MarkupNode, Passage, StartTag } from "./syntax.ts";
import type { Declaration, IdUse, Insertion, Markup, Scan } from "./types.ts";

/** The state of one scan. Findings gather in `scan.markup`; at the end, those inside a sketch move to that sketch. */
export interface Reading {
  path: string;
  text: string;
  host: Host;
  /** The config's extra class attributes, in lower case. */
  classAttributes: readonly string[];
  classFunctions: readonly string[];
  keepTags: boolean;
  keepStyles: boolean;
  keepPlainClasses: boolean;
  keepPlainStrings: boolean;
  scan: Scan;
  /** Present where `scanNodes` collects them. */
  nodes?: MarkupNode[];
  tokenizer: HtmlTokenizer;
  /** Whether the file may hold `\~name`, `\#name` or `var(---name)`. Most do not, and are spared the search. */
  hasReferences: boolean;
  sketchContents: Markup[];
  /** Each `href="#name"`. */
  anchors: IdUse[];
  stylesheetLinks: string[];
  /** Literals that were read as part of a class attribute. */
  classLiterals: Set<Literal>;
  /** The cache of `usedLocals` in props.ts. */
  usedLocals?: ReadonlySet<string>;
  passages: Passage[];
  /** Whether a string follows the marker comment. */
  hasMarkedList: boolean;
  svgDepth: number;
  /** How many `<template>`s are open in a page. A stylesheet in one, as in a shadow root, does not style the page. */
  templateDepth: number;
  depth: number;
  /** How many more characters may be read on guesses that prove wrong. It keeps the time linear on broken input. */
  stepBudget: number;
  /** The cache of `find`: the last result for each needle. */
  searches: Map<string, { from: number; at: number }>;
}

/** A stretch of markup that is read by one set of rules: a file, a JSX tree, or a string in a script. */
export interface Region {
  reading: Reading;
  /** The file's text up to the region's end. Offsets are the file's, and no search can run past the region. */
  text: string;
  host: Host;
  /** The string that the markup stands in. Its backslashes are JavaScript's. */
  literal: Literal | undefined;
  /** That string's `${…}`s, by where they start. */
  holes: ReadonlyMap<number, Island> | undefined;
  jsx: boolean;
  /** It is the content of a `<script type="text/template">`. */
  inScript?: true;
  /** The outermost element of a JSX tree. It is an expression, so whatever replaces it must be one too. */
  root?: Span;
  /** Where an island may start next, or infinity. */
  nextOpener: Cursor;
  openSketches: OpenSketch[];
  openUnsafe: { tag: StartTag; isKept: boolean }[];
}

/** A `<sketch>` whose end tag is still to come. */
export interface OpenSketch {
  tag: StartTag;
  declarations: Declaration[];
  items: Insertion["items"] | undefined;
  parts: Pick<Insertion, "isControl" | "attributes" | "content">;
  /** It stays in the output, but its end tag must not close the sketch around it. */
  escaped?: true;
}

export function createRegion(reading: Reading, end: number, host: Host, literal?: Literal): Region {
  const text = reading.text.slice(0, end);
  const holes = literal?.holes.length ? new Map(literal.holes.map((hole) => [hole.start, hole])) : undefined;
  return {
    reading,
    text,
    host,
    literal,
    holes,
    jsx: false,
    nextOpener: openerCursor(text, host),
    openSketches: [],
    openUnsafe: [],
  };
}

/** `indexOf` within a region. It remembers, so that many openers with no closer cost one search. */
export function find({ reading, text }: Region, needle: string, from: number): number {
  let search = reading.searches.get(needle);
  if (!search || from < search.from || from > search.at) {
    const at = reading.text.indexOf(needle, from);
    search = { from, at: at < 0 ? Infinity : at };
    reading.searches.set(needle, search);
  }
  return search.at + needle.length <= text.length ? search.at : -1;
}

/** Where a sticky pattern that is tried at `at` ends, which is `at` if it fails. */
export function skip(pattern: RegExp, text: string, at: number): number {
  pattern.lastIndex = at;
  return pattern.test(text) ? pattern.lastIndex : at;
}

export function matchesAt(pattern: RegExp, text: string, at: number): boolean {
  pattern.lastIndex = at;
  return pattern.test(text);
}

export function report<Details extends unknown[]>(
  reading: Reading,
  kind: ProblemKind<Details>,
  at: Span,
  ...details: Details
): void {
  reading.scan.problems.push(kind(placeIn(reading.path, at), ...details));
}

/** Ends a scan whose input nests past the limit. */
export class TooDeep extends Error {
  readonly at: number;

  constructor(at: number) {
    super("nesting is past the limit");
    this.at = at;
  }
}

/** Runs a recursive step, and throws `TooDeep` past the limit on nesting. */
export function nested<Result>(reading: Reading, at: number, step: () => Result): Result {
  if (++reading.depth > LIMITS.depth) throw new TooDeep(at);
  const result = step();
  reading.depth--;
  return result;
}

export function emptyMarkup(start: number, end: number): Markup {
  return {
    start,
    end,
    edits: [],
    classTexts: [],
    escapedLoads: [],
    writtenLoads: [],
    wrapperLoads: [],
    idUses: [],
    insertions: [],
    placeholders: [],
    styleBlocks: [],
    tokenUses: [],
  };
}
