import { replaceOutside } from "../../style/css-text.ts";
import { atRuleName } from "../../style/nodes.ts";
import { inLevel3 } from "./media-queries.ts";
import { headsIn, type Optimised, type Piece } from "./piece.ts";
import { shorten } from "./shorten.ts";

/** The ` > =` of `(width > =1px)`, as Prettier may split a wrapper's name. Lightning CSS reads it, but browsers do not. */
const SPLIT_COMPARISON = / ?[<>] =/g;

/** The author's condition, unless the targets need a prefixed feature in it, or a media query in older syntax. */
export function optimiseCondition({ written, css, hasOldTarget, readable }: Piece): Optimised {
  const name = atRuleName(written);
  const rewritten = headsIn(css, "condition").at(-1) ?? written;
  const isPrefixed = (name === "supports" || name === "media") && countPrefixes(rewritten) > countPrefixes(written);
  const text = isPrefixed ? rewritten : replaceOutside(written, SPLIT_COMPARISON, (it) => it.replaceAll(" ", ""));
  const texts = name === "media" && hasOldTarget ? inLevel3(text) : [text];
  return { texts: readable ? texts : texts.map(shorten) };
}

/** Counts features such as `(-webkit-mask:`. */
function countPrefixes(css: string): number {
  return css.match(/\(-\w+-/g)?.length ?? 0;
}
