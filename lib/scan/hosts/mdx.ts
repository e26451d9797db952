import jsTokens from "js-tokens";
import { matchesAt, type Region } from "../reading.ts";
import { parseCode } from "./script.ts";

/**
 * `import` or `export` where a block starts: after a blank line, a heading, a fence, front matter or a line of JSX. In
 * a paragraph it is a word.
 */
export const STATEMENT =
  /(?:import|export)\s(?<=(?:^\uFEFF?|(?:^|\n)[ \t]*(?:(?:[#<{]|---|\+\+\+|```|~~~)[^\n]*|\r)?\n).{6}\s)/;
const BLANK_LINE = /(?=\n[ \t]*\r?\n)/g;
/** What a statement can end in, other than a name or a value. */
const LAST_PUNCTUATOR = /^(?:[;)\]}]|\+\+|--)$/;

/** As in MDX itself, imports and exports end at the first blank line before which the code is complete. */
export function endOfStatements(region: Region, start: number): number {
  const { text, reading } = region;
  const blankLineFrom = (at: number) => (matchesAt(BLANK_LINE, text, at) ? BLANK_LINE.lastIndex : text.length);
  const first = blankLineFrom(start);
  for (let end = first; reading.stepBudget >= 0; end = blankLineFrom(end + 1)) {
    if (isComplete(region, start, end)) return end;
    if (end === text.length) break;
    // Lexing is far cheaper than the budget assumes, and one component may have many blank lines.
    reading.stepBudget -= (end - start) / 10;
  }
  return first;
}

function isComplete({ text, reading }: Region, start: number, end: number): boolean {
  // With the line end after the code, only a string or an element that is still open reaches the end.
  const { pieces } = parseCode(reading, text.slice(0, end + 1), start, { jsx: true });
  let code = "";
  let at = start;
  for (const piece of pieces) {
    if (piece.end > end) return false;
    code += `${text.slice(at, piece.start)}0`;
    at = piece.end;
  }
  let depth = 0;
  let isOpen = false;
  for (const token of jsTokens(code + text.slice(at, end))) {
    const { type, value } = token;
    if ("closed" in token && !token.closed) return false;
    if (type === "WhiteSpace" || type === "LineTerminatorSequence" || type.endsWith("Comment")) continue;
    isOpen = type === "Punctuator" && !LAST_PUNCTUATOR.test(value);
    if (type === "Punctuator") depth += Number("([{".includes(value)) - Number(")]}".includes(value));
  }
  return depth <= 0 && !isOpen;
}
