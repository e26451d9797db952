import type { Edit, Span } from "../../diagnostics/problem.ts";
import { HASHRULE_REFERENCE } from "../../style/css-pieces.ts";
import { maskOpaque } from "../../style/css-text.ts";

/** How a body that has line breaks is laid out. */
export interface Layout {
  lineEnd: string;
  /** The indentation of the attribute's line, which the closing delimiter gets too. */
  base: string;
  unit: string;
}

interface Word extends Span {
  /** `:` is a declaration's own colon, and `note` a comment between statements. */
  kind: "text" | "comment" | "note" | ":" | ";" | "{" | "}";
  /** How many more levels it is indented by, if it continues a statement on a new line. */
  hangingIndent: number;
}

/**
 * A comment, a punctuation mark, or a run of other text: `color:red;` gives `color`, `:`, `red` and `;`. Comments have
 * been masked as U+FDD2, a noncharacter.
 */
const WORD = /\uFDD2+|[;{}:()[\]]|[^\uFDD2 \t\r\n\f;{}:()[\]]+/g;

/**
 * The edits that format CSS, at indexes into the text. They replace only whitespace, and add a missing `;`. Without a
 * layout, the text stays on one line, as does any block that is written so.
 */
export function formatCss(text: string, layout: Layout | undefined): Edit[] {
  const words = wordsOf(text);
  const edits: Edit[] = [];
  const inline = inlineBlocks(words, text);
  const open: Word[] = [];
  for (let position = 0; position <= words.length; position++) {
    const [before, word] = [words[position - 1], words[position]];
    const block = word?.kind === "}" ? open.pop() : open.at(-1);
    const gap = { start: before?.end ?? 0, end: word?.start ?? text.length };
    const written = text.slice(gap.start, gap.end);
    const ending = lacksSemicolon(words, position, layout !== undefined) ? ";" : "";
    const space = spaceBetween(before, word, written, open.length, block && inline.has(block) ? undefined : layout);
    if (ending + space !== written) edits.push({ ...gap, text: ending + space });
    if (word?.kind === "{") open.push(word);
  }
  return edits;
}

/** The `{` of each block that has no line break. */
function inlineBlocks(words: readonly Word[], text: string): Set<Word> {
  const inline = new Set<Word>();
  const open: Word[] = [];
  for (const word of words) {
    if (word.kind === "{") open.push(word);
    const opener = word.kind === "}" ? open.pop() : undefined;
    if (opener && !text.slice(opener.end, word.start).includes("\n")) inline.add(opener);
  }
  return inline;
}

function wordsOf(text: string): Word[] {
  const opaque = maskOpaque(text);
  let masked = "";
  // A comment is masked as spaces, which would read as a gap.
  for (let at = text.indexOf("/*"); at >= 0; at = text.indexOf("/*", Math.max(at + 1, masked.length))) {
    if (opaque[at] !== " ") continue;
    const close = text.indexOf("*/", at + 2);
    masked = (masked + opaque.slice(masked.length, at)).padEnd(close < 0 ? text.length : close + 2, "\uFDD2");
  }
  masked = (masked + opaque.slice(masked.length)).replace(HASHRULE_REFERENCE, (found) => "_".repeat(found.length));

  const words: Word[] = [];
  let statement: Word[] = [];
  let brackets = 0;
  for (const { index: start, 0: found } of masked.matchAll(WORD)) {
    if (found === ")" || found === "]") brackets = Math.max(brackets - 1, 0);
    const word: Word = {
      kind: found[0] === "\uFDD2" ? "comment" : "text",
      start,
      end: start + found.length,
      hangingIndent: brackets,
    };
    if (found === "(" || found === "[") brackets++;
    words.push(word);
    if (!brackets && (found === ";" || found === "{" || found === "}")) {
      word.kind = found;
      classify(statement, found === "{", masked);
      statement = [];
    } else statement.push(word);
  }
  classify(statement, false, masked);
  return words;
}

function classify(statement: Word[], isHead: boolean, masked: string): void {
  const first = statement.findIndex(({ kind }) => kind === "text");
  const last = statement.findLastIndex(({ kind }) => kind === "text");
  for (const [position, word] of statement.entries()) {
    if (position < first || (position > last && (last < 0 || !isHead))) word.kind = "note";
    else if (!isHead) word.hangingIndent++;
  }
  const [name, colon] = [statement[first], statement[first + 1]];
  if (isHead || !name || !colon || masked[colon.start] !== ":" || /[+~@]/.test(masked.charAt(name.start))) return;
  colon.kind = ":";
}

/** A last declaration gets its `;`, except at the end of a body on one line. */
function lacksSemicolon(words: readonly Word[], position: number, hasLines: boolean): boolean {
  if (words[position - 1]?.kind !== "text") return false;
  let next = position;
  while (words[next]?.kind === "note") next++;
  return words[next] ? words[next]?.kind === "}" : hasLines;
}

function spaceBetween(
  before: Word | undefined,
  word: Word | undefined,
  written: string,
  depth: number,
  layout?: Layout,
): string {
  const breaks = written.split("\n").length - 1;
  const newLine = (levels: number, count = 1): string =>
    layout ? layout.lineEnd.repeat(count) + layout.base + layout.unit.repeat(levels) : " ";
  if (!before || !word) return layout && (before || word) ? newLine(word ? 1 : 0) : "";
  if (word.kind === ";") return before.kind === ":" ? written && " " : "";
  if (word.kind === ":" || (before.kind === "{" && word.kind === "}")) return "";
  if (word.kind === "{") return " ";
  if (word.kind === "note" && !breaks) return " ";
  if (word.kind === "}" || before.kind === "{") return newLine(depth + 1);
  if ([";", "}", "note"].includes(before.kind) || word.kind === "note") return newLine(depth + 1, breaks > 1 ? 2 : 1);
  if (breaks) return newLine(depth + 1 + word.hangingIndent);
  return written || before.kind === ":" ? " " : "";
}
