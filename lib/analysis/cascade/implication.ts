import { splitOutside } from "../../style/css-text.ts";

const IMPLIED: Readonly<Record<string, readonly string[]>> = {
  "&:focus-visible": ["&:focus", "&:focus-within"],
  "&:focus": ["&:focus-within"],
};

const BOUND =
  /^(@media|@container(?: [\w-]+)?) \((?:(min|max)-([a-z-]+) ?: ?|([a-z-]+) ?([<>]=?) ?)([\d.]+)(px|r?em)\)$/i;

/** An at-rule as the tests that must all pass: `@media print and (color)` is `@media print` and `@media (color)`. */
export function testsOf(atRule: string): string[] {
  const [, lead, query = ""] = /^(@media|@supports) ?(.*)$/is.exec(atRule) ?? [];
  const isConjunction = lead && splitOutside(query, ",").length === 1 && !/^not\b/i.test(query);
  return isConjunction ? splitOutside(query, " and ").map((test) => `${lead} ${test}`) : [atRule];
}

/** Whether a test surely passes wherever another does, as `(width >= 40rem)` does at `(min-width: 48rem)`. */
export function implies(given: string, test: string): boolean {
  if (given === test || IMPLIED[given]?.includes(test)) return true;
  const [a, b] = [boundOf(given), boundOf(test)];
  if (!a || a.feature !== b?.feature) return false;
  return a.limit > b.limit || (a.limit === b.limit && (a.isStrict || !b.isStrict));
}

/** An upper bound is negated, so that a higher limit is always the narrower. */
function boundOf(test: string): { feature: string; limit: number; isStrict: boolean } | undefined {
  const [, atRule, prefix, prefixed, compared, operator = "", size, unit] = BOUND.exec(test) ?? [];
  if (!atRule) return undefined;
  const sign = prefix === "min" || operator.startsWith(">") ? 1 : -1;
  // A reader's font size decides how pixels and ems compare. In a media query, `em` is `rem`.
  const scale = atRule === "@media" ? unit?.replace("r", "") : unit;
  return {
    feature: [atRule, prefixed ?? compared, sign, scale].join(),
    limit: sign * Number(size),
    isStrict: operator.length === 1,
  };
}
