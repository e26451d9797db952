import { maskNested } from "../style/css-text.ts";

/**
 * Declarations such as `--x:0px`, `transform:…` or `background:…` (but not `background:#fff`). Minifying these changes
 * what a browser computes, or how it animates.
 */
const FRAGILE_PROPERTY = /^(?:--|transform:|translate:|rotate:|scale:|(?:background|mask)(?:-position)?:(?!#\w+$))/i;
/**
 * Lightning CSS computes `color-mix(…)` and `rgb(from …)` less precisely than a browser, and drops prefixes as in
 * `-webkit-box`.
 */
const FRAGILE_TEXT = /color-mix\(|\(from |(?:^|[^\w-])-(?:webkit|moz|ms|o)-/i;

/** A number of six or more characters, such as `33.3333`. */
const PRECISE_NUMBER = /\d[\d.]{5,}/g;
/** A number without a unit, other than zero: the `:100` of `width:100`, or the ` .5` of `margin:0 .5`. */
const UNITLESS_NUMBER = /[\s:(,/]-?(?:0*[1-9]\d*\.?\d*|0*\.\d+)(?![\w%.])/;

const count = (text: string, piece: string): number => text.split(piece).length;

const countParts = (text: string): number => maskNested(text).match(/[^\s,/)]+/g)?.length ?? 0;

/** `width: 100` is ignored by a browser, but becomes `width: 100px`. */
export function inventsUnits(written: string, optimised: string): boolean {
  return count(optimised, "px") > count(written.toLowerCase(), "px") && UNITLESS_NUMBER.test(written);
}

/** Whether a shorter spelling could mean something else than what was written. */
export function mayDiffer(written: string, optimised: string): boolean {
  if (FRAGILE_PROPERTY.test(written) || FRAGILE_TEXT.test(written) || inventsUnits(written, optimised)) return true;
  // What is left out of a shorthand is not always a default: `animation: none 1s` loses its duration.
  if (written.includes(" ") && countParts(optimised) < countParts(written)) return true;
  // Numbers are cut to six digits, and 33.3333% of 300px is not 100px.
  const numbers = optimised.replace(/#\w+/g, "").match(PRECISE_NUMBER);
  const given: string[] = (numbers && written.match(PRECISE_NUMBER)) || [];
  return numbers?.some((number) => !given.includes(number)) ?? false;
}

/**
 * Declarations with the same key are folded into one, wrongly, when Lightning CSS finds them in one rule. We never
 * show it two at once, but a bundler's own pass would.
 */
export function foldingKey(property: string): string | undefined {
  if (property.startsWith("--")) return undefined;
  const name = property.toLowerCase().replace(/^-\w+-/, "");
  if (/^(?:translate|rotate|scale)$/.test(name)) return "transform";
  return /^animation-(?:timeline|range)/.test(name) ? "animation" : name;
}
