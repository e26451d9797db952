import { atRuleName, type Block, type Definition, type StyleNode } from "../../style/nodes.ts";
import { compareSymbols } from "../../symbols/order.ts";
import type { Style, StyleSymbol } from "../../symbols/types.ts";
import type { AllUsed } from "../written-styles.ts";

/** All that one file or library says under a name that CSS shares across the page, such as `@keyframes spin`. */
export interface NamedDefinition {
  /** The path of the file or library. */
  owner: string;
  nodes: Block[];
  /** Equal for definitions that mean the same. */
  content: string;
}

/** `@keyframes spin`, `@-webkit-keyframes "spin"`, `@property --gap` or `@function --half(--a)`. */
const NAMED = /^@(?:-\w+-)?(keyframes|property|counter-style|position-try|function)\s+["']?([^"'(]*)/i;

export function ownerOf(symbol: StyleSymbol): string {
  return symbol.kind === "library" ? symbol.library.path : symbol.at.path;
}

/** What a definition defines, spelled one way: `@keyframes spin`. */
export function definedBy({ node }: Definition): string | undefined {
  const [, kind, name] = (node.kind === "block" && NAMED.exec(node.head)) || [];
  return kind && `@${kind.toLowerCase()} ${name?.trim()}`;
}

/**
 * The names that files define differently, each with its definitions from the weakest to the winner. The `global` CSS
 * takes no part, as that is where a project overrides a definition on purpose.
 */
export function findClashes(used: AllUsed, global: readonly Style[]): Map<string, NamedDefinition[]> {
  const defining = ({ styles }: AllUsed): Style[] => [...styles].filter(({ topLevel }) => topLevel.length);
  const sure = new Set(defining(used.sure ?? used).map(({ symbol }) => symbol));
  // What may be mere data takes no name from what is surely loaded.
  const rank = ({ symbol }: Style): number => Number(sure.has(symbol));
  const styles = defining(used)
    .filter((style) => !global.includes(style))
    .sort((a, b) => rank(a) - rank(b) || compareSymbols(a.symbol, b.symbol));
  const byName = new Map<string, Map<string, NamedDefinition>>();
  for (const { symbol, topLevel } of styles) {
    const owner = ownerOf(symbol);
    // The flavour's names have a prefix, so one that a project defines too is replaced on purpose.
    for (const part of owner ? topLevel : []) {
      const name = part.kind === "definition" && definedBy(part);
      if (!name || part.node.kind !== "block") continue;
      const owners = byName.get(name) ?? new Map<string, NamedDefinition>();
      const definition = owners.get(owner) ?? { owner, nodes: [], content: "" };
      const content = `${part.conditions.map(({ text }) => text)}${contentOf(part.node)}\n`;
      definition.nodes.push(part.node);
      if (!definition.content.includes(content)) definition.content += content;
      owners.delete(owner);
      byName.set(name, owners.set(owner, definition));
    }
  }
  const all = [...byName].map(([name, owners]): [string, NamedDefinition[]] => [name, [...owners.values()]]);
  return new Map(all.filter(([, found]) => found.some(({ content }) => content !== found[0]?.content)));
}

function contentOf(node: StyleNode): string {
  if (node.kind === "property") return `${node.name}:${node.value.replace(/\s*([,()])\s*/g, "$1")};`;
  if (node.kind !== "block") return "";
  const children = node.children.map(contentOf);
  // The order of descriptors means nothing, but that of a frame's declarations may.
  const isUnordered = atRuleName(node.head) === "property";
  return `${node.head.replace(/\s/g, "")}{${(isUnordered ? children.sort() : children).join("")}}`;
}
