import { maskNested, replaceOutside } from "../../style/css-text.ts";

/**
 * CSS whose exact text a page can observe: a custom property, a `style()` query that compares one, and the arguments
 * of a custom function or a paint worklet.
 */
const EXACT_TEXT = /^--|style\(|--[\w-]*\(|paint\(/i;

const NEEDLESS = [
  // The spaces in `rgb( 1 , 2 )` and `(color: red)`. Old browsers need the one in `var(--a, )`.
  String.raw`(?<=[(,:]) (?!\))|(?<![,:]) (?=[,)])`,
  // Those in `1 / 2`, `1 * 2` and `width >= 1px`. Without its space, `/ *` would open a comment.
  "(?<![/*<>=]) (?:[/*]|[<>]=?) (?![/*<>=])",
  // The zero of `0.5`.
  String.raw`(?<=[ (,:]-?)0(?=\.\d)`,
  // `#aabbcc`, but not the id in `element(#aabbcc)`.
  String.raw`(?<=[ ,:])#([\da-f])\1([\da-f])\2([\da-f])\3(?![\w-])`,
];
const NEEDLESS_TEXT = new RegExp(NEEDLESS.join("|"), "gi");

/**
 * A shorter spelling of the same tokens. Lightning CSS's own is not used, as it goes further and is sometimes wrong:
 * it cuts numbers to six digits, turns `calc(4px - 6px)` into an invalid `-2px`, and drops parts of shorthands.
 */
export function shorten(css: string): string {
  if (css.search(NEEDLESS_TEXT) < 0 || EXACT_TEXT.test(css)) return css;
  return replaceOutside(css, NEEDLESS_TEXT, (found) => {
    if (found.startsWith("#")) return found.replace(/(\w)\w/g, "$1");
    return found === "0" ? "" : found.trim();
  });
}

/** Drops the spaces around combinators. Those in brackets stay, as a `+` there may be a sum's. */
export function shortenSelector(selector: string): string {
  const masked = maskNested(selector);
  return selector.replace(/ /g, (space, at: number) =>
    /[>+~]/.test(`${masked[at - 1]}${masked[at + 1]}`) && masked[at] === " " ? "" : space,
  );
}
