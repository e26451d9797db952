import { wordFor } from "../../link/loads.ts";
import type { Project } from "../../project/project.ts";
import type { Property } from "../../style/nodes.ts";
import type { Styles } from "../../symbols/styles.ts";
import type { StyleSymbol } from "../../symbols/types.ts";
import { type Contender, type Criterion, decidedBy, impliesTests } from "../cascade/contenders.ts";
import { AS_WRITTEN, type ElementStyle } from "../cascade/element-style.ts";
import { holderOf } from "../cascade/rule-index.ts";
import { isPrivate, replaceVariables } from "../cascade/variables.ts";
import { type Position, type PositionOf, positionsIn } from "../index/positions.ts";
import type { PageElement } from "../page/element.ts";

/** An element, by its name and the place that wrote it. */
export interface TagAt {
  tag: string;
  at: Position | null;
}

/** A declaration, and how it came to the tag. */
export interface Declared {
  /** As written: it may be a shorthand, or a logical property. */
  property: string;
  value: string;
  /** The value with the utilities' private variables filled in. */
  shown: string;
  important: boolean;
  /** The load as it is written; else `style`, `browser`, or the selector in global CSS or the page's own. */
  source: string;
  /** For a nested rule, the element that has the load. */
  on: TagAt | null;
  /** The selector as the browser has it, less any pseudo-element. Null for the `style` attribute. */
  selector: string | null;
  /** The symbols that it was applied through, from the loaded one down. */
  via: string[];
  /** Where it is written. Null for a utility, which has no source. */
  at: Position | null;
  /** The tests that must all pass. */
  when: string[];
  /** False if the markup fails a test for good, as with a rule for another variant. */
  possible: boolean;
}

export interface Winner extends Declared {
  /** Whether it wins for the tag as it is written: without hover or focus, and with no at-rule in force. */
  asWritten: boolean;
  /** What it beats whenever both hold, strongest first. */
  overrides: (Declared & { by: Criterion })[];
}

/** A load as an element's tag has it; else the selector of the rule, or `style`. */
export function sourceOf({ rule, isOwn }: Contender, element: PageElement): string {
  if (!rule?.load) return rule ? (rule.origin === "browser" ? "browser" : rule.written) : "style";
  const { load } = rule;
  const holder = isOwn ? element : holderOf(element, load.className);
  return holder?.loads.find((it) => it.load === load)?.word ?? wordFor(load, load.step);
}

/** Puts an element's contenders into words. */
export class Outcomes {
  readonly #styles: Styles;
  readonly #positionOf: PositionOf;

  constructor(project: Project) {
    this.#styles = project.stages.styles;
    this.#positionOf = positionsIn(project);
  }

  tagAt({ name, at }: PageElement): TagAt {
    return { tag: name.replace(/^#/, ""), at: at?.path ? this.#positionOf(at) : null };
  }

  /** A declaration can win unless a stronger one holds whenever it does. */
  winners(sorted: readonly Contender[], element: PageElement, style: ElementStyle): Winner[] {
    const implies = (one: Contender, other: Contender): boolean => impliesTests(one.tests, other.tests);
    const describe = (it: Contender): Declared => this.declared(it, element, style);
    const canWin = sorted.filter(
      (it, position) => !sorted.slice(position + 1).some((stronger) => implies(it, stronger)),
    );
    // `&, &[size=m] { … }` gives one declaration twice. List it once, unless another ranks between the two.
    const live = canWin.filter((it, position) => {
      const before = canWin[position - 1];
      return !(before?.property === it.property && implies(it, before));
    });
    const atRest = live.findLast(AS_WRITTEN);
    return live.map((winner) => {
      const weaker = sorted.slice(0, sorted.indexOf(winner)).filter(({ property }) => property !== winner.property);
      const beaten = weaker.filter((it) => implies(winner, it) || (!canWin.includes(it) && implies(it, winner)));
      const overrides = beaten.reverse().map((it) => ({ ...describe(it), by: decidedBy(winner, it) }));
      return { ...describe(winner), asWritten: winner === atRest, overrides };
    });
  }

  declared(contender: Contender, element: PageElement, style: ElementStyle): Declared {
    const { property, rule, tests, isOwn, match } = contender;
    const { name, value, important } = property;
    const holder = rule?.load && !isOwn ? holderOf(element, rule.load.className) : undefined;
    const at = rule ? property : element.styleAt;
    return {
      property: name,
      value,
      shown: withoutPrivate(value, contender, style) ?? "unset",
      important,
      source: sourceOf(contender, element),
      on: holder ? this.tagAt(holder) : null,
      selector: rule?.selector ?? null,
      via: rule?.load ? this.#appliedThrough(rule.load.symbol, property, []).map((it) => it.name) : [],
      at: at?.path ? this.#positionOf(at) : null,
      when: tests,
      possible: match !== "never",
    };
  }

  /** The chain of applied symbols that a declaration came through. Applying shares the object, so identity traces it. */
  #appliedThrough(symbol: StyleSymbol, property: Property, chain: StyleSymbol[]): StyleSymbol[] {
    const holds = (it: StyleSymbol): boolean =>
      this.#styles.of(it).rules.some(({ properties }) => properties.includes(property));
    const next = this.#styles
      .of(symbol)
      .dependencies.find((it) => it.how === "apply" && !chain.includes(it.symbol) && holds(it.symbol));
    return next ? this.#appliedThrough(next.symbol, property, [...chain, next.symbol]) : chain;
  }
}

/**
 * Fills in each private variable with what it is where this declaration holds. As in a browser, one that has neither a
 * value nor a fallback leaves the whole text without a value.
 */
function withoutPrivate(
  value: string,
  contender: Contender,
  style: ElementStyle,
  reading: string[] = [],
): string | undefined {
  let isValid = true;
  const holds = (it: Contender): boolean => it.holdsAsWritten || impliesTests(contender.tests, it.tests);
  const filled = replaceVariables(value, (name, fallback, call) => {
    if (!isPrivate(name) || reading.includes(name)) return call;
    const set = (style.setting(name, contender.target).findLast(holds) ?? style.winner(name, holds)?.contender)
      ?.property.value;
    const fill = (text: string | undefined): string | undefined =>
      text === undefined ? undefined : withoutPrivate(text, contender, style, [...reading, name]);
    const text = fill(set === "initial" ? undefined : set) ?? style.registered(name, "initial-value") ?? fill(fallback);
    if (text === undefined) isValid = false;
    return text ?? "";
  });
  if (!isValid) return undefined;
  if (filled === value) return value;
  // An unused slot of `box-shadow` holds a shadow that paints nothing.
  return filled
    .replace(/0 0 #0000\s*,\s*|,\s*0 0 #0000$/g, "")
    .replace(/\s+/g, " ")
    .trim();
}
