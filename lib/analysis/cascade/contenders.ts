import { plainBody } from "../../scan/body.ts";
import type { Property } from "../../style/nodes.ts";
import { parseStyle } from "../../style/parse.ts";
import type { SheetRule } from "../page/sheet.ts";
import { implies } from "./implication.ts";
import type { Matched } from "./rule-index.ts";

/** What the cascade compares, in order. The first difference decides. */
const CRITERIA = ["origin", "importance", "style attribute", "layer", "specificity", "scope", "order"] as const;

/** What decided between two declarations. A step is compiled to specificity or to a layer. */
export type Criterion = (typeof CRITERIA)[number] | "step";

/** One declaration that may style an element, through one selector. Its tests include the at-rules around it. */
export interface Contender extends Pick<Matched, "target" | "isOwn" | "match" | "tests" | "openTests"> {
  property: Property;
  /** Undefined for the `style` attribute. */
  rule: SheetRule | undefined;
  /** Whether its selector matches as the page opens, and its load is surely there. */
  isMatchedAsWritten: boolean;
  /** Whether it applies as the page opens: without hover, focus or the like, and under no at-rule. */
  holdsAsWritten: boolean;
  /** One number for each of `CRITERIA` but the last. Higher is stronger. */
  rank: number[];
}

/** Makes contenders for the pages that have the same layers. The elements that share a match share its contenders. */
export class Contenders {
  readonly #layers: readonly string[];
  readonly #known = new WeakMap<Matched, Contender[]>();

  /** `layers` are the page's, weakest first. */
  constructor(layers: readonly string[]) {
    this.#layers = layers;
  }

  /** The declarations of some rules and of a `style` attribute, weakest first. Those of one rank keep their order. */
  of(matches: readonly Matched[], style: string): Contender[] {
    const all: Contender[] = [];
    for (const matched of matches) {
      const known = this.#known.get(matched);
      const contenders = known ?? contendersOf(matched, this.#layers.indexOf(matched.rule.layer));
      if (!known) this.#known.set(matched, contenders);
      for (const it of contenders) all.push(it);
    }
    return (style ? all.concat(inlineContenders(style)) : all).sort(compareContenders);
  }
}

function contendersOf({ rule, target, isOwn, match, ...own }: Matched, layer: number): Contender[] {
  const tests = [...new Set([...rule.tests, ...own.tests])];
  const openTests = [...new Set([...rule.tests, ...own.openTests])];
  const isLoaded = !own.openTests.some((it) => it.endsWith(" is loaded"));
  const isMatchedAsWritten = (match === "always" || match === "now") && isLoaded;
  const holdsAsWritten = isMatchedAsWritten && rule.tests.every(holdsOnScreen);
  return rule.properties.map((property): Contender => {
    const { important } = property;
    const rank = [
      Number(rule.origin !== "browser"),
      Number(important),
      0,
      // Layers rank important declarations in reverse.
      important ? -layer : layer,
      rule.specificity,
      Number(rule.isScoped),
    ];
    return { property, rule, target, isOwn, match, tests, openTests, isMatchedAsWritten, holdsAsWritten, rank };
  });
}

export const holdsOnScreen = (test: string): boolean => /^@media (?:only )?screen$/i.test(test);

function inlineContenders(style: string): Contender[] {
  // Alchira does not compile a `style` attribute, so its syntax errors are not reported.
  return parseStyle({ path: "", body: plainBody(style) }, () => {})
    .filter((node) => node.kind === "property")
    .map((property) => ({
      property,
      rule: undefined,
      target: "&",
      isOwn: false,
      match: "always",
      tests: [],
      openTests: [],
      isMatchedAsWritten: true,
      holdsAsWritten: true,
      rank: [1, Number(property.important), 1, 0, 0, 0],
    }));
}

const firstDifference = (a: Contender, b: Contender): number => a.rank.findIndex((it, at) => it !== b.rank[at]);

function compareContenders(a: Contender, b: Contender): number {
  const criterion = firstDifference(a, b);
  return (a.rank[criterion] ?? 0) - (b.rank[criterion] ?? 0);
}

export function decidedBy(winner: Contender, loser: Contender): Criterion {
  const criterion = CRITERIA[firstDifference(winner, loser)] ?? "order";
  const [above, below] = [winner.rule, loser.rule];
  const isStep = above && below && above.step > below.step;
  const isOurLayer = below?.layer.startsWith("alchira.") && above?.layer.startsWith("alchira.");
  return isStep && (criterion === "specificity" || (criterion === "layer" && isOurLayer)) ? "step" : criterion;
}

/** Whether `other` holds whenever `one` does. */
export function impliesTests(one: readonly string[], other: readonly string[]): boolean {
  return other.every((test) => one.some((given) => implies(given, test)));
}

/** Of the declarations for one longhand, those that win in some state: no stronger one holds whenever they do. */
export function possibleWinners(sorted: readonly Contender[]): Contender[] {
  const possible = sorted.filter(({ match }) => match !== "never");
  return possible.filter(
    (it, position) => !possible.slice(position + 1).some((stronger) => impliesTests(it.openTests, stronger.openTests)),
  );
}
