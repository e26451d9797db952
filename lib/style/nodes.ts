import type { Place, Problem } from "../diagnostics/problem.ts";

export type Report = (problem: Problem) => void;

/** CSS as it was written: nested, on one line a node, without comments. */
export type StyleNode = Property | Block | Statement | Directive;

/** A CSS declaration. ("Declaration" is taken: it is the attribute that declares a symbol.) */
export interface Property extends Place {
  kind: "property";
  name: string;
  value: string;
  important: boolean;
}

/** A rule or at-rule with braces. The place covers it whole. */
export interface Block extends Place {
  kind: "block";
  head: string;
  children: StyleNode[];
}

/** An at-rule without braces, such as `@import`. */
export interface Statement extends Place {
  kind: "statement";
  head: string;
}

/** `+ a b;` or `~ a b;` */
export interface Directive extends Place {
  kind: "apply" | "attach";
  references: Reference[];
}

/** A symbol's name where it was written. It may have prefixes. */
export interface Reference extends Place {
  name: string;
}

/** CSS once nesting is resolved. */
export type Part = Rule | Definition | Dependency;

/** Where a declaration stands: in which at-rules, outermost first, and under which selectors. */
export interface Context {
  conditions: readonly Condition[];
  selectors: readonly string[];
}

export interface Condition {
  text: string;
  at: Place;
}

export interface Rule extends Context {
  kind: "rule";
  properties: readonly Property[];
  at: Place;
  /** In a library: its rank in the file, whichever class it belongs to. */
  position?: number;
  /** It holds defaults from the flavour, such as the `content: ""` of `before:`. Any class overrides it. */
  isDefault?: boolean;
}

/** An at-rule that styles no element, such as `@keyframes` or `@import`. */
export interface Definition {
  kind: "definition";
  conditions: readonly Condition[];
  node: Block | Statement;
}

/** A symbol that was applied or attached under these selectors. */
export interface Dependency {
  kind: "dependency";
  how: Directive["kind"];
  reference: Reference;
  selectors: readonly string[];
}

/** The lower-case name of an at-rule, without its `@`; nothing for a selector. */
export function atRuleName(head: string): string | undefined {
  return head.startsWith("@") ? /^@([\w-]*)/.exec(head)?.[1]?.toLowerCase() : undefined;
}

/** The outermost layer that a part lies in or declares, and the conditions around that. `names` may be a list, or empty. */
export function layerOpenedBy(
  part: Rule | Definition,
): { conditions: readonly Condition[]; names: string } | undefined {
  const index = part.conditions.findIndex(({ text }) => atRuleName(text) === "layer");
  const head = part.conditions[index]?.text ?? (part.kind === "definition" ? part.node.head : "");
  if (atRuleName(head) !== "layer") return undefined;
  const around = index < 0 ? part.conditions : part.conditions.slice(0, index);
  return { conditions: around.filter(holdsDefinitions), names: head.slice("@layer".length).trim() };
}

/** Whether a condition applies to a definition inside it. `@container` and `@scope` apply to elements only. */
export function holdsDefinitions({ text }: Condition): boolean {
  return /^@(?:media|supports|layer)\b/i.test(text);
}

export function isCustomProperty({ name }: Pick<Property, "name">): boolean {
  return name.startsWith("--");
}

/** Every property in a node, however deep. */
function propertiesIn(node: StyleNode): Property[] {
  if (node.kind === "block") return node.children.flatMap(propertiesIn);
  return node.kind === "property" ? [node] : [];
}

export function propertiesOf(part: Rule | Definition): readonly Property[] {
  return part.kind === "rule" ? part.properties : propertiesIn(part.node);
}
