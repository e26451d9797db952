/**
 * `"a \" b"` or `'a'`. Plain stretches are matched as runs: a step for each character would overflow the stack on a
 * large data URL.
 */
const STRING = String.raw`"[^"\\]*(?:\\[\s\S][^"\\]*)*"|'[^'\\]*(?:\\[\s\S][^'\\]*)*'`;
/** `\:` or `\201C `. */
const ESCAPE = String.raw`\\(?:[0-9a-fA-F]{1,6}[ \t\n]?|[\s\S])`;
/** `url(a.png)`, without quotes. */
const BARE_URL = String.raw`url\(\s*[^\s"')][^()\\]*(?:\\[\s\S][^()\\]*)*\)`;
const COMMENT = String.raw`/\*[\s\S]*?(?:\*/|$)`;

/** Text in which punctuation means nothing. */
const OPAQUE = new RegExp(`${ESCAPE}|${STRING}|${BARE_URL}|${COMMENT}`, "gi");
const SPACE_OR_OPAQUE = new RegExp(String.raw`(?:[ \t\r\n\f]+|${COMMENT})+|${ESCAPE}|${STRING}|${BARE_URL}`, "gi");
const CLOSERS: Readonly<Record<string, string>> = { "(": ")", "[": "]", "{": "}" };

/**
 * The same length of text with strings, escapes and bare URLs blotted out and comments blanked, so that a plain
 * pattern finds only real punctuation.
 *
 *     a[href="&"], &
 *     a[href=___], &
 */
export function maskOpaque(text: string): string {
  if (!/[\\"'(/]/.test(text)) return text;
  return text.replace(OPAQUE, (found) => (found.startsWith("/*") ? " " : "_").repeat(found.length));
}

/** As `maskOpaque`, with all that is inside brackets blotted out too. */
export function maskNested(text: string): string {
  let depth = 0;
  return maskOpaque(text).replace(/[([{]|[)\]}]|[^()[\]{}]+/g, (found) => {
    if (Object.hasOwn(CLOSERS, found)) return depth++ ? "_" : found;
    if (/^[)\]}]$/.test(found)) return --depth > 0 ? "_" : found;
    return depth > 0 ? "_".repeat(found.length) : found;
  });
}

/** Splits at each separator outside brackets and strings, and trims the pieces. */
export function splitOutside(text: string, separator: string): string[] {
  if (!text.includes(separator)) return [text.trim()];
  let start = 0;
  return maskNested(text)
    .split(separator)
    .map(({ length }) => {
      const piece = text.slice(start, start + length);
      start += length + separator.length;
      return piece.trim();
    });
}

/** Where the first prefix of a name ends: at its first colon outside brackets, or -1. */
export function prefixEnd(name: string): number {
  return (/^[^:]*[[(]/.test(name) ? maskNested(name) : name).indexOf(":");
}

/** The names after an apply's or an attach's keyword. Spaces part them, and so do commas outside brackets. */
export function namesInDirective(text: string): { start: number; end: number }[] {
  return [...maskOpaque(text).matchAll(/\S+/g)].flatMap(({ index, 0: word }) =>
    [...maskNested(word).matchAll(/[^,~][^,]*/g)].map((name) => ({
      start: index + name.index,
      end: index + name.index + name[0].length,
    })),
  );
}

/** Replaces the matches of a global pattern that lie outside strings, escapes and comments. */
export function replaceOutside(text: string, pattern: RegExp, replace: (found: string) => string): string {
  let result = "";
  let done = 0;
  for (const { index, 0: found } of maskOpaque(text).matchAll(pattern)) {
    result += text.slice(done, index) + replace(text.slice(index, index + found.length));
    done = index + found.length;
  }
  return result + text.slice(done);
}

/** Puts CSS on one line, without comments. */
export function oneLine(text: string): string {
  if (!/[\t\r\n\f]| {2}|\/\*/.test(text)) return text.trim();
  const tidy = (found: string): string => {
    if (/^(?:\s|\/\*)/.test(found)) return " ";
    return found.replace(/\\(?:\r\n|[\r\n\f])/g, "").replace(/[\r\n\f]/g, " ");
  };
  return text.replace(SPACE_OR_OPAQUE, tidy).trim();
}

/** Whether every bracket and string is closed. */
export function isBalanced(text: string): boolean {
  const expected: string[] = [];
  for (const [found] of maskOpaque(text).matchAll(/[()[\]{}"'\\]/g)) {
    const closer = CLOSERS[found];
    if (closer) expected.push(closer);
    else if (expected.pop() !== found) return false;
  }
  return expected.length === 0;
}

/** Where a curly quote delimits what was meant as a string; -1 if nowhere. One inside a word is an apostrophe. */
export function curlyQuoteIn(css: string): number {
  if (!/[“”„‘’]/.test(css)) return -1;
  const inUrl = /url\(\s*[“”„‘’]/i.exec(css);
  return inUrl ? inUrl.index + inUrl[0].length - 1 : maskOpaque(css).search(/[“”„‘]|’(?!\p{L})/u);
}

/** Composes the accents in token names, since a browser takes the two spellings for two properties. */
export function composeTokens(css: string): string {
  return css.includes("---") ? css.replace(/---[\w\u0080-\uFFFF-]+/g, (name) => name.normalize()) : css;
}

/** Spells any text as a CSS identifier: `w-1/2` becomes `w-1\/2`, and `2xl` becomes `\32 xl`. */
export function escapeIdentifier(name: string): string {
  return name.replace(/^-?\d|^-$|[^\w\u0080-\uFFFF-]/g, (found) =>
    /\d/.test(found) ? `${found.slice(0, -1)}\\3${found.at(-1)} ` : `\\${found}`,
  );
}

/** Escapes what is not ASCII, so that the CSS reads right in a page of any encoding. */
export function toAscii(css: string): string {
  if (!/[\u0080-\uFFFF]/.test(css)) return css;
  return css.replace(/\\\\|\\?(\P{ASCII})/gu, (found, character?: string) =>
    character ? `\\${character.codePointAt(0)?.toString(16)} ` : found,
  );
}
