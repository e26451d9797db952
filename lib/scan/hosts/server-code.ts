import { nested, type Reading } from "../reading.ts";
import type { Island, Literal } from "../syntax.ts";
import type { ServerLanguage, StringSyntax } from "./server-languages.ts";

export interface LexedCode {
  /** Past the closer, or where the search for it ended. */
  end: number;
  closed: boolean;
  /** A string never ends, or markup turned up. So this is not code, or not code alone. */
  isBroken?: true;
  literals: Literal[];
}

/** The text, and the language of the code in it. */
export interface ServerCode {
  reading: Reading;
  text: string;
  language: ServerLanguage;
}

const OPENING: Readonly<Record<string, string>> = { ")": "(", "]": "[", "}": "{" };

/** Finds the strings of PHP, C#, Elixir or Ruby from `from` on, and the `closer` outside its strings and comments. */
export function lexServerCode(code: ServerCode, from: number, closer?: string): LexedCode {
  const { text, language } = code;
  const { mark } = language;
  const literals: Literal[] = [];
  const opening = closer && OPENING[closer];
  let depth = 0;
  for (let at = from; ; ) {
    mark.lastIndex = at;
    const match = mark.exec(text);
    if (!match) return { end: text.length, closed: false, literals };
    at = mark.lastIndex;
    const { string, skipped, stray } = match.groups ?? {};
    if (stray) return { end: match.index, closed: false, isBroken: true, literals };
    if (string) {
      at = lexString(code, at, string, literals);
      if (at < 0) return { end: text.length, closed: false, isBroken: true, literals };
    } else if (skipped !== undefined || !closer) continue;
    else if (match[0] === opening) depth++;
    else if (text.startsWith(closer, match.index) && depth-- === 0)
      return { end: match.index + closer.length, closed: true, literals };
  }
}

/** The same strings, marked so that the tags in them are compiled, as they are in JavaScript's. */
export function withTags(literals: readonly Literal[]): Literal[] {
  return literals.map((literal) => ({ ...literal, script: true }));
}

/** Adds the string whose content begins at `start` to `literals`, and returns its end, or -1 if it has none. */
function lexString(code: ServerCode, start: number, opener: string, literals: Literal[]): number {
  const { text } = code;
  const syntax = code.language.stringAfter(opener);
  const holes: Island[] = [];
  const end = endOfContent(code, start, syntax, holes);
  if (end >= text.length) return -1;
  const quote = typeof syntax.close === "string" ? syntax.close : "";
  if (!syntax.isPattern) literals.push({ kind: "literal", start, end, quote, holes, script: false });
  return end + quote.length;
}

function endOfContent(code: ServerCode, start: number, syntax: StringSyntax, holes: Island[]): number {
  const { text, reading } = code;
  const { close, escape: escapes, hole } = syntax;
  if (typeof close !== "string") {
    close.lastIndex = start;
    return close.exec(text)?.index ?? text.length;
  }
  let at = start;
  while (at < text.length) {
    const character = text[at];
    if (character === "\\" && escapes === "backslash") at += 2;
    else if (character === close[0] && text.startsWith(close, at)) {
      if (escapes !== "doubled" || text[at + 1] !== close) return at;
      at += 2;
    } else if (!hole || character !== hole[0] || !text.startsWith(hole, at)) at++;
    // C# writes a brace as `{{`.
    else if (text.startsWith("{{", at)) at += 2;
    else {
      const from = at + hole.length;
      const { end, literals } = nested(reading, at, () => lexServerCode(code, from, "}"));
      holes.push({ kind: "island", start: at, end, role: "print", pieces: literals });
      at = end;
    }
  }
  return text.length;
}
