import { maskNested, splitOutside } from "../../style/css-text.ts";

/** Lists of queries. It holds where each list has a query that holds, just as nested `@media` rules do. */
type Lists = string[][];

/** The most at-rules that one may become. */
const MOST_NESTED = 16;
/** A comparison, an `or`, a negated feature, or brackets around a condition. */
const LEVEL_4 = /[<>=]|\b(?:not|or) \(|(?<![\w-])\(\s*\(/i;
const MIRRORED: Readonly<Record<string, string>> = { "<": ">", ">": "<", "<=": ">=", ">=": "<=", "=": "=" };

/**
 * Says the same without Media Queries 4. Before it, there were no comparisons and no `or`, and `not` could only negate a
 * whole query. So a negated feature gets an at-rule of its own, and the at-rules are nested.
 *
 *     @media (1px <= width < 2px)
 *     @media (min-width: 1px) { @media not all and (min-width: 2px) { … } }
 */
export function inLevel3(condition: string): string[] {
  if (!LEVEL_4.test(condition)) return [condition];
  const lists = anyOf(splitOutside(condition.slice("@media".length), ",").map((query) => read(query, false)));
  return lists.length > MOST_NESTED ? [condition] : lists.map((list) => `@media ${list.join(", ")}`);
}

function read(text: string, isNegated: boolean): Lists {
  if (/^not /i.test(text)) return read(text.slice("not ".length), !isNegated);
  const joint = / (?:and|or) /i.exec(maskNested(text))?.[0];
  if (joint) {
    const operands = splitOutside(text, joint).map((operand) => read(operand, isNegated));
    return /and/i.test(joint) === isNegated ? anyOf(operands) : allOf(operands);
  }
  const isFeature = text.startsWith("(");
  const inner = text.slice(1, -1).trim();
  if (isFeature && /^(?:not )?\(/i.test(inner)) return read(inner, isNegated);
  const bounds = isFeature && boundsOf(inner);
  if (bounds) return read(bounds, isNegated);
  return [[isNegated ? `not ${isFeature ? "all and " : ""}${text}` : text]];
}

/** `1px <= width < 2px` as `(min-width: 1px) and (not (min-width: 2px))`. Nothing if there is no comparison. */
function boundsOf(feature: string): string | undefined {
  const [left = "", first, middle = "", second, right = ""] = feature.split(/\s*([<>]=?|=)\s*/);
  if (!first) return undefined;
  if (second) return `${bound(middle, MIRRORED[first], left)} and ${bound(middle, second, right)}`;
  return /^[a-z-]+$/i.test(left) ? bound(left, first, middle) : bound(middle, MIRRORED[first], left);
}

function bound(name: string, operator: string | undefined, value: string): string {
  if (operator === "=") return `(${name}: ${value})`;
  const end = operator === ">=" || operator === "<" ? "min-" : "max-";
  // The `min-` of a prefixed feature follows the prefix: `-webkit-min-device-pixel-ratio`.
  const feature = `(${name.replace(/^(?:-\w+-)?/, `$&${end}`)}: ${value})`;
  return operator?.endsWith("=") ? feature : `(not ${feature})`;
}

function allOf(operands: Lists[]): Lists {
  const lists = operands.flat();
  const canJoin = ([query = "", other]: string[]): boolean => !other && !query.startsWith("not ");
  const joined = lists.filter(canJoin).join(" and ");
  return [...(joined ? [[joined]] : []), ...lists.filter((list) => !canJoin(list))];
}

/** `a and b, c` is `a, c` around `b, c`. One list past the limit is enough to show that it was passed. */
function anyOf(operands: Lists[]): Lists {
  return operands.reduce((before, lists) =>
    before.flatMap((one) => lists.map((other) => [...one, ...other])).slice(0, MOST_NESTED + 1),
  );
}
