const NAME = String.raw`[\w\u0080-\uFFFF-]`;
const TOKEN_START = String.raw`(?:[\s"'\x60=>}):.;@\\]|\\[nrt])`;

const SIGNS = new RegExp(
  [
    // A declared name, or a bare one in a class list.
    String.raw`\$${NAME}`,
    // A loader in front of a name or a printed value.
    String.raw`[~+=](?<=${TOKEN_START}.)[^\s"'\x60=+~>(]`,
    // A wrapper, a description or an insertion.
    String.raw`&(?:\s*=|(?<=\}&))`,
    // A private id, which a link to an anchor is not.
    String.raw`#(?<=${TOKEN_START}#)(?<!href=\\?["']?#)${NAME}+(?:[\s"'\\{<>@$/]|$)`,
    String.raw`<(?:sketch|unsafe|style\s*\/>|!--\s*s(?:tyle|ketch)\s*[:-])`,
    String.raw`\\<`,
    "@--a",
    // A token that is read or set.
    String.raw`---(?<![\w!-]---)[\w\u0080-\uFFFF]|var\(\s*---`,
  ].join("|"),
  "i",
);

/** False only where a scan would find nothing, so that the file can be copied without one. */
export function mayHoldSyntax(text: string): boolean {
  return SIGNS.test(text);
}

/** Whether a text names globals, and each time behind a loader or a prefix, so that it declares none. */
export function onlyLoadsGlobals(text: string): boolean {
  return text.includes("$$") && !/\$\$(?<![~+=:][\w$-]{0,100}\$\$)/.test(text);
}
