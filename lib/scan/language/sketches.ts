import { malformedControl } from "../../diagnostics/catalogue/compose.ts";
import { computedStyle, unclosedElement } from "../../diagnostics/catalogue/markup.ts";
import type { Span } from "../../diagnostics/problem.ts";
import { LIMITS } from "../../limits.ts";
import { decode } from "../decode.ts";
import { isInVueTemplate } from "../hosts/vue.ts";
import { emptyMarkup, type OpenSketch, type Region, report, TooDeep } from "../reading.ts";
import { type EndTag, findAttribute, type StartTag } from "../syntax.ts";
import type { Declaration, Insertion, Placeholder } from "../types.ts";
import { canCompose, isControl, propsOf } from "./components.ts";
import { isInsertion, publicTag, readDeclarations, tidy } from "./declarations.ts";
import { readInsertionItems } from "./insertion.ts";

/** `<!-- style -->`, `<!-- sketch -->` or `<!-- style: page -->`. */
const PLACEHOLDER_COMMENT = /^<!--\s*(style|sketch)\s*(:\s*page\s*)?-->$/;

export function readPlaceholderComment(region: Region, start: number, end: number): void {
  const match = PLACEHOLDER_COMMENT.exec(region.text.slice(start, end));
  if (match) placeholder(region, { start, end }, match[1] === "style" ? "style" : "sketch", { pageOnly: !!match[2] });
}

/**
 * Records a placeholder, and says whether it did. One in a script's string is left alone: the script most likely
 * searches for it.
 */
function placeholder(
  { reading, literal, jsx }: Region,
  { start, end }: Span,
  kind: Placeholder["kind"],
  traits: Partial<Placeholder> = {},
) {
  if (literal) return false;
  const inJsx = jsx || (reading.host.jsx && reading.host.markdown);
  const inVue = reading.host.name === "vue" && isInVueTemplate(reading.text, start) && { inVueTemplate: true as const };
  const context = {
    ...(inJsx && { inJsx }),
    ...inVue,
    ...(reading.templateDepth > 0 && { inTemplate: true as const }),
  };
  reading.scan.markup.placeholders.push({ start, end, kind, pageOnly: false, ...context, ...traits });
  return true;
}

/**
 * Reads a `<sketch>` start tag. Returns false where it is to be left as it is. `readPassed` reads the attributes that
 * an insertion may hand to a component, as those of any other tag.
 */
export function readSketch(region: Region, tag: StartTag, readPassed: (declarations: Declaration[]) => void): boolean {
  const declarations = readDeclarations(region, tag);
  const inserted = readInsertionItems(region, tag);
  const controls = isControl(region, tag);
  const items = inserted ?? (controls ? [] : undefined);
  const parts: OpenSketch["parts"] = controls ? { isControl: true } : {};
  const sketch = { tag, declarations, items, parts };
  const named = declarations.find(({ kind }) => kind !== "unnamed");
  if (controls && named && !inserted) {
    const help = "put the `if` or `each` on a sketch inside this one";
    report(region.reading, malformedControl, named.at, "A sketch that tests or repeats cannot declare a name", help);
  }
  if (items && canCompose(region)) {
    parts.attributes = emptyMarkup(tag.start + 1, tag.end);
    region.reading.sketchContents.push(parts.attributes);
    readPassed(declarations);
  } else if (items && tag.attributes.some(({ kind, name }) => kind === "host" && name !== "use" && name !== "key")) {
    parts.attributes = emptyMarkup(tag.start + 1, tag.end);
  }
  if (tag.ending !== "self-closing") open(region, sketch);
  else if (items || declarations.length > 0) replaceElement(region, tag, items, parts);
  else return placeholder(region, tag, "sketch");
  return true;
}

export function openEscapedSketch(region: Region, tag: StartTag): void {
  open(region, { tag, declarations: [], items: undefined, parts: {}, escaped: true });
}

function open({ openSketches }: Region, sketch: OpenSketch): void {
  if (openSketches.push(sketch) > LIMITS.depth) throw new TooDeep(sketch.tag.start);
}

export function closeSketch(region: Region, endTag: EndTag): void {
  const { reading, text } = region;
  const sketch = region.openSketches.pop();
  if (!sketch || sketch.escaped) return;
  const { tag, declarations, items, parts } = sketch;
  const [opening, closing] = parts.isControl && !items?.length ? withBothLines(text, tag, endTag) : [tag, endTag];
  const props = items ? undefined : propsOf(region, tag);
  const isEmpty = !props && !/\S/.test(text.slice(tag.end, endTag.start));
  const template = isEmpty ? undefined : { ...emptyMarkup(opening.end, closing.start), ...(props && { props }) };
  replaceElement(region, { start: opening.start, end: closing.end }, items, {
    ...parts,
    ...(template && { content: template }),
  });
  if (!template) return;

  reading.sketchContents.push(template);
  const named = declarations.filter(({ kind }) => kind !== "unnamed");
  for (const declaration of named) declaration.template = template;
  if (named.length > 0 || items) return;
  const description = tag.attributes.find((attribute) => attribute.kind === "description");
  const described = description?.kind === "description" &&
    !isInsertion(description) && { description: tidy(description.body.text) };
  reading.scan.previews.push({ tag: publicTag(tag), template, ...described });
}

