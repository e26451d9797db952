import { mentionResolver } from "../../emit/class-forms.ts";
import { replaceMentions } from "../../style/classes.ts";
import type { Hashrules } from "../../style/hashrules.ts";
import type { Definition, Property, Rule, StyleNode } from "../../style/nodes.ts";
import { SELF } from "../../style/selectors.ts";
import { BUILT_IN } from "../../symbols/table.ts";

export function propertyText({ name, value, important }: Pick<Property, "name" | "value" | "important">): string {
  return `${name}: ${value}${important ? " !important" : ""}`;
}

/**
 * A rule or definition with readable class names: `self` for the symbol's own, and others as their library spells
 * them.
 */
export function spelledOut<Part extends Rule | Definition>(part: Part, self: string): Part {
  const plain = mentionResolver([])(part);
  const named = (text: string): string => text.replaceAll(SELF, () => self);
  const conditions = plain.conditions.map(({ text, at }) => ({ text: named(text), at }));
  return { ...part, conditions, ...(plain.kind === "rule" && { selectors: plain.selectors.map(named) }) };
}

/** Flat, indented CSS with the values as they were written. Neighbours share their blocks. */
export function readableCss(parts: readonly (Rule | Definition)[], self: string): string {
  const lines: string[] = [];
  let open: string[] = [];
  const within = (heads: string[]): void => {
    let shared = 0;
    while (shared < open.length && open[shared] === heads[shared]) shared++;
    for (let depth = open.length - 1; depth >= shared; depth--) lines.push(`${"  ".repeat(depth)}}`);
    for (let depth = shared; depth < heads.length; depth++) lines.push(`${"  ".repeat(depth)}${heads[depth]} {`);
    open = heads;
  };
  const write = (node: StyleNode, heads: string[]): void => {
    within(heads);
    const indent = "  ".repeat(heads.length);
    if (node.kind === "property") lines.push(`${indent}${propertyText(node)};`);
    else if (node.kind === "statement") lines.push(`${indent}${node.head};`);
    else if (node.kind === "block") for (const child of node.children) write(child, [...heads, node.head]);
  };
  for (const part of parts.map((it) => spelledOut(it, self))) {
    const heads = part.conditions.map(({ text }) => text);
    if (part.kind === "definition") write(part.node, heads);
    else for (const property of part.properties) write(property, [...heads, part.selectors.join(", ")]);
  }
  within([]);
  return lines.join("\n");
}

/** A hashrule's text with the hashrules in it replaced; nothing for an unknown or faulty one. */
export function conditionOf(hashrules: Hashrules, name: string): string | undefined {
  const text = hashrules.get(name) && hashrules.expand(`#{${name}}`, BUILT_IN, () => {});
  return text && replaceMentions(text, (it) => `.${it}`);
}
