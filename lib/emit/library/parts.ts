import type { Definition, Property, Rule, StyleNode } from "../../style/nodes.ts";
import { BUILT_IN } from "../../symbols/table.ts";

/** Puts a part where all that an app has outside layers beats it. */
export function inWeakLayer<Part extends Rule | Definition>(part: Part): Part {
  return { ...part, conditions: [{ text: "@layer alchira-library", at: BUILT_IN }, ...part.conditions] };
}

/** Changes every property of a part, however deep. */
export function mapProperties(part: Rule | Definition, change: (property: Property) => Property): Rule | Definition {
  if (part.kind === "rule") return { ...part, properties: part.properties.map(change) };
  const inNode = (node: StyleNode): StyleNode => {
    if (node.kind === "block") return { ...node, children: node.children.map(inNode) };
    return node.kind === "property" ? change(node) : node;
  };
  const { node } = part;
  return node.kind === "block" ? { ...part, node: { ...node, children: node.children.map(inNode) } } : part;
}
