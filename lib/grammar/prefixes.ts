import { proseSelector } from "../../scaffold/flavour/prose.ts";
import type { Tokens } from "../../scaffold/flavour/types.ts";
import { replaceMentions } from "../style/classes.ts";
import { escapeIdentifier, splitOutside } from "../style/css-text.ts";
import type { Hashrule, Hashrules, PrefixGrammar } from "../style/hashrules.ts";
import { wrapperHeads } from "../style/wrappers.ts";
import {
  anchored,
  attributeCondition,
  bracketCondition,
  insideOf,
  positionCondition,
  supportCondition,
} from "./bracket-conditions.ts";
import {
  type Condition,
  conditionOf,
  ofAncestor,
  ofDescendant,
  ofRelative,
  onSelector,
  opposites,
  textOf,
  withMentions,
} from "./conditions.ts";
import { labelPattern } from "./modifiers.ts";
import { compoundKey, PrefixOrder, slotKey, valueKey } from "./prefix-order.ts";
import { isSound, NOWHERE, type RuleCheck } from "./soundness.ts";
import { widthKey, widthOf, widthPrefix } from "./widths.ts";

/** A prefix's meaning. It holds under any one of the conditions. `key` sorts prefixes as Tailwind does. */
export interface Reading {
  conditions: Condition[];
  key: string;
}

const COMPOUND = /^(group|peer|has|not|in)-(.+)$/s;
const WITH_VALUE = /^(data|aria|supports|nth(?:-last)?(?:-of-type)?)-(.+)$/s;
/** No real prefix joins more, and each `not-` may double the conditions. */
const MOST_COMPOUNDED = 6;

/** Reads the prefixes that no table could list: `data-[side=top]`, `group-hover/menu`, `not-md`, `[&>p]`. */
export class Prefixes implements PrefixGrammar {
  readonly restates: boolean;
  readonly #tokens: Tokens;
  readonly #parses: RuleCheck;
  #order: PrefixOrder | undefined;

  /** With `likeTailwind`, the built-in prefixes are read anew too. */
  constructor(tokens: Tokens, likeTailwind: boolean, parses: RuleCheck) {
    this.#parses = parses;
    this.#tokens = tokens;
    this.restates = likeTailwind;
  }

  derive(name: string, hashrules: Hashrules): Hashrule | undefined {
    const listed = hashrules.listed(name);
    const reading = this.#read(name, hashrules, 0);
    const holdsOwnText = /[[(]/.test(name) && !listed;
    if (!reading || (holdsOwnText && !reading.conditions.every((it) => isSound(it, this.#parses)))) return undefined;
    if (!this.restates) this.#order ??= new PrefixOrder(hashrules, (it) => this.#read(it, hashrules, 0, true)?.key);
    const order = this.#order?.among(reading.key) ?? reading.key;
    if (listed?.at) return { ...listed, order };
    const [marked = "", ...alternatives] = reading.conditions.map(textOf);
    const text = replaceMentions(marked, (it) => `.${escapeIdentifier(it)}`);
    return { ...listed, name, text, withMentions: marked, alternatives, order, base: baseOf(name, hashrules) };
  }

  /** With `onlyKey`, the conditions of listed prefixes are not worked out. */
  #read(name: string, hashrules: Hashrules, depth: number, onlyKey = false): Reading | undefined {
    if (depth > MOST_COMPOUNDED || name.startsWith("-")) return undefined;
    const listed = hashrules.listed(name);
    const parsed = listed?.at ? undefined : this.#parse(name, hashrules, depth, onlyKey);
    if (!listed) return parsed?.conditions.length ? parsed : undefined;
    if (this.restates && parsed?.conditions.length) return parsed;

    const width = listed.at && widthOf(listed.text);
    const key = parsed?.key ?? (width ? widthKey(width) : slotKey(name, listed));
    if (onlyKey) return { conditions: [onSelector("&")], key };
    const text = listed.at ? listed.text : withMentions(listed.text);
    const heads = wrapperHeads(text, NOWHERE, hashrules, () => {});
    if (this.restates && name === "hover" && !listed.at) heads?.unshift("@media (hover: hover)");
    const others = (listed.alternatives ?? []).map((it) => wrapperHeads(it, NOWHERE, hashrules, () => {}) ?? []);
    return heads && { conditions: [heads, ...others].map(conditionOf), key };
  }

  #parse(name: string, hashrules: Hashrules, depth: number, onlyKey: boolean): Reading | undefined {
    const one = (condition: Condition | undefined, key: string): Reading | undefined =>
      condition && { conditions: [condition], key };
    const inside = insideOf(name);
    if (inside) return one(bracketCondition(inside), `~${anchored(inside)}`);

    const [, root, key = ""] = WITH_VALUE.exec(name) ?? [];
    if (root === "supports") return one(supportCondition(key), valueKey(root, key));
    if (root)
      return one((root.startsWith("nth") ? positionCondition : attributeCondition)(root, key), valueKey(root, key));

    const [, compound, rest] = COMPOUND.exec(name) ?? [];
    if (compound && rest && name !== "in-range") {
      return compounded(compound, rest, (inner) => this.#read(inner, hashrules, depth + 1, onlyKey));
    }
    const prose = proseSelector(name);
    if (prose) return one(onSelector(withMentions(prose.selector)), `}${String(prose.order).padStart(2, "0")}`);
    return widthPrefix(name, hashrules, this.#tokens);
  }
}

/** `group-`, `peer-`, `has-`, `not-` or `in-`, before any other prefix. */
function compounded(root: string, rest: string, read: (name: string) => Reading | undefined): Reading | undefined {
  const takesLabel = root === "group" || root === "peer";
  const [name = "", label, ...surplus] = takesLabel ? splitOutside(rest, "/") : [rest];
  if (surplus.length || (label !== undefined && !labelPattern().test(label))) return undefined;
  const inside = root === "has" ? insideOf(name) : undefined;
  const inner =
    inside && /^[>+~]/.test(inside)
      ? { conditions: [onSelector(withMentions(inside))], key: `~${inside}` }
      : read(name);
  const [condition, ...others] = inner?.conditions ?? [];
  if (!inner || !condition || others.length) return undefined;
  const marker = label ? `${root}/${label}` : root;
  const conditions = takesLabel
    ? ofRelative(condition, marker, root === "group" ? " " : " ~ ")
    : (root === "has" ? ofDescendant : root === "in" ? ofAncestor : opposites)(condition);
  return { conditions, key: compoundKey(root, inner.key, label) };
}

/** The project's hashrule inside a prefix: `hocus` in `not-group-hocus/menu`, or `3xl` in `max-3xl`. */
function baseOf(name: string, hashrules: Hashrules): string | undefined {
  const [, inner] = /^(?:group|peer|has|not|in|min|max)-([^/]+)/.exec(name) ?? [];
  return inner && (hashrules.listed(inner)?.at ? inner : baseOf(inner, hashrules));
}
