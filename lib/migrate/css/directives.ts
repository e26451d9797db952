// Turns Tailwind's directives and functions, in any stylesheet, into Alchira's or into plain CSS.
import type { AtRule, ChildNode, Container, Node, Root, Rule } from "postcss";
import { escapeIdentifier, maskNested, maskOpaque } from "../../style/css-text.ts";
import { type Names, partsOf } from "../names.ts";
import { parse } from "./parse.ts";
import { classesIn, matchingLoads, replaceClasses } from "./selectors.ts";

/** Told of what cannot be carried over, and of where it stands in the parsed text. */
export type Leave = (offset: number, message: string) => void;

const CALL = /(?<![\w-])(?:--spacing|--alpha|(?:--)?theme|screen)\(/;
const MOST_NESTED = 20;

const offsetOf = (node: Node): number => node.source?.start?.offset ?? 0;

export function convertDirectives(css: Root, names: Names, leave: Leave): void {
  css.walkAtRules(/^(?:reference|config)$/, (node) => void node.remove());
  css.walkAtRules("import", (node) => void (/["']\s+reference\b/.test(node.params) && node.remove()));
  css.walkAtRules(/^(?:variant|screen)$/, (node) => expandVariant(node, names, leave));
  for (let depth = 0; depth < MOST_NESTED && String(css).includes("@apply"); depth++) {
    css.walkAtRules("apply", (node) => convertApply(node, css, names, leave));
  }
  css.walk((node) => {
    if (node.type === "decl") node.value = withValues(node.value, node, names, leave);
    else if (node.type === "atrule" && node.name !== "--apply")
      node.params = withValues(node.params, node, names, leave);
  });
}

/** Makes each selector that names a utility match its load too. */
export function followSelectors(css: Container, { loaded }: Names): void {
  css.walkRules((rule) => {
    const followed = matchingLoads(rule.selector, loaded);
    if (followed !== rule.selector) rule.selector = followed;
  });
}

function withValues(text: string, node: Node, names: Names, leave: Leave): string {
  const { index, 0: opening } = CALL.exec(maskOpaque(text)) ?? { index: -1, 0: "" };
  if (index < 0) return text;
  const end = index + maskNested(text.slice(index)).indexOf(")", opening.length) + 1 || text.length;
  const call = text.slice(index, Math.max(end, index + opening.length));
  const value = names.tailwind.evaluate(call);
  if (value === undefined) leave(offsetOf(node), `Tailwind has no value for \`${call}\`. Write one.`);
  return text.slice(0, index) + (value ?? call) + withValues(text.slice(index + call.length), node, names, leave);
}

/** `@variant dark { … }` and `@screen md { … }` become the blocks that they stand for. */
function expandVariant(node: AtRule, { tailwind }: Names, leave: Leave): void {
  const alternatives = node.nodes ? tailwind.conditionsOf(node.params) : [];
  if (!alternatives.length) {
    leave(offsetOf(node), `Tailwind has no variant \`${node.params}\`.`);
    return;
  }
  const blocks = alternatives.flatMap((heads) => {
    const [outer] = parse(`${heads.map((head) => `${head} {`).join(" ")}${" }".repeat(heads.length)}`).nodes;
    let inner = outer as Rule;
    while (inner.first) inner = inner.first as Rule;
    inner.append(node.clone().nodes ?? []).raws = { ...node.raws, before: inner.raws.before ?? " " };
    return outer ? Object.assign(outer, { raws: { ...outer.raws, before: node.raws.before } }) : [];
  });
  node.replaceWith(blocks);
}

function convertApply(node: AtRule, css: Root, names: Names, leave: Leave): void {
  const { tailwind } = names;
  const written = node.params.split(/\s+/).filter(Boolean);
  const words = written.filter((word) => !/^(?:#\{)?!important\}?$/.test(word));
  const known = words.flatMap((word) => names.of(word) ?? []);
  const unknown = words.filter((word) => !names.of(word) && !copyPlainClass(word, node, css, names));
  for (const word of unknown) leave(offsetOf(node), `Tailwind has no \`${word}\` to apply.`);
  for (const name of known) names.used.add(name);
  // Tailwind applies in the order of its cascade, and Alchira in the order that is written.
  const sorted = tailwind
    .sort(known)
    .map((name) => (words.length < written.length && !/!/.test(name) ? `${name}!` : name));
  if (!sorted.length && !unknown.length) {
    node.remove();
    return;
  }
  node.assign({ name: "--apply", params: [...sorted, ...unknown].join(" ") });
  const { parent } = node;
  if (parent?.last === node) parent.raws.semicolon = true;
  // An apply goes to the start of its block, so one that overrides what stands before it needs a block of its own.
  const before = parent?.nodes.slice(0, parent.index(node)) ?? [];
  if (!overrides(known, before, names)) return;
  node.replaceWith(
    Object.assign(parse(`& { ${node}; }`).first as Rule, {
      raws: { before: node.raws.before, after: " ", semicolon: true },
    }),
  );
}

/** Whether these names may set a property that the nodes do. Properties count as one if they start alike. */
function overrides(applied: readonly string[], nodes: readonly ChildNode[], { tailwind }: Names): boolean {
  const family = (property: string): string =>
    property.replace(/^(?:top|right|bottom|left)$/, "inset").replace(/(?<=[a-z])-.*/, "");
  const earlier = new Set<string>();
  for (const node of nodes) {
    if (node.type === "decl") earlier.add(family(node.prop));
    else if (node.type !== "comment" && node.nodes) return true;
  }
  return applied.some((name) => {
    const css = earlier.size ? tailwind.compile(partsOf(name).utility) : undefined;
    return (
      earlier.size > 0 &&
      (!css || css.walkDecls(({ prop }) => (earlier.has(family(prop)) ? false : undefined)) === false)
    );
  });
}

/** Tailwind 3 applies any class of the stylesheet. Its rules are copied, as only a library's class can be applied. */
function copyPlainClass(name: string, apply: AtRule, css: Root, { tailwind }: Names): boolean {
  const isOwner = (selector: string): boolean => classesIn(selector).includes(name);
  const rules = css.nodes.filter(
    (node): node is Rule => node.type === "rule" && node !== apply.parent && node.selectors.some(isOwner),
  );
  if (tailwind.major !== 3) return false;
  for (const rule of rules) {
    const selectors = rule.selectors
      .filter(isOwner)
      .map((it) => replaceClasses(it, (other) => (other === name ? "&" : undefined)));
    apply.before(
      rule.selector === `.${escapeIdentifier(name)}` ? (rule.clone().nodes ?? []) : rule.clone({ selectors }),
    );
  }
  return rules.length > 0;
}
