import { unknownEncoding } from "../diagnostics/catalogue/files.ts";
import type { Problem, Span } from "../diagnostics/problem.ts";
import { BAD } from "../files/encoding.ts";
import { mayHoldSyntax, scan } from "../scan/scan.ts";
import type { Markup } from "../scan/types.ts";
import type { Reading } from "./entries.ts";

const STRING = String.raw`"[^"\r\n]*"|'[^'\r\n]*'`;
const BLOCK_COMMENT = String.raw`/\*[\s\S]*?(?:\*/|$)`;
/** In these patterns, the group captures what the compiler reads. A comment matches outside it, and so is skipped. */
const IN_CSS = new RegExp(`${BLOCK_COMMENT}|(${STRING}|${BAD})`, "g");
const IN_JSON = new RegExp(`${BLOCK_COMMENT}|//.*|(${STRING}|${BAD})`, "g");
/** A word that may load something: `~flex`, `+$card` or `ui$$button`. */
const IN_CLASSES = /(?<!\S)([~+=]\S*|[^\s$]*\$\S*)/g;
const ANYWHERE = new RegExp(`(${BAD})`, "g");

/** Bad bytes in a stylesheet or a config, outside comments. */
export function badBytesInSetup(path: string, text: string): Problem[] {
  // Only the package's name and the browser queries are read from these files.
  if (/^(?:package\.json|\.?browserslist(?:rc)?)$/.test(path)) return [];
  return problemAt(path, firstBad(text, { start: 0, end: text.length }, /\.css$/i.test(path) ? IN_CSS : IN_JSON));
}

/** Bad bytes in a source matter only where the compiler needs their meaning. Elsewhere they pass through. */
export function badBytesInSource(path: string, text: string, reading: Reading): Problem[] {
  if (!text.includes(BAD) || !mayHoldSyntax(text)) return [];
  // Each bad byte is scanned as a letter, so that a name which holds one is still found whole.
  const { declarations, markup } = scan(path, text.replaceAll(BAD, "ª"), reading.host, reading);
  const within = (spans: readonly Span[], pattern: RegExp): number[] => spans.map((it) => firstBad(text, it, pattern));
  const inMarkup = ({ classTexts, escapedLoads, idUses, insertions, styleBlocks, tokenUses }: Markup): number[] => [
    ...within(
      classTexts.filter(({ attribute }) => attribute !== "inferred"),
      IN_CLASSES,
    ),
    ...within(styleBlocks, IN_CSS),
    ...within([...escapedLoads, ...idUses, ...insertions, ...tokenUses], ANYWHERE),
  ];
  const inDeclarations = declarations.flatMap(({ at, body, wrappers, snippet, template }) => [
    ...within([body, ...wrappers.flatMap((it) => [it.head, it.body]), ...(snippet ? [snippet] : [])], IN_CSS),
    ...within(template ? [at, template] : [at], ANYWHERE),
  ]);
  // In Shift_JIS and its like, the second byte of a character may look like the backslash of `\<tag>`.
  const falseEscapes = markup.edits.filter(({ start }) => text.startsWith(`${BAD}\\<`, start - 1));
  const offsets = [...inMarkup(markup), ...inDeclarations, ...falseEscapes.map(({ start }) => start - 1)];
  return problemAt(
    path,
    offsets.reduce((first, offset) => Math.min(first, offset), Number.POSITIVE_INFINITY),
  );
}

/** The offset of the first bad byte in what the pattern's group matches; infinity if there is none. */
function firstBad(text: string, { start, end }: Span, pattern: RegExp): number {
  for (const { index, 1: found = "" } of text.slice(start, end).matchAll(pattern)) {
    if (found.includes(BAD)) return start + index + found.indexOf(BAD);
  }
  return Number.POSITIVE_INFINITY;
}

/** All of a file's bad bytes have one cause, so only the first is reported. */
function problemAt(path: string, start: number): Problem[] {
  return Number.isFinite(start) ? [unknownEncoding({ path, start, end: start + 1 })] : [];
}
