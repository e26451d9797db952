import type { Place } from "../diagnostics/problem.ts";
import { splitOutside } from "../style/css-text.ts";
import type { Context, Property, StyleNode } from "../style/nodes.ts";

/** A custom property with three dashes that the project defines. */
export interface ProjectToken {
  /** Without the dashes. */
  name: string;
  value: string;
  at: Place;
  /** It is set on `:root` under no condition, so the flavour's value is never needed. */
  everywhere: boolean;
}

/** A rule that gives tokens their values in one theme. */
export interface TokenRule extends Context {
  always: readonly Property[];
  /** Each is emitted only if something uses it. */
  tokens: readonly Property[];
}

/** `---color-brand` */
const TOKEN = /(?<![\w-])---[\w\u0080-\uFFFF-]+/g;

/** The names of the tokens that a value refers to. */
export function tokensIn(value: string): string[] {
  return value.match(TOKEN)?.map((token) => token.slice(3).normalize()) ?? [];
}

/** The tokens that global stylesheets define, each with the value that it has at the root. */
export function findTokens(nodes: readonly StyleNode[]): Map<string, ProjectToken> {
  const tokens = new Map<string, ProjectToken>();
  const visit = (node: StyleNode, heads: string[]): void => {
    if (node.kind === "block") for (const child of node.children) visit(child, [...heads, node.head]);
    if (node.kind !== "property" || !node.name.startsWith("---")) return;
    const name = node.name.slice(3);
    const everywhere = heads.length === 1 && splitOutside(heads.join(), ",").includes(":root");
    if (everywhere || !tokens.has(name)) tokens.set(name, { name, value: node.value, at: node, everywhere });
  };
  for (const node of nodes) visit(node, []);
  return tokens;
}
