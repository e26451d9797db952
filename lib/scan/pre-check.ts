const NAME = String.raw`[\w\u0080-\uFFFF-]`;
/** What may stand before a word of ours: a space, a quote, the `}` of a template tag, a string's `\n`. */
const WORD_START = String.raw`(?:[\s"'\x60=>}):.;@\\]|\\[nrt])`;

const SIGNS = new RegExp(
  [
    // A declared name, or one without a loader in a class list: `_$card`, `$card`.
    String.raw`\$${NAME}`,
    // A loader in front of a name or a printed value: `"~flex`, ` +{{ name }}`.
    String.raw`[~+=](?<=${WORD_START}.)[^\s"'\x60=+~>(]`,
    // The same at the start of a list that has no quotes: `[~flex, ~p-2]`, `%w(~flex)`, or after JSON's `\u0022`.
    String.raw`[~+=](?<=(?:[[,|]|[%~]\w[({]|\\u002[27]).)[a-z$]`,
    // A wrapper, a description or an insertion: `{.dark}&`, `&="…"`.
    String.raw`&(?:\s*=|(?<=\}&))`,
    // A private id, `id="#menu"`, but not a link to an anchor, `href="#menu"`.
    String.raw`#(?<=${WORD_START}#)(?<!href=\\?["']?#)${NAME}+(?:[\s"'\\{<>@$/]|$)`,
    // `<sketch`, `<unsafe`, `<style />`, `<style nonce="…" />`, `<!-- style -->` or `<!-- style: page -->`.
    String.raw`<(?:sketch|unsafe|style(?:\s*\/>|\s[^>]{0,200}nonce)|!--\s*s(?:tyle|ketch)\s*[:-])`,
    String.raw`\\<`,
    "@--a",
    "alchira[/-]merge",
    // A design token that is set or read: `---brand: red`, `var(---brand)`.
    String.raw`---(?<![\w!-]---)[\w\u0080-\uFFFF]|var\(\s*---`,
  ].join("|"),
  "i",
);

/** False only where a scan would find nothing, so that the file can be copied without one. */
export function mayHoldSyntax(text: string): boolean {
  return SIGNS.test(text);
}

/**
 * Whether a text has globals, each behind a loader or a prefix (`~shop$$card`, `md:shop$$card`), and so declares none.
 */
export function onlyLoadsGlobals(text: string): boolean {
  return text.includes("$$") && !/\$\$(?<![~+=:][\w$-]{0,100}\$\$)/.test(text);
}
