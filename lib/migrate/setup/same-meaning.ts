// Tailwind 3 and Alchira write the same style in other words. These functions tell when it is the same.
import type { Root } from "postcss";
import { transformEach } from "../../emit/lightning.ts";
import { conditionOf } from "../../grammar/conditions.ts";
import { replaceMentions } from "../../style/classes.ts";
import { maskNested } from "../../style/css-text.ts";
import type { Rule } from "../../style/nodes.ts";
import { SELF } from "../../style/selectors.ts";
import type { Trial } from "./trial.ts";

type Declaration = [property: string, value: string];

/** Helper variables that change nothing as long as they are only set. */
const HARMLESS = /^--tw-(?:border-style|font-weight|tracking)$/;
/** `padding-inline` or `border-block-color`. The groups are what stands around the axis, and the axis. */
const ON_AN_AXIS = /^(.*?)-(inline|block)(-color|-width)?$/;

/** With `opacities`, the project has names such as `bg-opacity-50`, which need the variable in each such colour. */
export function hasSameMeaning(name: string, theirs: Root, trial: Trial, opacities: ReadonlySet<string>): boolean {
  const [own, ...more] = trial.rulesOf(name) ?? [];
  const [other, ...others] = theirs.nodes;
  if (!own || more.length || own.conditions.length || own.selectors.join() !== SELF) return false;
  if (other?.type !== "rule" || others.length || /[\s>:]/.test(maskNested(other.selector))) return false;

  const ours = own.properties.flatMap(({ name: property, value }): Declaration[] => {
    if (HARMLESS.test(property) || value.includes("--tw-border-style")) return [];
    const plain = trial.withoutTokens(value).replace(/^var\(--tw-leading, *(.*)\)$/s, "$1");
    const [, lead, axis, tail = ""] = ON_AN_AXIS.exec(property) ?? [];
    const sides = axis === "inline" ? ["left", "right"] : ["top", "bottom"];
    return axis ? sides.map((side) => [`${lead}-${side}${tail}`.replace(/^inset-/, ""), plain]) : [[property, plain]];
  });
  const declarations = other.nodes.flatMap((node): Declaration[] =>
    node.type === "decl" ? [[node.prop, node.value]] : [],
  );
  const opacity = declarations
    .map(([property]) => property)
    .find((it) => /^--tw-\w+-opacity$/.test(it) && !opacities.has(it));
  const opaque = declarations.flatMap(([property, value]): Declaration[] =>
    property === opacity ? [] : [[property, value.replace(new RegExp(String.raw`var\(${opacity}(?:, 1)?\)`), "1")]],
  );
  return minified(ours) === minified(opaque);
}

function minified(declarations: readonly Declaration[]): string {
  const unprefixed = declarations.filter(
    ([property]) => !declarations.some(([other]) => property === `-webkit-${other}`),
  );
  const rules = unprefixed.map(([property, value]) => `a{${property}:${value.replace(/\s+/g, " ")}}`);
  return transformEach(rules, undefined)
    .map(({ css }, index) => css || rules[index])
    .sort()
    .join();
}

/** Whether one of Tailwind's variants selects what these rules of a prefixed load do, and as specifically. */
export function hasSameCondition(theirs: readonly string[][], ours: readonly Rule[]): boolean {
  const write = (atRules: readonly string[], selector: string): string =>
    `${atRules.map((it) => `${it}{`).join("")}${selector}{a:b}${"}".repeat(atRules.length)}`;
  const rules = [
    ...theirs.map(conditionOf).map(({ atRules, selector = "&" }) => write(atRules, selector.replaceAll("&", SELF))),
    ...ours.map(({ conditions, selectors }) =>
      write(
        conditions.map(({ text }) => text),
        replaceMentions(selectors.join(), (it) => `.${it}`),
      ),
    ),
  ];
  const texts = transformEach(rules, undefined).map(({ css }) => css);
  return texts.slice(0, theirs.length).join() === texts.slice(theirs.length).join();
}
