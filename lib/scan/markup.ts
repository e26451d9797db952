import { readCode, readPieces } from "./code.ts";
import { isEscaped, readEndTag, readStartTag } from "./element.ts";
import type { Head } from "./head.ts";
import { parseIsland } from "./hosts/islands.ts";
import { isMarkdownTag, markdownStops } from "./hosts/markdown.ts";
import { endOfStatements } from "./hosts/mdx.ts";
import { endOutsidePhp, hasRawText, reportHiddenMarkup } from "./hosts/raw-text.ts";
import { readReferences } from "./language/references.ts";
import { closeRegion, readPlaceholderComment } from "./language/sketches.ts";
import { reportOpenUnsafe } from "./language/unsafe.ts";
import { createRegion, matchesAt, nested, type Region } from "./reading.ts";
import { canSkim, skim, skimTag } from "./skim.ts";
import { SCRIPT } from "./strings/languages.ts";
import { noteChild, noteCode } from "./strings/passages.ts";
import type { MarkupNode, StartTag } from "./syntax.ts";
import { parseEndTag, parseRawText, parseStartTag } from "./tag.ts";

// Markup holds code, and code holds markup. So the four files that record findings call each other:
//
//     <script>…</script>, {…}      markup.ts                              -> code.ts
//     <p onclick="…">              markup.ts -> element.ts -> attributes.ts -> code.ts
//     "<p>…</p>" in a script       code.ts -> markup.ts
//     <p>…</p> in JSX              code.ts -> element.ts
//
// The parsers under them recurse for the same reason: see tag.ts.

/**
 * What may follow a tag's `<`, other than a letter: HEEx's `<.button>` and `<:slot>`, or a printed name, `<{{ tag }}>`.
 */
const OTHER_NAME = /[.:][a-z]|\$?\{|<[?%]/y;

/** Reads a region from `start` to its end, jumping from one `<` or island to the next. */
export function readMarkup(region: Region, start: number, head?: Head): void {
  const { text, reading, host } = region;
  const stops = host.markdown ? markdownStops(region, start) : undefined;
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
    const code = stops ? stops.next(at) : Infinity;
    const stop = Math.min(angle, opener, code);
    if (readsText) readReferences(reading, at, stop, "text");
    if (head?.isOpen && region.openSketches.length === 0) head.text(at, stop);
    const inHead = head?.isOpen && region.openSketches.length === 0 ? head : undefined;
    if (stop === text.length) break;

    const island = stop === opener && stop !== code ? parseIsland(region, stop, host.braces?.text) : undefined;
    if (island) {
      inHead?.island(island);
      keep(region, island);
      // A literal's holes are read with the literal.
      if (!region.literal) readPieces(reading, island.pieces);
      noteChild(region, island);
      at = island.end;
    } else if (stop === code) at = stops?.endOf(stop) ?? readMdxStatements(region, stop);
    else if (stop === angle) at = readAngle(region, stop, inHead);
    else at = stop + 1;
  }
  closeRegion(region);
  reportOpenUnsafe(region);
  reading.svgDepth = svgDepth;
}

/** Reads imports and exports as a script, and returns their end. */
function readMdxStatements(region: Region, start: number): number {
  const end = endOfStatements(region, start);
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
    // A printed name, `</<?= $tag ?>>`, is read as an island.
    if (host.php && text.startsWith("<?", start + 2)) return start + 2;
    const tag = parseEndTag(region, start);
    head?.endTag(tag);
    keep(region, tag);
    readEndTag(region, tag);
    return tag.end;
  }
  const isComment = host.markdown ? text.startsWith("<!--", start) : text[start + 1] === "!" || text[start + 1] === "?";
  if (!isComment) {
    head?.text(start, start + 1);
    return start + 1;
  }
  const isForeign = host.xml === true || reading.svgDepth > 0;
  const end = endOutsidePhp(region, start, (at) =>
    at === start ? reading.tokenizer.endOfComment(text, at, isForeign) : endOfOpenComment(text, start, at),
  );
  head?.comment(start, end);
  keep(region, { kind: "comment", start, end });
  readPlaceholderComment(region, start, end);
  return end;
}

/** Looks from `from` on for the end of the comment or doctype that opened at `start`. */
function endOfOpenComment(text: string, start: number, from: number): number {
  const closer = text.startsWith("<!--", start) ? "-->" : ">";
  const end = text.indexOf(closer, from);
  return end < 0 ? text.length : end + closer.length;
}

function readElement(region: Region, start: number, head: Head | undefined): number {
  const { reading, host } = region;
  const plain = head && canSkim(region) && skimTag(region.text, start);
  if (plain) {
    if (plain.classes) reading.scan.markup.classTexts.push(plain.classes);
    head.startTag({ ...plain, key: plain.key.toLowerCase() });
    return plain.end;
  }
  const tag = parseStartTag(region, start);
  if (hasRawText(region, tag)) tag.raw = parseRawText(region, tag.key, tag.end);
  if (host.markdown && !isMarkdownTag(region, tag)) return start + 1;

  keep(region, tag);
  const escaped = isEscaped(region, tag);
  const isKept = readStartTag(region, tag, escaped);
  if (isKept) head?.startTag(tag);
  if (!tag.raw) return tag.end;
  reportHiddenMarkup(region, tag);
  if (tag.key === "script" && !region.literal) nested(reading, start, () => readScript(region, tag));
  return tag.raw.elementEnd ?? tag.raw.end;
}

function readScript({ reading, text, host }: Region, { attributes, raw }: StartTag): void {
  if (!raw) return;
  const attribute = attributes.findLast(({ name }) => /^(?:type|lang)$/i.test(name));
  const type = attribute?.kind === "host" ? text.slice(attribute.valueStart, attribute.valueEnd).trim() : "";
  // No type, `module`, `ts`, `text/javascript` or `text/babel`.
  if (/^$|^(?:module|[jt]sx?)$|script|babel|jsx|partytown/i.test(type)) {
    readCode(reading, raw.start, raw.end, /[jt]sx|babel/i.test(type));
  } else if (/template|tmpl|html|handlebars|mustache|jsrender/i.test(type)) {
    readMarkup({ ...createRegion(reading, raw.end, host), inScript: true }, raw.start);
  } else {
    readReferences(reading, raw.start, raw.end, "value");
    if (/json/i.test(type)) noteCode(reading, raw, SCRIPT);
  }
}

function keep({ reading, literal }: Region, node: MarkupNode): void {
  if (!literal) reading.nodes?.push(node);
}

function isLetter(code: number): boolean {
  return (code | 32) >= 97 && (code | 32) <= 122;
}
