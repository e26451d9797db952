import type { Linked } from "../../link/linked.ts";
import type { MarkupNode } from "../../scan/syntax.ts";
import type { Markup } from "../../scan/types.ts";
import type { Report } from "../../style/nodes.ts";
import type { SourceFile } from "../../symbols/types.ts";

/** A file that is being parsed. */
export interface Source {
  file: SourceFile;
  isXml: boolean;
  isEntry: boolean;
  /** Its tags, comments and template tags, in order. */
  nodes: readonly MarkupNode[];
  /** Looks up the names in some of its markup, and leaves the insertions out. */
  link(markup: Markup, report: Report): Linked;
}

/** What is in force at a place in a template. */
export interface Scope {
  /** The names whose braces are ours. Undefined outside `props`, `each` and `if`. */
  names: ReadonlySet<string> | undefined;
  /** Collects the component's slots. Undefined where a `<slot>` is the host's. */
  slots: Set<string> | undefined;
  /** Collects the private ids that each insertion, or each repetition, gets anew. */
  ids: Set<string> | undefined;
  /** In a template, outside all its elements. */
  isTop: boolean;
  /** In an insertion's content, outside all its elements, where `slot="name"` chooses a slot. */
  takesFills: boolean;
  report: Report;
}

/** The index of the first node that starts at or after an offset. */
export function indexAt(nodes: readonly MarkupNode[], offset: number): number {
  let [low, high] = [0, nodes.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if ((nodes[middle]?.start ?? 0) < offset) low = middle + 1;
    else high = middle;
  }
  return low;
}
