import type { PrefixTable } from "../../vendor/types.ts";
import { replaceOutside } from "../style/css-text.ts";
import { atRuleName, type Definition, type Property, type Rule, type StyleNode } from "../style/nodes.ts";

const own = <Value>(table: Record<string, Value>, key: string): Value | undefined =>
  Object.hasOwn(table, key) ? table[key] : undefined;

/** A part with the table's prefixed spellings, each before the standard one so that the standard one wins. */
export function withPrefixes(part: Rule | Definition, table: PrefixTable): (Rule | Definition)[] {
  if (part.kind === "definition") {
    const node =
      part.node.kind === "block" ? { ...part.node, children: prefixNodes(part.node.children, table) } : part.node;
    return [...atRuleSpellings(node.head, table), node.head].map((head) => ({ ...part, node: { ...node, head } }));
  }
  const rule = { ...part, properties: part.properties.flatMap((property) => prefixProperty(property, table)) };
  // A browser drops a whole rule for one selector that it does not know, so each spelling gets its own.
  const bySelector = rule.selectors
    .flatMap((it) => selectorSpellings(it, table))
    .map((it) => ({ ...rule, selectors: [it] }));
  const byCondition = rule.conditions.flatMap(({ text, at }, index) =>
    atRuleSpellings(text, table).map((it) => ({ ...rule, conditions: rule.conditions.with(index, { text: it, at }) })),
  );
  return [...byCondition, ...bySelector, rule];
}

function prefixNodes(nodes: readonly StyleNode[], table: PrefixTable): StyleNode[] {
  return nodes.flatMap((node): StyleNode[] => {
    if (node.kind === "block") return [{ ...node, children: prefixNodes(node.children, table) }];
    return node.kind === "property" ? prefixProperty(node, table) : [node];
  });
}

function prefixProperty(property: Property, table: PrefixTable): Property[] {
  const name = property.name.toLowerCase();
  const names = own(table.attributes, name) ?? [];
  const values = own(own(table.values, name) ?? {}, property.value) ?? [];
  return [
    ...names.map((it) => ({ ...property, name: it })),
    ...values.map((value) => ({ ...property, value })),
    property,
  ];
}

function atRuleSpellings(head: string, table: PrefixTable): string[] {
  const keyword = `@${atRuleName(head)}`;
  return (own(table.atrules, keyword) ?? []).map((prefixed) => prefixed + head.slice(keyword.length));
}

function selectorSpellings(selector: string, table: PrefixTable): string[] {
  const pseudo = /::?[\w-]+/g;
  return [...new Set(selector.match(pseudo))].flatMap((name) =>
    (own(table.elements, name) ?? own(table.classes, name) ?? []).map((prefixed) =>
      replaceOutside(selector, pseudo, (found) => (found === name ? prefixed : found)),
    ),
  );
}
