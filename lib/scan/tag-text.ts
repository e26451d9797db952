import { type Region, skip } from "./reading.ts";

/** What a start tag's whitespace, names and unquoted values are made of. */
export const PLAIN = { space: /\s*/y, name: /[^\s/>=]*/y, unquoted: /[^\s>]*/y };
/** The same inside a script's string, where the escape `\n` is whitespace too: `"<p\nhidden>"`. */
export const IN_STRING = {
  space: /(?:\s|\\[nrt\r\n])*/y,
  name: /(?:[^\s/>=\\]+|\\(?![nrt\r\n]))*/y,
  unquoted: /(?:[^\s>\\]+|\\(?![nrt\r\n]))*/y,
};

export function skipSpace({ text, literal }: Region, at: number): number {
  const code = text.charCodeAt(at);
  if (code > 32 && code < 127 && !literal) return at;
  return skip((literal ? IN_STRING : PLAIN).space, text, at);
}

/** The quote that opens a value at `at`, with its backslash in a script's string. Empty if there is none. */
export function quoteAt({ text, literal }: Region, at: number): string {
  const escaped = literal !== undefined && text[at] === "\\";
  const character = text[escaped ? at + 1 : at];
  if (character !== '"' && character !== "'") return "";
  return escaped ? `\\${character}` : character;
}
