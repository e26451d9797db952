import type { Node } from "jsonc-parser";
import type { Place, Problem } from "../../diagnostics/problem.ts";

/** A token as a file gives it. `value` is CSS, with other tokens as `var(---name)`. */
export interface FileToken {
  name: string;
  /** What the file calls it. */
  label: string;
  value: string;
  at: Place;
}

/** Stands for the value of a token that was reported, so that its uses are not reported too. */
export const NO_VALUE = "initial";

/** Thrown to abandon one token, and go on with the next. */
export class TokenFault extends Error {
  readonly problem: Problem;

  constructor(problem: Problem) {
    super(problem.message);
    this.problem = problem;
  }
}

export function member(node: Node | undefined, key: string): Node | undefined {
  if (node?.type !== "object") return undefined;
  return node.children?.findLast(({ children }) => children?.[0]?.value === key)?.children?.[1];
}

export function itemsOf(node: Node | undefined): Node[] {
  return (node?.type === "array" && node.children) || [];
}

export function asHint(problem: Problem): Problem {
  return { ...problem, severity: "hint" };
}

export function textOf(node: Node | undefined): string | undefined {
  return node?.type === "string" ? node.value : undefined;
}

/**
 * Tells each node which file it is from, as tokens refer to each other across files. Strings are normalised to NFC, so
 * that an alias finds its token however the accents of either were saved.
 */
export function markNodes(root: Node, path: string): void {
  const nodes = [root];
  for (const node of nodes) {
    Object.assign(node, { path }, node.type === "string" && { value: String(node.value).normalize() });
    for (const child of node.children ?? []) nodes.push(child);
  }
}

/** A string's place is inside its quotes. */
export function placeOf(node: Node): Place {
  const { path, type, offset, length } = node as Node & { path: string };
  const quote = Number(type === "string");
  return { path, start: offset + quote, end: offset + length - quote };
}
