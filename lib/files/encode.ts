import type { Edit } from "../diagnostics/problem.ts";
import { splice } from "../link/splice.ts";
import { toAscii } from "../style/css-text.ts";
import { BAD, type Encoding, loadIconv } from "./encoding.ts";

/** A whole `<script>…</script>` or `<style>…</style>`, where `&#233;` would not be decoded. */
const RAW_TEXT = /(<script\b[\s\S]*?(?:<\/script|$)|<style\b[\s\S]*?(?:<\/style|$))/i;
/** How many bytes a character may take. */
const SIZES = [1, 2, 3, 4];

/**
 * A file with its edits applied, in the encoding that it was saved in. Outside UTF-8 the edits are spliced into the
 * bytes, because decoding loses things: Shift_JIS has two spellings for some characters, and bad bytes have none.
 */
export function encodeEdited(text: string, edits: readonly Edit[], encoding: Encoding): Buffer | string {
  if (!("bytes" in encoding)) return splice(text, edits);
  const { bytes } = encoding;
  const byteOffset = byteOffsets(text, bytes, encoding.kind === "named" ? encoding.name : "utf-8");
  const pieces: Buffer[] = [];
  let done = 0;
  for (const edit of edits) {
    pieces.push(bytes.subarray(done, byteOffset(edit.start)), encodeMarkup(edit.text, encoding));
    done = byteOffset(edit.end);
  }
  return Buffer.concat([...pieces, bytes.subarray(done)]);
}

/** New markup for a file. What its encoding cannot hold is escaped, in the way of the language that it stands in. */
export function encodeMarkup(markup: string, encoding: Encoding): Buffer {
  if (!("bytes" in encoding)) return Buffer.from(markup);
  const iconv = loadIconv();
  const name = encoding.kind === "named" ? encoding.name : "ascii";
  const fits = (text: string): boolean => iconv.decode(iconv.encode(text, name), name, { stripBOM: false }) === text;
  const escaped = (part: string, index: number): string => {
    const escapeFor = index % 2 === 0 ? escapeInHtml : /^<style/i.test(part) ? toAscii : escapeInScript;
    return part.replace(/\P{ASCII}/gu, (character) => (fits(character) ? character : escapeFor(character)));
  };
  return iconv.encode(fits(markup) ? markup : markup.split(RAW_TEXT).map(escaped).join(""), name);
}

function escapeInHtml(character: string): string {
  return `&#${character.codePointAt(0)};`;
}

function escapeInScript(character: string): string {
  return character.replace(/./gs, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

/** Turns offsets into the text, asked for in rising order, into offsets into the bytes. */
function byteOffsets(text: string, bytes: Buffer, name: string): (offset: number) => number {
  const iconv = loadIconv();
  const known = new Map<string, string>();
  let inBytes = 0;
  let inText = 0;

  function decodeNext(size: number): string {
    const key = bytes.toString("latin1", inBytes, inBytes + size);
    const piece = known.get(key) ?? iconv.decode(Buffer.from(key, "latin1"), name, { stripBOM: false });
    known.set(key, piece);
    return piece;
  }

  // One character at a time, as iconv-lite's streaming decoder loses text after a bad sequence.
  function step(): void {
    const isBad = text[inText] === BAD;
    const size = isBad
      ? SIZES.findLast((it) => decodeNext(it) === BAD)
      : SIZES.find((it) => !decodeNext(it).includes(BAD));
    inText += decodeNext(size ?? 1).length || 1;
    inBytes += size ?? 1;
  }

  return (offset) => {
    if (/^utf-(?:16|32)/.test(name)) {
      inBytes += iconv.encode(text.slice(inText, offset), name).length;
      inText = offset;
    }
    while (inText < offset) {
      if (text.charCodeAt(inText) >= 0x80) step();
      else [inText, inBytes] = [inText + 1, inBytes + 1];
    }
    return inBytes;
  };
}
