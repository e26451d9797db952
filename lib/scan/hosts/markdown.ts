import { patternCursor } from "../cursors.ts";
import { type Region, skip } from "../reading.ts";
import type { StartTag } from "../syntax.ts";

/** Where code may start: a backtick or `~~~`. An escaped backtick or backslash is matched only to be skipped. */
const CODE = /\\[\\`]|`|~~~/g;
/** MDX also has `\{`, and imports and exports. */
const MDX_CODE = /\\[\\`{]|`|~~~|^(?:import|export)\s/gm;
const RUN = /`+|~+/y;
/** What may stand before a fence on its line: indentation, `> `, `- ` and `1. `. */
const FENCE_INDENT = /(?<=(?:^|\n)\uFEFF?(?:[ \t>]|[-*+] |\d{1,9}[.)] ){0,40})/y;
/** The rest of a fence's first line, which has no backtick: `js title="a"`. */
const FENCE_INFO = /[^`\n]*(?:\n|$)/y;
/** A line that may close a fence: `~~~`, `> ~~~~`, or the same in backticks. */
const FENCE_LINE = /^[ \t>]*(`{3,}|~{3,})[ \t]*$/gm;
/**
 * Backticks, or a new line that ends the paragraph: a blank one, a fence, `- item`, `1. item`, `# Title`, a table row.
 */
const RUN_OR_BLOCK_END = /`+|\n[ \t>]*(?:\r?\n|```|~~~|(?:[-*+|]|\d{1,9}[.)]|#{1,6}) )/g;
/** The blank line that ends an MDX statement, unless the next line is indented or starts with `}`, `)`, `]` or `<`. */
const BLANK_LINE = /\n[ \t]*\r?\n(?![ \t\r\n})\]<])|$/g;

/** Finds the next place where code may start. */
export function markdownStops({ text, host }: Region): (from: number) => number {
  return patternCursor(text, host.jsx ? MDX_CODE : CODE);
}

/** The end of MDX's `import` or `export` at `start`, if that is what `markdownStops` found there. */
export function endOfMdxStatement(text: string, start: number): number | undefined {
  if (text[start] !== "i" && text[start] !== "e") return undefined;
  BLANK_LINE.lastIndex = start;
  return BLANK_LINE.exec(text)?.index ?? text.length;
}

/** Passes over the fence, inline code or escape at `start`, and returns its end. */
export function skipMarkdownCode(region: Region, start: number): number {
  const { text, reading } = region;
  if (text[start] === "\\") return start + 2;
  const runEnd = skip(RUN, text, start);
  const run = text.slice(start, runEnd);
  FENCE_INDENT.lastIndex = start;
  const isFence =
    run.length >= 3 && FENCE_INDENT.test(text) && (run[0] === "~" || skip(FENCE_INFO, text, runEnd) > runEnd);
  if (isFence) return endOfFence(text, runEnd, run);
  return run[0] === "`" && reading.stepBudget >= 0 ? endOfInlineCode(region, runEnd, run) : runEnd;
}

function endOfFence(text: string, from: number, run: string): number {
  FENCE_LINE.lastIndex = from;
  for (let line = FENCE_LINE.exec(text); line; line = FENCE_LINE.exec(text)) {
    if (line[1]?.startsWith(run)) return FENCE_LINE.lastIndex;
  }
  return text.length;
}

/**
 * Inline code ends at a run of as many backticks in the same paragraph, item or row. With none, the opening run is
 * plain text.
 */
function endOfInlineCode({ text, reading }: Region, from: number, run: string): number {
  RUN_OR_BLOCK_END.lastIndex = from;
  let match = RUN_OR_BLOCK_END.exec(text);
  while (match?.[0][0] === "`") {
    if (match[0] === run) return RUN_OR_BLOCK_END.lastIndex;
    match = RUN_OR_BLOCK_END.exec(text);
  }
  reading.stepBudget -= (match?.index ?? text.length) - from;
  return from;
}

/** In prose, `a <b` and a lone `<script>` are text. Taken for markup, they would hide the code and tags after them. */
export function isMarkdownTag({ reading }: Region, tag: StartTag): boolean {
  const isProse =
    tag.ending === "cut" ||
    (tag.raw !== undefined && tag.raw.elementEnd === undefined && tag.attributes.length === 0) ||
    /[`<]/.test(tag.name) ||
    tag.attributes.some(({ kind, name }) => kind === "host" && /[`<]/.test(name));
  const isBroken = tag.attributes.some((attribute) => attribute.kind !== "host" && attribute.problem);
  if (!isProse || isBroken || reading.stepBudget < 0) return true;
  reading.stepBudget -= (tag.raw?.end ?? tag.end) - tag.start;
  return false;
}
