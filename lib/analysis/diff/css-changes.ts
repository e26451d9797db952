import type { Definition, Rule, StyleNode } from "../../style/nodes.ts";
import { overlaps } from "../cascade/longhands.ts";
import { spelledOut } from "../index/readable-css.ts";

/** One declaration of compiled CSS. */
export interface Line {
  /** The at-rules and the selector around it, outermost first. `&` is the symbol's class. */
  context: string;
  property: string;
  value: string;
}

export interface CssChange {
  context: string;
  property: string;
  /** Null if it was not set. Fallback values are joined by `; `. If `before` equals `after`, only its order changed. */
  before: string | null;
  after: string | null;
}

export function linesOf(parts: readonly (Rule | Definition)[]): Line[] {
  const walk = (node: StyleNode, heads: string[]): Line[] => {
    const context = heads.join(" › ");
    if (node.kind === "block") return node.children.flatMap((child) => walk(child, [...heads, node.head]));
    if (node.kind === "statement") return [{ context, property: node.head, value: "" }];
    return node.kind === "property"
      ? [{ context, property: node.name, value: node.value + (node.important ? " !important" : "") }]
      : [];
  };
  return parts
    .map((part) => spelledOut(part, "&"))
    .flatMap((part) => {
      const heads = part.conditions.map(({ text }) => text);
      if (part.kind === "definition") return walk(part.node, heads);
      return part.properties.flatMap((property) => walk(property, [...heads, part.selectors.join(", ")]));
    });
}

const keyOf = ({ context, property }: Line): string => `${context}\n${property}`;

/** Each property of each context once, where it was last set. */
function merge(lines: readonly Line[]): Map<string, Line> {
  const merged = new Map<string, Line>();
  for (const line of lines) {
    const earlier = merged.get(keyOf(line));
    merged.delete(keyOf(line));
    merged.set(keyOf(line), earlier ? { ...line, value: `${earlier.value}; ${line.value}` } : line);
  }
  return merged;
}

export function changesBetween(earlier: readonly Line[], later: readonly Line[]): CssChange[] {
  const [before, after] = [merge(earlier), merge(later)];
  const moved = reorderedDeclarations(before, after);
  return [...new Map([...before, ...after])].flatMap(([key, { context, property }]) => {
    const [from = null, to = null] = [before.get(key)?.value, after.get(key)?.value];
    return from !== to || moved.has(key) ? [{ context, property, before: from, after: to }] : [];
  });
}

/** The declarations that have moved behind another that sets the same longhand, and so now override it. */
function reorderedDeclarations(before: ReadonlyMap<string, Line>, after: ReadonlyMap<string, Line>): Set<string> {
  const ranks = new Map([...before.keys()].map((key, rank) => [key, rank]));
  const kept = [...after].flatMap(([key, { property }]) =>
    ranks.has(key) ? [{ key, property, rank: ranks.get(key) ?? 0 }] : [],
  );
  const moved = new Set<string>();
  let highest = -1;
  for (const [position, { key, property, rank }] of kept.entries()) {
    if (rank < highest && kept.slice(0, position).some((it) => it.rank > rank && overlaps(it.property, property)))
      moved.add(key);
    highest = Math.max(highest, rank);
  }
  return moved;
}
