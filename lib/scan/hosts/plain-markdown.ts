import type { Span } from "../../diagnostics/problem.ts";

// Most code in Markdown can be read in only one way. These patterns find it without a parser. They refuse all that
// could mean something else, and leave it to micromark, which gives the same result for whatever they accept.

/** A code fence or inline code. */
export interface Code extends Span {
  isFence: boolean;
}

/** The first line of a fence: three or more backticks or tildes, then `js title="a"`. */
const OPENING_FENCE = /(`{3,})[^`\n]*(?=\n|$)|(~{3,})/y;
const CLOSING_FENCE = /\n {0,3}(`+|~+)[ \t\r]*(?=\n|$)/g;
const CLOSING_FENCE_IN_MDX = /\n[ \t]*(`+|~+)[ \t\r]*(?=\n|$)/g;

/** The end of the fence that opens at `start`, the first column of a line at the top level, if one does. */
export function endOfPlainFence(text: string, start: number, isMdx: boolean): number | undefined {
  OPENING_FENCE.lastIndex = start;
  const [, backticks, run = backticks] = OPENING_FENCE.exec(text) ?? [];
  if (!run) return undefined;
  const closing = isMdx ? CLOSING_FENCE_IN_MDX : CLOSING_FENCE;
  closing.lastIndex = start;
  for (let line = closing.exec(text); line; line = closing.exec(text)) {
    if (line[1]?.startsWith(run)) return closing.lastIndex;
  }
  return text.length;
}

const FENCE_RUN = /```|~~~/;
/** A `<` that may open an HTML block, as only indentation, `> `, `- ` or `1. ` stands before it. */
const HTML_BLOCK = /<(?<=^[ \t>*+\-\d.)\uFEFF]*<)/m;

/** Where a section's first fence cuts it short, if nothing can hold that fence. Else the section's length. */
export function endOfPlainText(section: string, isMdx: boolean): number {
  const at = section.search(FENCE_RUN);
  OPENING_FENCE.lastIndex = at;
  const isCut = section[at - 1] === "\n" && OPENING_FENCE.test(section);
  return isCut && (isMdx || !HTML_BLOCK.test(section.slice(0, at))) ? at : section.length;
}

/** An HTML block that goes on over blank lines: `<pre>`, `<?php`, or a `<!--` that does not end on its line. */
const LONG_HTML_BLOCK = /<(?:pre|script|style|textarea|\?|!(?!--.{0,500}-->))/i;
/** What the scanner would look at outside code: a tag, a template tag, an escape, a design token, an MDX statement. */
const READ = /[<{\\]|var\(|^(?:import|export)\s/m;
/** A fence after a blank line, whose lines all have its indentation, as in a list. */
const INDENTED_FENCE =
  /( +)(?<=\n[ \t]*\r?\n +)(`{3,}|~{3,})[^`~\n]*\n(?:(?:\1(?![ \t]*(?:```|~~~)).*)?\r?\n)*\1\2[ \t]*$/;
/** Inline code on one line, between single backticks. */
const INLINE = /(?<![`\\])`[^`\n]+`(?!`)/;
const PLAIN_CODE = new RegExp(`(?<! )${INDENTED_FENCE.source}|${INLINE.source}`, "gm");
/** Stands for plain code, in the next two patterns. */
const MASK = "\uE000";
/** Other backticks or tildes, a definition, or a link's target that is not as simple as `](/about)`. */
const UNCLEAR = /`|~~~|\]:|\]\([^\s()"'\uE000]*(?![^\s()"'\uE000]|\))/;
/** A `<` that does not start a tag as simple as `<a href="/">`, and so may start one with backticks in it. */
const UNCLEAR_TAG = /<(?![\w/](?:[^<>"'\uE000]|"[^"<\uE000]*")*>)/;
/** The line under a table's head. In a table, a `|` ends a cell even in code. */
const TABLE = /^[ \t>|:]*-[-|: \t]*$/m;

/** The code in a section that starts at `offset`, or undefined if it takes a parser to say. */
export function plainCodeIn(section: string, offset: number, isMdx: boolean): Code[] | undefined {
  if (!FENCE_RUN.test(section)) {
    const isIrrelevant = !section.includes("`") || !READ.test(section);
    if (isIrrelevant) return isMdx || !LONG_HTML_BLOCK.test(section) ? [] : undefined;
  }
  const found: Code[] = [];
  let hasBar = false;
  const rest = section.replace(PLAIN_CODE, (code: string, indent: string | undefined, _run: string, at: number) => {
    found.push({ start: offset + at, end: offset + at + code.length, isFence: indent !== undefined });
    hasBar ||= indent === undefined && /(?<!\\)\||\\\\\|/.test(code);
    return MASK;
  });
  if (UNCLEAR.test(rest) || (hasBar && TABLE.test(rest))) return undefined;
  return isMdx || !(HTML_BLOCK.test(rest) || UNCLEAR_TAG.test(rest)) ? found : undefined;
}
