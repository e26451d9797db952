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
  /** One number for each of `CRITERIA`. Higher is stronger. */
  rank: number[];
}

/** The declarations of some rules and of a `style` attribute, weakest first. `layers` are the page's, weakest first. */
export function contendersOf(matches: readonly Matched[], style: string, layers: readonly string[]): Contender[] {
  const contenders = matches.flatMap(({ rule, order, target, isOwn, match, ...own }) => {
    const tests = [...new Set([...rule.tests, ...own.tests])];
    const openTests = [...new Set([...rule.tests, ...own.openTests])];
    const isLoaded = !own.openTests.some((it) => it.endsWith(" is loaded"));
    const isMatchedAsWritten = (match === "always" || match === "now") && isLoaded;
    const holdsAsWritten = isMatchedAsWritten && rule.tests.every(holdsOnScreen);
    const layer = layers.indexOf(rule.layer);
    return rule.properties.map((property, offset): Contender => {
      const { important } = property;
      const rank = [
        Number(rule.origin !== "browser"),
        Number(important),
        0,
        // Layers rank important declarations in reverse.
        important ? -layer : layer,
        rule.specificity,
        Number(rule.isScoped),
        order + offset / rule.properties.length,
      ];
      return { property, rule, target, isOwn, match, tests, openTests, isMatchedAsWritten, holdsAsWritten, rank };
    });
  });
  return [...contenders, ...inlineContenders(style)].sort(compareContenders);
}

export const holdsOnScreen = (test: string): boolean => /^@media (?:only )?screen$/i.test(test);

function inlineContenders(style: string): Contender[] {
  // Alchira does not compile a `style` attribute, so its syntax errors are not reported.
  return parseStyle({ path: "", body: plainBody(style) }, () => {})
    .filter((node) => node.kind === "property")
    .map((property, order) => ({
      property,
      rule: undefined,
      target: "&",
      isOwn: false,
      match: "always",
      tests: [],
      openTests: [],
      isMatchedAsWritten: true,
      holdsAsWritten: true,
      rank: [1, Number(property.important), 1, 0, 0, 0, order],
    }));
}

const firstDifference = (a: Contender, b: Contender): number => a.rank.findIndex((it, at) => it !== b.rank[at]);

export function compareContenders(a: Contender, b: Contender): number {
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
