import type { Span } from "../../diagnostics/problem.ts";
import { loadGfmTable, loadMicromark } from "../../on-demand.ts";
import { matchesAt, type Region } from "../reading.ts";

// micromark says where code is. It is slow beside the scanner, so a text is cut into sections that cannot affect each
// other, and it gets only those that are not plain to see.

/** A code fence or inline code. */
export interface Code extends Span {
  isFence: boolean;
}

/** A blank line before a line that is not indented. It ends all but a fence or an HTML block at the top level. */
const SECTION_END = /\n[ \t]*\r?\n(?=[^\s])/g;
/** The first line of a fence, not indented: three or more backticks or tildes, then `js title="a"`. */
const OPENING_FENCE = /(`{3,})[^`\n]*(?=\n|$)|(~{3,})/y;
/** Code, or an HTML block that goes on over blank lines: `<pre>`, `<!--`, `<?php`. */
const MATTERS = /`|~~~|<(?:pre|script|style|textarea|[!?])/i;
/** Inline code on one line, between single backticks. In a table, a `|` would end it. */
const PLAIN_CODE = /(?<![`\\])`[^`\n|]+`(?!`)/g;
/** What may change the meaning of backticks near it: another one, a fence, a tag, a definition, a link's open target. */
const UNCLEAR = /`|~~~|<|\]:|\]\([^\s()"'\0]*(?![^\s()"'\0]|\))/;

/** The code in a Markdown text from `from` on, in order. Tags in an indented block are compiled, so that is none. */
export function* markdownCode({ text, host, reading }: Region, from: number): Generator<Code, undefined> {
  const isMdx = host.jsx === true;
  for (let start = from; start < text.length; ) {
    const startsLine = start === 0 || /[\n\uFEFF]/.test(text.charAt(start - 1));
    const fenceEnd = startsLine ? endOfPlainFence(text, start, isMdx) : undefined;
    if (fenceEnd !== undefined) {
      yield { start, end: fenceEnd, isFence: true };
      start = Math.min(fenceEnd + 1, text.length);
      continue;
    }
    let end = endOfSection(text, start);
    let found = plainCodeIn(text.slice(start, end), start);
    while (!found) {
      // The letter keeps the rest of a line from opening a block.
      const lead = startsLine ? "" : "a";
      const parsed = parse(lead + text.slice(start, end), start - lead.length, isMdx ? NOT_IN_MDX : []);
      if (parsed.isCut && end < text.length) end = endOfSection(text, end + (end - start));
      else found = parsed.code;
    }
    // A section is read again if the reader starts afresh in it.
    if (start === from) reading.stepBudget -= end - start;
    yield* found;
    start = end;
  }
}

function endOfSection(text: string, from: number): number {
  return matchesAt(SECTION_END, text, from) ? SECTION_END.lastIndex : text.length;
}

function endOfPlainFence(text: string, start: number, isMdx: boolean): number | undefined {
  OPENING_FENCE.lastIndex = start;
  const [, backticks, run = backticks] = OPENING_FENCE.exec(text) ?? [];
  if (!run) return undefined;
  const closingFence = isMdx ? /\n[ \t]*(`+|~+)[ \t\r]*(?=\n|$)/g : /\n {0,3}(`+|~+)[ \t\r]*(?=\n|$)/g;
  closingFence.lastIndex = start;
  for (let line = closingFence.exec(text); line; line = closingFence.exec(text)) {
    if (line[1]?.startsWith(run)) return closingFence.lastIndex;
  }
  return text.length;
}

/** The code in a section that can be read in only one way. */
function plainCodeIn(section: string, offset: number): Code[] | undefined {
  if (!MATTERS.test(section)) return [];
  if (UNCLEAR.test(section.replace(PLAIN_CODE, "\0"))) return undefined;
  return Array.from(section.matchAll(PLAIN_CODE), ({ 0: code, index }) => {
    return { start: offset + index, end: offset + index + code.length, isFence: false };
  });
}

/** MDX has JSX in place of HTML, and gives indentation no meaning. */
const NOT_IN_MDX = ["autolink", "codeIndented", "htmlFlow", "htmlText"];

/** `isCut` means that a fence or an HTML block runs to the end of the section, and so may go on in the next. */
function parse(section: string, offset: number, disabled: string[]): { code: Code[]; isCut: boolean } {
  const { parse: parser, postprocess, preprocess } = loadMicromark();
  const extensions = [loadGfmTable().gfmTable(), { disable: { null: [...disabled, "attention"] } }];
  // micromark counts offsets from after a byte-order mark.
  const base = offset + Number(section.startsWith("\uFEFF"));
  const chunks = preprocess()(section, undefined, true);
  const code: Code[] = [];
  let isCut = false;
  let containers = 0;
  for (const [kind, token] of postprocess(parser({ extensions }).document().write(chunks))) {
    const { type } = token;
    if (token._container) containers += kind === "enter" ? 1 : -1;
    if (kind === "exit") continue;
    const start = base + token.start.offset;
    const end = base + token.end.offset;
    if (type === "codeText" || type === "codeFenced") code.push({ start, end, isFence: type === "codeFenced" });
    if (type === "codeFenced" || type === "htmlFlow") isCut = containers === 0 && end >= offset + section.length - 1;
    else if (type === "codeIndented") {
      // To Eleventy and MkDocs such a block is more Markdown, so the code in it is still code.
      const lineStart = section.lastIndexOf("\n", start - offset) + 1;
      const inner = parse(section.slice(lineStart, end - offset), offset + lineStart, ["codeIndented"]);
      for (const it of inner.code) code.push(it);
    }
  }
  return { code, isCut };
}
