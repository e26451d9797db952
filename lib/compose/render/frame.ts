import type { Place, Problem } from "../../diagnostics/problem.ts";
import type { DeclaredSymbol, SourceFile } from "../../symbols/types.ts";
import type { List, Text, Value } from "../data/value.ts";
import type { Attribute, Node } from "../parse/nodes.ts";

/** An attribute, with the frame of the template or insertion that it is written in. */
export interface Written {
  attribute: Attribute;
  frame: Frame;
}

/** What a name in scope stands for. */
export interface Binding {
  value: Value | undefined;
  /** The value and those like it, as the other items of its list. A field that any of them has may be absent here. */
  peers?: List | undefined;
  /** Where an insertion or front matter gave it. */
  given?: Place | undefined;
}

/** One rendering of a template, or of a file's own markup. */
export interface Frame {
  file: SourceFile;
  /** The file from which its relative URLs lead. Undefined in a plain sketch, whose URLs are never rewritten. */
  base: string | undefined;
  bindings: ReadonlyMap<string, Binding>;
  /** The private ids that are this rendering's own, by name. */
  ids: ReadonlyMap<string, string>;
  /** The private id of its root, and the caller's id that stands for it. */
  rootId?: { name: string; text: Text } | undefined;
  /** How it came to be rendered. Undefined for a file's own markup. */
  caller?: Caller | undefined;
  /** In a built-in component, the insertion's other attributes, until the tag that loads the component takes them. */
  passed?: Written[] | undefined;
}

export interface Caller {
  symbol: DeclaredSymbol;
  at: Place;
  frame: Frame;
  /** The insertion's content, which is rendered in the caller's frame. */
  content: readonly Node[];
}

export function outerFrame(file: SourceFile): Frame {
  return { file, base: file.path, bindings: new Map(), ids: new Map() };
}

/** The insertions that led to a frame, innermost first. */
export function callersOf({ caller }: Frame): Caller[] {
  const callers: Caller[] = [];
  for (let it = caller; it; it = it.frame.caller) callers.push(it);
  return callers;
}

/** Adds the insertions that lead from the page to a problem in a template. */
export function withCallers(problem: Problem, frame: Frame): Problem {
  const callers = callersOf(frame).filter(({ at }) => at.path !== problem.at.path || frame.file.path === at.path);
  const notes = callers.slice(-5).map(({ symbol, at }) => ({ message: `\`${symbol.name}\` is inserted here`, at }));
  return notes.length ? { ...problem, notes: [...(problem.notes ?? []), ...notes] } : problem;
}