/** The two tags of an `if` or `each`, with their lines if both stand alone, so that they leave no blank lines. */
function withBothLines(text: string, opening: Span, closing: Span): [Span, Span] {
  const [first, last] = [
    withOwnLines(text, opening.start, opening.end),
    withOwnLines(text, closing.start, closing.end),
  ];
  return first.end > opening.end && text[last.end - 1] === "\n" ? [first, last] : [opening, closing];
}

/** Reports the sketches that are still open at the end of a region. */
export function closeRegion({ reading, openSketches, literal, host }: Region): void {
  for (const { tag, declarations, items, escaped } of openSketches) {
    // In a string or in prose, a bare `<sketch>` is a mention.
    const isMention = (literal || host.markdown) && declarations.length === 0 && !items;
    if (!escaped && !isMention) report(reading, unclosedElement, nameOf(tag), "sketch");
  }
}

/** `<style />`, or `<style nonce="…" />` where that cannot be an empty element, as it is among components. */
export function isStylePlaceholder({ host, jsx }: Region, tag: StartTag): boolean {
  if (tag.ending !== "self-closing") return false;
  if (tag.attributes.length === 0) return tag.islands.length === 0;
  const isPlain = tag.attributes.every(({ kind }) => kind === "host");
  return isPlain && !host.components && !jsx && findAttribute(tag, "nonce") !== undefined;
}

/** Reads a `<style>` that declares, inserts or is a placeholder. Returns false for an ordinary one. */
export function readStyleHolder(region: Region, tag: StartTag): boolean {
  const { reading, text } = region;
  if (isStylePlaceholder(region, tag)) {
    const attributes = text.slice(nameOf(tag).end, tag.end - "/>".length).trimEnd();
    const isForeign = region.host.xml || reading.svgDepth > 0;
    return !isForeign && placeholder(region, tag, "style", attributes ? { attributes } : {});
  }
  if (!tag.attributes.some((it) => it.kind === "declaration" || (it.kind !== "host" && isInsertion(it)))) return false;

  const declarations = readDeclarations(region, tag);
  const end = tag.ending === "self-closing" ? tag.end : tag.raw?.elementEnd;
  if (end === undefined) {
    report(reading, unclosedElement, nameOf(tag), "style");
    return true;
  }
  replaceElement(region, { start: tag.start, end }, readInsertionItems(region, tag));
  const content = contentOf(region, tag);
  if (content?.isComputed) report(reading, computedStyle, content);
  else if (content && /\S/.test(text.slice(content.start, content.end))) {
    const snippet = decode(text, content.start, content.end, { entities: false, escapes: content.inString });
    for (const declaration of declarations) declaration.snippet = snippet;
  }
  return true;
}

/** The CSS in a `<style>` element, without the CDATA marks that XML may put around it. */
export function contentOf(region: Region, { raw }: StartTag) {
  if (!raw) return undefined;
  const text = region.text.slice(raw.start, raw.end);
  const isCdata = /^\s*<!\[CDATA\[/.test(text) && text.trimEnd().endsWith("]]>");
  const start = raw.start + (isCdata ? text.indexOf("<") + "<![CDATA[".length : 0);
  const end = isCdata ? raw.start + text.lastIndexOf("]]>") : raw.end;
  const literal = raw.literal ?? region.literal;
  const isComputed = literal ? literal.holes.length > 0 && text.includes("${") : region.jsx && /^\s*\{/.test(text);
  return { start, end, inString: literal !== undefined, isComputed };
}

/** Makes an element an insertion, or else removes it. */
function replaceElement(
  region: Region,
  { start, end }: Span,
  items: Insertion["items"] | undefined,
  parts: OpenSketch["parts"] = {},
): void {
  const { edits, insertions } = region.reading.scan.markup;
  const isValue = region.root?.start === start;
  if (!items)
    edits.push(isValue ? { start, end, text: "null" } : { ...withOwnLines(region.text, start, end), text: "" });
  else if (!isValue)
    insertions.push({ start, end, items, ...parts, ...(region.literal && { quote: region.literal.quote }) });
  else {
    // JSX wants one element here, and a template may have several.
    edits.push({ start, end: start + 1, text: "<>" }, { start: end - 1, end, text: "</>" });
    insertions.push({ start: start + 1, end: end - 1, items, ...parts });
  }
}

const REST_OF_LINE = /[ \t]*(?:\r?\n|$)/y;

/** Widens a span to whole lines, if nothing else stands on them. */
export function withOwnLines(text: string, start: number, end: number): Span {
  let lineStart = start;
  while (text[lineStart - 1] === " " || text[lineStart - 1] === "\t") lineStart--;
  const startsLine = lineStart === 0 || text[lineStart - 1] === "\n" || (lineStart === 1 && text[0] === "\uFEFF");
  REST_OF_LINE.lastIndex = end;
  return startsLine && REST_OF_LINE.test(text) ? { start: lineStart, end: REST_OF_LINE.lastIndex } : { start, end };
}

export function nameOf({ start, name }: StartTag): Span {
  return { start, end: start + 1 + name.length };
}
