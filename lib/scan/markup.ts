import { readCode, readPieces } from "./code.ts";
import { isEscaped, readEndTag, readStartTag } from "./element.ts";
import type { Head } from "./head.ts";
import { parseIsland } from "./hosts/islands.ts";
import { endOfMdxStatement, isMarkdownTag, markdownStops, skipMarkdownCode } from "./hosts/markdown.ts";
import { readReferences } from "./language/references.ts";
import { closeRegion, readPlaceholderComment } from "./language/sketches.ts";
import { reportOpenUnsafe } from "./language/unsafe.ts";
import { createRegion, matchesAt, nested, type Region } from "./reading.ts";
import { canSkim, skim } from "./skim.ts";
import type { StartTag } from "./syntax.ts";
import { parseEndTag, parseRawText, parseStartTag } from "./tag.ts";

// Markup holds code, and code holds markup. So the four files that record findings call each other:
//
//     <script>…</script>, {…}      markup.ts                              -> code.ts
//     <p onclick="…">              markup.ts -> element.ts -> attributes.ts -> code.ts
//     "<p>…</p>" in a script       code.ts -> markup.ts
//     <p>…</p> in JSX              code.ts -> element.ts
//
// The parsers under them recurse for the same reason: see tag.ts.

const RAW_TEXT = new Set(["script", "style", "textarea", "title", "xmp", "iframe", "noembed", "noframes"]);
/**
 * What may follow a tag's `<`, other than a letter: HEEx's `<.button>` and `<:slot>`, or a printed name, `<{{ tag }}>`.
 */
const OTHER_NAME = /[.:][a-z]|\$?\{|<[?%]/y;

/** Reads a region from `start` to its end, jumping from one `<` or island to the next. */
export function readMarkup(region: Region, start: number, head?: Head): void {
  const { text, reading, host } = region;
  const nextCode = host.markdown ? markdownStops(region) : undefined;
  const svgDepth = reading.svgDepth;
  const readsText = reading.hasReferences && !region.literal;
  const skims = canSkim(region);
  let angle = -1;
  let at = start;
  while (at < text.length) {
    if (skims && !head?.isOpen) at = skim(region, at);
    if (angle < at) angle = text.indexOf("<", at);
    if (angle < 0) angle = text.length;
    const opener = region.nextOpener(at);
    const code = nextCode ? nextCode(at) : Infinity;
    const stop = Math.min(angle, opener, code);
    if (readsText) readReferences(reading, at, stop, "text");
    if (head?.isOpen && region.openSketches.length === 0) head.text(at, stop);
    const inHead = head?.isOpen && region.openSketches.length === 0 ? head : undefined;
    if (stop === text.length) break;

    const island = stop === opener ? parseIsland(region, stop, host.braces?.text) : undefined;
    if (island) {
      inHead?.island(island);
      // A literal's holes are read with the literal.
      if (!region.literal) readPieces(reading, island.pieces);
      at = island.end;
    } else if (stop === angle) at = readAngle(region, stop, inHead);
    else if (stop === code) at = readMarkdownCode(region, stop);
    else at = stop + 1;
  }
  closeRegion(region);
  reportOpenUnsafe(region);
  reading.svgDepth = svgDepth;
}

/** Reads an MDX statement as a script, and passes over any other code in Markdown. Returns the end. */
function readMarkdownCode(region: Region, start: number): number {
  const end = endOfMdxStatement(region.text, start);
  if (end === undefined) return skipMarkdownCode(region, start);
  readCode(region.reading, start, end, true);
  return end;
}

/** Reads whatever starts with the `<` at `start`, and returns its end. */
function readAngle(region: Region, start: number, head: Head | undefined): number {
  const { text, reading, host } = region;
  const next = text.charCodeAt(start + 1);
  if (isLetter(next) || matchesAt(OTHER_NAME, text, start + 1)) return readElement(region, start, head);
  if (text[start + 1] === "/") {
    if (host.markdown && !isLetter(text.charCodeAt(start + 2))) return start + 1;
    const tag = parseEndTag(region, start);
    head?.endTag(tag);
    readEndTag(region, tag);
    return tag.end;
  }
  const isComment = host.markdown ? text.startsWith("<!--", start) : text[start + 1] === "!" || text[start + 1] === "?";
  if (!isComment) {
    head?.text(start, start + 1);
    return start + 1;
  }
  const end = reading.tokenizer.endOfComment(text, start, host.xml === true || reading.svgDepth > 0);
  head?.comment(start, end);
  readPlaceholderComment(region, start, end);
  return end;
}

function readElement(region: Region, start: number, head: Head | undefined): number {
  const { reading, host } = region;
  const tag = parseStartTag(region, start);
  if (hasRawText(region, tag)) tag.raw = parseRawText(region, tag.key, tag.end);
  if (host.markdown && !isMarkdownTag(region, tag)) return start + 1;

  const escaped = isEscaped(region, tag);
  const isKept = readStartTag(region, tag, escaped);
  if (isKept) head?.startTag(tag);
  if (!tag.raw) return tag.end;
  if (tag.key === "script" && !region.literal) nested(reading, start, () => readScript(region, tag));
  return tag.raw.elementEnd ?? tag.raw.end;
}

function hasRawText({ host, reading }: Region, { key, ending }: StartTag): boolean {
  if (ending === "cut" || !RAW_TEXT.has(key)) return false;
  // HTML ignores the slash of `<script />`, but Alchira gives `<style />` a meaning.
  return ending === "open" || !(key === "style" || host.components || host.xml || reading.svgDepth > 0);
}

function readScript({ reading, text, host }: Region, { attributes, raw }: StartTag): void {
  if (!raw) return;
  const attribute = attributes.findLast(({ name }) => /^(?:type|lang)$/i.test(name));
  const type = attribute?.kind === "host" ? text.slice(attribute.valueStart, attribute.valueEnd).trim() : "";
  // No type, `module`, `ts`, `text/javascript` or `text/babel`.
  if (/^$|^(?:module|[jt]sx?)$|script|babel|jsx|partytown/i.test(type)) {
    readCode(reading, raw.start, raw.end, /[jt]sx|babel/i.test(type));
  } else if (/template|tmpl|html|handlebars|mustache|jsrender/i.test(type)) {
    readMarkup(createRegion(reading, raw.end, host), raw.start);
  } else {
    readReferences(reading, raw.start, raw.end, "value");
  }
}

function isLetter(code: number): boolean {
  return (code | 32) >= 97 && (code | 32) <= 122;
}
