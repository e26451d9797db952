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
// Where `// note` or `# note` starts, but not the `//` of `"https://a"` or `"//a"`.
const LINE_COMMENT = /(?<![:"'`])\/\/|(?<!\S)#\s/;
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
    const column = endsLine ? line.search(LINE_COMMENT) : -1;
    const blockStart = endsComment ? text.lastIndexOf("/*", end - "/**/".length) : -1;
    const start = blockStart < 0 && column >= 0 ? end - line.length + column : blockStart;
    if (start < 0) return end;
    end = start;
  }
}
