import { headsIn, type Optimised, type Piece } from "./piece.ts";
import { shortenSelector } from "./shorten.ts";

/** `:-webkit-any(` or `:-moz-any(`, the forerunners of `:is()`. */
const ANY = /:-\w+-any\(/;
/** A prefixed pseudo-class or pseudo-element, which Lightning CSS may drop or respell. */
const PREFIXED = /:-(?:webkit|moz|ms|o)-/i;

export function optimiseSelector({ written, css, readable }: Piece): Optimised {
  const texts = headsIn(css, "selector");
  const standard = texts.pop();
  const own = readable ? written : shortenSelector(written);
  if (standard === undefined) return { texts: [own] };
  const keepsWritten = PREFIXED.test(written) || (readable && !texts.length && !PREFIXED.test(standard));
  // `:-webkit-any(p)` is as specific as a class, so it must not reach a browser that knows `:is(p)`.
  const forerunners = ANY.test(written) ? [] : texts.filter((text) => ANY.test(text));
  return {
    texts: [...texts.filter((text) => !forerunners.includes(text)), keepsWritten ? own : standard],
    ...(forerunners.length > 0 && { guarded: [{ condition: "@supports not selector(:is(a))", texts: forerunners }] }),
  };
}
