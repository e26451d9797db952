import selectorParser, { type Attribute, type Node } from "postcss-selector-parser";
import type { Rule } from "../../style/nodes.ts";
import { SELF } from "../../style/selectors.ts";

/** An attribute that changes how a symbol looks when its tag has it. */
export interface Variant {
  attribute: string;
  /** The values that rules ask for, as first written. */
  values: string[];
  /** Some rule asks only that the attribute be there. */
  flag: boolean;
}

export function variantsOf(rules: readonly Rule[]): Variant[] {
  const variants = new Map<string, Variant>();
  const selectors = new Set(rules.flatMap((rule) => rule.selectors).filter((it) => it.includes("[")));
  for (const { attribute, value } of [...selectors].flatMap(ownAttributes)) {
    const variant = variants.get(attribute) ?? { attribute, values: [], flag: false };
    if (value === undefined) variant.flag = true;
    else if (!variant.values.includes(value)) variant.values.push(value);
    variants.set(attribute, variant);
  }
  return [...variants.values()];
}

/**
 * Whether a variant is a look to choose, as `size` and `aria-pressed` are. A style tests `class`, `style`, `hidden` and
 * `popover` for its own workings.
 */
export function isOffered({ attribute }: Variant): boolean {
  return /^(?!(?:class|style|hidden|popover)$)[a-z_][\w.:-]*$/i.test(attribute);
}

function ownAttributes(selector: string): Attribute[] {
  const found: Attribute[] = [];
  try {
    selectorParser()
      .astSync(selector)
      .walkClasses((node) => {
        if (`.${node.value}` === SELF) found.push(...attributesAround(node));
      });
  } catch {
    // The optimiser reports a malformed selector.
  }
  return found;
}

/** The attribute selectors on the same element as a node: `[a]` and `[b]` for the class in `:where(.x[a])[b]`. */
function attributesAround(node: Node): Attribute[] {
  const compound = compoundOf(node);
  const pseudo = node.parent?.parent as Node | undefined;
  const isSubject = compound.at(-1) === node.parent?.last;
  return [
    ...compound.flatMap(attributesIn),
    ...(pseudo && isLogical(pseudo) && isSubject ? attributesAround(pseudo) : []),
  ];
}

function attributesIn(node: Node): Attribute[] {
  if (node.type === "attribute") return [node];
  if (node.type !== "pseudo" || !isLogical(node)) return [];
  return node.nodes.flatMap(({ last }) => (last ? compoundOf(last).flatMap(attributesIn) : []));
}

function compoundOf(node: Node): Node[] {
  const siblings: Node[] = node.parent?.nodes ?? [];
  const position = siblings.indexOf(node);
  const before = siblings.findLastIndex(({ type }, index) => type === "combinator" && index < position);
  const after = siblings.findIndex(({ type }, index) => type === "combinator" && index > position);
  return siblings.slice(before + 1, after < 0 ? undefined : after);
}

function isLogical({ type, value = "" }: Node): boolean {
  return type === "pseudo" && /^:(?:is|where|not)$/i.test(value);
}
