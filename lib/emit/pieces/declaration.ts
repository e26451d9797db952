import { maskOpaque, replaceOutside } from "../../style/css-text.ts";
import { declarationsIn, type Optimised, type Piece } from "./piece.ts";
import { shorten } from "./shorten.ts";

/** `hwb(…)` or `rgb(0 0 0)`. Lightning CSS turns these into hex for any targets, and old ones need that. */
const NEWER_SRGB = /\b(?:hwb|rgba?|hsla?)\((?!from )[^,()]*\)/i;

/** Colour syntax, newest first, each with a colour that tests for it. */
const COLOUR_TESTS: [RegExp, string][] = [
  [/\(\s*from /i, "lab(from red l a b)"],
  [/color-mix\(/i, "color-mix(in lab,red,red)"],
  [/okl(?:ab|ch)\(/i, "oklab(0% 0 0)"],
];

/**
 * A declaration always ends as the author's own, so a browser that understands it computes just that. From Lightning
 * CSS come only the prefixed forms and fallbacks that go before it.
 */
export function optimiseDeclaration(piece: Piece): Optimised {
  const { written, css } = piece;
  const own = piece.readable ? written : shorten(written);
  if (css === `a{${own}}`) return { texts: [own] };
  const { texts, guarded } = readRules(css);
  const [first] = texts;
  if (first === undefined || inventsUnits(written, first)) return { texts: [own] };
  if (guarded) return { texts, guarded: endingIn(own, guarded) };
  if (written.startsWith("--")) return { texts: [own] };

  const forPrefixes = /^transition(?:-property)?:/i.test(written) && prefixedTransition(own, css);
  if (forPrefixes) return { texts: [own], guarded: [forPrefixes] };
  return { texts: [...fallbacksAmong(texts, piece), own] };
}

/** Lightning CSS's declarations, less the last if that is only its own spelling of the author's. */
function fallbacksAmong(texts: string[], { written, css, untargeted }: Piece): string[] {
  const last = texts.at(-1) ?? "";
  if (untargeted === undefined)
    return texts.length > 1 && nameOf(last) !== nameOf(written) ? texts : texts.slice(0, -1);
  if (NEWER_SRGB.test(written)) return texts;
  if (css === untargeted) return [];
  return untargeted === `a{${last}}` ? texts.slice(0, -1) : texts;
}

/** A number without a unit, other than zero: the `:100` of `width:100`, or the ` .5` of `margin:0 .5`. */
const UNITLESS_NUMBER = /[\s:(,/]-?(?:0*[1-9]\d*\.?\d*|0*\.\d+)(?![\w%.])/;

/** `width: 100` is ignored by a browser, but Lightning CSS makes it `width: 100px`. */
function inventsUnits(written: string, rewritten: string): boolean {
  const countPixels = (text: string): number => text.split("px").length;
  return countPixels(rewritten) > countPixels(written.toLowerCase()) && UNITLESS_NUMBER.test(written);
}

function nameOf(declaration: string): string {
  return declaration.slice(0, declaration.indexOf(":")).toLowerCase();
}

/** Reads `a{color:red}@supports (…){a{color:lab(…)}}`. */
function readRules(css: string): Optimised {
  if (!css.includes("@supports") && css.startsWith("a{")) return { texts: declarationsIn(css) };
  const optimised: Optimised = { texts: [] };
  for (const { index, 1: condition = "", 2: rule = "" } of maskOpaque(css).matchAll(/(@[^{]*\{)?(a\{[^{}]*\})/g)) {
    const start = index + condition.length;
    const texts = declarationsIn(css.slice(start, start + rule.length));
    if (!condition) optimised.texts.push(...texts);
    else optimised.guarded = [...(optimised.guarded ?? []), { condition: condition.slice(0, -1), texts }];
  }
  return optimised;
}

/**
 * A value with `var()` cannot fall back, so Lightning CSS gives better colours under `@supports`. Its best is a
 * conversion to `lab()`, and the author's text takes that place.
 */
function endingIn(own: string, guarded: NonNullable<Optimised["guarded"]>): NonNullable<Optimised["guarded"]> {
  const test = COLOUR_TESTS.find(([syntax]) => syntax.test(own))?.[1];
  return guarded.map((it, index) =>
    index < guarded.length - 1
      ? it
      : { condition: test ? `@supports (color:${test})` : it.condition, texts: it.texts.with(-1, own) },
  );
}

/**
 * Lightning CSS adds `-webkit-mask` to a transition's list that has `mask`, which pairs each later property with the
 * wrong duration. Instead the name is swapped, in only those browsers that need the prefix.
 */
function prefixedTransition(own: string, css: string): { condition: string; texts: string[] } | undefined {
  const listed: string[] = own.slice(own.indexOf(":")).match(/[\w-]+/g) ?? [];
  const given: string[] = css.match(/[\w-]+/g) ?? [];
  const names = [...new Set(listed)].filter(
    (it) => given.includes(`-webkit-${it}`) && !listed.includes(`-webkit-${it}`),
  );
  if (!names.length) return undefined;
  const supports = (prefix: string): string => names.map((name) => `(${prefix}${name}:initial)`).join(" and ");
  const lacks = names.length > 1 ? `(not (${supports("")}))` : `(not ${supports("")})`;
  const text = replaceOutside(own, /(?<=[:, ])[\w-]+/g, (word) => (names.includes(word) ? `-webkit-${word}` : word));
  return { condition: `@supports ${supports("-webkit-")} and ${lacks}`, texts: [text] };
}
