import { matchesAt, skip } from "../reading.ts";
import type { Literal } from "../syntax.ts";

/** The first operand of Go's and Handlebars' `eq`: `.Size`, `$page.kind` or `"a"`. */
const OPERAND = String.raw`[\w.$@][^\s()|,"']{0,100}|"[^\s"]{0,100}"|'[^\s']{0,100}'`;
const OPERATOR = String.raw`[=!]=|\s[<>]=?|<>|\bcase|\bwhen|\b(?:eq|ne|neq|is|is not)(?: (?:${OPERAND}))?`;
/** Tried where the code before a string ends: `size ==`, `case`, `eq .Size`. ERB's `<%==` compares nothing. */
const AFTER_OPERATOR = new RegExp(`(?<=${OPERATOR})(?<!<%==)`, "y");
/** Tried where the code after a string starts: `== size`, `in sizes`. */
const BEFORE_OPERATOR = /[=!]=|(?<=\s)(?:[<>]=?|<>|in|not in|is|eq|ne)\s/y;

// Spaces and comments: ` /* a */ // b`.
const GAP = /(?:\s+|\/\*[\s\S]{0,2000}?\*\/|\/\/.*)*/y;
// The code of a line that ends in a comment, `"a", // b` or `"a", # b`. A `//` in a string opens none.
const BEFORE_LINE_COMMENT = /^(?:"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'|`[^`]*`|[^"'`])*?(?=(?<!:)\/\/|(?<!\S)#\s)/;
const LINE_COMMENT = /(?<!:)\/\/|(?<!\S)#\s/;
const LONGEST_LINE = 500;

/** Whether a string is an operand of a comparison, and so no class list: `tab === "~"`. */
export function isCompared(text: string, { start, end, quote }: Literal): boolean {
  return (
    matchesAt(AFTER_OPERATOR, text, endOfCodeBefore(text, start - quote.length)) ||
    matchesAt(BEFORE_OPERATOR, text, skip(GAP, text, end + quote.length))
  );
}

/** Goes back from `at` over spaces and comments. */
function endOfCodeBefore(text: string, at: number): number {
  let end = at;
  for (;;) {
    let endsLine = false;
    while (text.charCodeAt(end - 1) <= 32) endsLine = text[--end] === "\n" || endsLine;
    const endsComment = text[end - 1] === "/" && text[end - 2] === "*";
    if (!endsLine && !endsComment) return end;

    const line = text.slice(Math.max(0, end - LONGEST_LINE), end).replace(/^[\s\S]*\n/, "");
    const code = endsLine ? codeBeforeComment(line) : undefined;
    const commentStart = code === undefined ? -1 : end - line.length + code.length;
    const start = commentStart < 0 && endsComment ? text.lastIndexOf("/*", end - "/**/".length) : commentStart;
    if (start < 0) return end;
    end = start;
  }
}

function codeBeforeComment(line: string): string | undefined {
  const first = line.search(LINE_COMMENT);
  if (first < 0) return undefined;
  // The line may start with a quote that closes on a later one: `:class="[ // a`.
  const code = BEFORE_LINE_COMMENT.exec(line)?.[0];
  return code ?? (line.split('"').length % 2 === 0 ? line.slice(0, first) : undefined);
}
