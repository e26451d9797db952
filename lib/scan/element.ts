import { readHostAttributes } from "./attributes.ts";
import { isForeignCss, readLoneDirectives } from "./hosts/foreign-css.ts";
import { readHostStyles } from "./hosts/host-styles.ts";
import { withoutControls } from "./language/components.ts";
import { publicTag, readDeclarations, removeOwnAttributes } from "./language/declarations.ts";
import { readDirectives, readReferences } from "./language/references.ts";
import {
  closeSketch,
  contentOf,
  isStylePlaceholder,
  openEscapedSketch,
  readSketch,
  readStyleHolder,
} from "./language/sketches.ts";
import { loadUnnamedStyle } from "./language/unnamed-style.ts";
import { closeUnsafe, keepUnsafe, readUnsafe } from "./language/unsafe.ts";
import type { Region } from "./reading.ts";
import { type EndTag, findAttribute, type RawAttribute, type StartTag } from "./syntax.ts";
import type { Declaration } from "./types.ts";

const CLASS_OR_ID = /class|^id$/i;

/** Whether a backslash stands before a tag that holds Alchira syntax. */
export function isEscaped(region: Region, tag: StartTag): boolean {
  const { text, reading } = region;
  if (text[tag.start - 1] !== "\\") return false;
  // `~flex`, `#menu` or `shop$$card`, at the start of a word.
  const syntaxInList = /(?:^|[\s"'`])(?:[~+=][\p{L}\p{N}_$-]|#[\p{L}\p{N}_]|[\p{L}\p{N}_-]*\$+[\p{L}\p{N}_])/u;
  // `\~flex` or `\#menu`.
  const escapedName = /\\[~=+#][\p{L}\p{N}_$]/u;
  const holdsSyntax = (attribute: RawAttribute) => {
    if (attribute.kind !== "host") return true;
    const { name } = attribute;
    const value = text.slice(attribute.valueStart, attribute.valueEnd);
    const isList = CLASS_OR_ID.test(name) || reading.classAttributes.includes(name.toLowerCase());
    return (isList && syntaxInList.test(value)) || escapedName.test(value);
  };
  const isPlaceholder = tag.key === "style" && isStylePlaceholder(region, tag);
  return tag.key === "sketch" || tag.key === "unsafe" || isPlaceholder || tag.attributes.some(holdsSyntax);
}

/** Records all that a start tag holds. Returns whether its element stays in the output. */
export function readStartTag(region: Region, tag: StartTag, escaped: boolean): boolean {
  const { reading } = region;
  const { key } = tag;
  if (key === "svg" && tag.ending === "open") reading.svgDepth++;
  if (isPageTemplate(region, key) && tag.ending === "open") reading.templateDepth++;
  if (escaped) {
    dropEscape(region, tag);
    return true;
  }
  if (reading.keepTags) reading.scan.tags.push(publicTag(tag));
  if (key === "sketch" && readSketch(region, tag, (declared) => readAttributes(region, withoutControls(tag), declared)))
    return false;
  if (key === "style" && readStyleHolder(region, tag)) return false;
  if (key === "unsafe" && readUnsafe(region, tag)) return false;
  if (reading.keepStyles) readHostStyles(region, tag);

  readAttributes(region, tag);
  if (key === "link") readLink(region, tag);
  else if (key === "style") readStyleBlock(region, tag);
  return true;
}

function readAttributes(region: Region, tag: StartTag, declared?: readonly Declaration[]): void {
  if (tag.attributes.some(isOwn)) {
    const [first] = declared ?? readDeclarations(region, tag);
    const lastRemoved = removeOwnAttributes(region, tag);
    if (first?.kind === "unnamed") loadUnnamedStyle(region, tag, first, lastRemoved);
  }
  readHostAttributes(region, tag);
}

export function readEndTag(region: Region, tag: EndTag): void {
  if (tag.key === "sketch") closeSketch(region, tag);
  else if (tag.key === "unsafe") closeUnsafe(region, tag);
  else if (tag.key === "svg" && region.reading.svgDepth > 0) region.reading.svgDepth--;
  else if (isPageTemplate(region, tag.key) && region.reading.templateDepth > 0) region.reading.templateDepth--;
}

function isPageTemplate({ host, literal }: Region, key: string): boolean {
  return key === "template" && host.page === true && !literal;
}

function isOwn({ kind }: RawAttribute): boolean {
  return kind !== "host";
}

function dropEscape(region: Region, tag: StartTag): void {
  const { scan } = region.reading;
  const isDoubled = region.literal !== undefined && region.text[tag.start - 2] === "\\";
  scan.markup.edits.push({ start: tag.start - (isDoubled ? 2 : 1), end: tag.start, text: "" });
  scan.escapedTags++;
  if (tag.key === "sketch" && tag.ending === "open") openEscapedSketch(region, tag);
  if (tag.key === "unsafe") keepUnsafe(region, tag);
}

function readLink({ reading, text, literal }: Region, tag: StartTag): void {
  const rel = findAttribute(tag, "rel");
  const href = findAttribute(tag, "href");
  if (literal || reading.templateDepth > 0) return;
  if (!rel || !href || !/(?:^|\s)stylesheet(?:\s|$)/i.test(text.slice(rel.valueStart, rel.valueEnd))) return;
  reading.stylesheetLinks.push(text.slice(href.valueStart, href.valueEnd).trim());
}

function readStyleBlock(region: Region, tag: StartTag): void {
  const content = contentOf(region, tag);
  if (!content) return;
  const { reading } = region;
  const isReadable = !content.isComputed || content.inString;
  if (isReadable && isForeignCss(region, tag, content)) readLoneDirectives(region, tag, content);
  else if (isReadable) readDirectives(reading, content.start, content.end);
  // The references in a string or an expression are read with it.
  if (!content.inString && !content.isComputed) readReferences(reading, content.start, content.end, "css");
}
