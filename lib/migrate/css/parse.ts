import type { CssSyntaxError, Root } from "postcss";
import parseWithPostcss from "postcss/lib/parse";
import { Refusal } from "../../analysis/refactor/refusal.ts";

/** A tree that prints as the very text that it came from. Throws where that is not CSS. */
export function parse(css: string): Root {
  // Without `prev`, a comment in the text could have a source map read from the disk.
  return parseWithPostcss(css, { map: { prev: false } }) as Root;
}

export function parseSheet(path: string, text: string): Root {
  try {
    return parse(text);
  } catch (error) {
    const { reason, line } = error as CssSyntaxError;
    throw new Refusal(`${path}:${line} is not valid CSS: ${reason}.`);
  }
}
