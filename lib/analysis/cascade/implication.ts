import { splitOutside } from "../../style/css-text.ts";

const IMPLIED: Readonly<Record<string, readonly string[]>> = {
  "&:focus-visible": ["&:focus", "&:focus-within"],
  "&:focus": ["&:focus-within"],
};

/**
 * A query with one limit on a size, in either syntax.
 *
 *     @media (min-width: 48rem)      @container card (width <= 400px)
 */
const BOUND =
  /^(@media|@container(?: [\w-]+)?) \((?:(min|max)-([a-z-]+) ?: ?|([a-z-]+) ?([<>]=?) ?)([\d.]+)(px|r?em)\)$/i;

/** An at-rule as the tests that must all pass: `@media print and (color)` is `@media print` and `@media (color)`. */
export function testsOf(atRule: string): string[] {
  const [, lead, query = ""] = /^(@media|@supports) ?(.*)$/is.exec(atRule) ?? [];
  const isConjunction = lead && splitOutside(query, ",").length === 1 && !/^not\b/i.test(query);
  return isConjunction ? splitOutside(query, " and ").map((test) => `${lead} ${test}`) : [atRule];
}

/** Whether `test` must pass whenever `given` does: `(min-width: 48rem)` implies `(width >= 40rem)`. */
export function implies(given: string, test: string): boolean {
  if (given === test || IMPLIED[given]?.includes(test)) return true;
  const [a, b] = [boundOf(given), boundOf(test)];
  if (!a || a.feature !== b?.feature) return false;
  return a.limit > b.limit || (a.limit === b.limit && (a.isStrict || !b.isStrict));
}

/** Reads a query's limit. An upper limit is negated, so that a higher number is always the stricter one. */
function boundOf(test: string): { feature: string; limit: number; isStrict: boolean } | undefined {
  const [, atRule, prefix, prefixed, compared, operator = "", size, unit] = BOUND.exec(test) ?? [];
  if (!atRule) return undefined;
  const sign = prefix === "min" || operator.startsWith(">") ? 1 : -1;
  // Pixels and ems cannot be compared, as the font size is unknown. In a media query, `em` and `rem` are equal.
  const scale = atRule === "@media" ? unit?.replace("r", "") : unit;
  return {
    feature: [atRule, prefixed ?? compared, sign, scale].join(),
    limit: sign * Number(size),
    isStrict: operator.length === 1,
  };
}
