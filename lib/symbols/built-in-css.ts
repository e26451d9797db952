import { plainBody } from "../scan/body.ts";
import type { Property, StyleNode } from "../style/nodes.ts";
import { parseStyle } from "../style/parse.ts";
import { BUILT_IN } from "./table.ts";

/**
 * One declaration with nothing to tidy, `padding: var(---spacing)`: no string, escape, comment, block or `!important`.
 */
const TIDY = /^([a-z-][a-z\d-]*): (?!.*(?:\/\*| {2}))([\w(#.-](?:[\w(),#.%*/ -]*[\w)%])?)$/;

/** Reads the flavour's own CSS. Most utilities are a declaration or two, which are not worth a parser's start-up. */
export function parseBuiltIn(text: string): StyleNode[] {
  const { path } = BUILT_IN;
  const properties: Property[] = [];
  let start = 0;
  for (const piece of text.split("; ")) {
    const match = TIDY.exec(piece);
    if (!match) return parseFully(text);
    const end = Math.min(start + piece.length + ";".length, text.length);
    properties.push({
      kind: "property",
      path,
      start,
      end,
      name: match[1] ?? "",
      value: match[2] ?? "",
      important: false,
    });
    start = end + " ".length;
  }
  return properties;
}

function parseFully(text: string): StyleNode[] {
  return parseStyle({ path: BUILT_IN.path, body: plainBody(text) }, ({ message }) => {
    throw new Error(`The flavour holds faulty CSS (${message}): ${text}`);
  });
}
