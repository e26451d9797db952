import { curlyQuotes, gluedName } from "../diagnostics/catalogue/markup.ts";
import { readPieces } from "./code.ts";
import { bladeClassPieces } from "./hosts/blade.ts";
import { parseCode } from "./hosts/script.ts";
import { lexTemplateCode } from "./hosts/template-tags.ts";
import {
  type ClassSource,
  forEachWord,
  readClassExpression,
  readClassList,
  type WordList,
} from "./language/class-list.ts";
import { idIn, readReferences } from "./language/references.ts";
import { type Region, report } from "./reading.ts";
import { noteAttribute, noteIsland } from "./strings/passages.ts";
import type { HostAttribute, Piece, StartTag } from "./syntax.ts";

/** The attributes that hold classes, in lower case: `class`, React's `className`, Astro's `class:list`. */
export const CLASS = /^(?:class|classname|class:list|classlist|ngclass|ng-class)$/;
/** `:class`, Blade's `::class`, `[attr.class]` and Lit's `.className` all bind `class`. */
export const BINDING = /^(?:(?:v-bind|x-bind|:)?:|\.|\[(?:attr\.)?)(.+?)\]?$/;
/** Svelte's `class:~flex` and Angular's `[class.~flex]`. The second group is `~flex`. */
const CLASS_TOGGLE = /^(class:|\[class\.)(.*[~+=$].*?)\]?$/;
/** Handlers, bindings and directives, whose values are JavaScript: `onclick`, `:title`, `@click`, `x-data`. */
const HOLDS_CODE = /^(?:on[a-z]|[:@#[(*]|v-|x-(?!transition)|ng-class|hx-on)/i;
/** Without one of these a value has no strings or calls, and is read as text whatever its name suggests. */
const LOOKS_LIKE_CODE = /["'`(;{[]/;
/** The attributes whose values name ids, in lower case: `for`, `aria-controls`. */
export const HOLDS_IDS = new RegExp(
  "^(?:for|htmlfor|form|list|headers|itemref|anchor|popovertarget|commandfor|interestfor|" +
    "aria-(?:activedescendant|actions|controls|describedby|details|errormessage|flowto|labelledby|owns))$",
);
/** A class list that must be read word by word: it has a `#id`, an escape, a curly quote, or space at an end. */
const NEEDS_SPLITTING = /[#\\“”‘’]|^\s|\s$/;
const SIGIL = /[~+=$]/;

/** Reads the classes, ids and references in the host's own attributes. */
export function readHostAttributes(region: Region, tag: StartTag): void {
  const { reading } = region;
  // Classes first: those of one tag must stay together, and code in another attribute may hold further tags.
  let parsed: Map<HostAttribute, Piece[]> | undefined;
  let holdsCode = tag.islands.length > 0;
  for (const attribute of tag.attributes) {
    if (attribute.kind !== "host") continue;
    holdsCode ||= attribute.islands.length > 0;
    const pieces = readAttribute(region, tag, attribute);
    if (pieces) parsed = (parsed ?? new Map()).set(attribute, pieces);
  }
  for (const island of tag.islands) {
    const pieces = bladeClassPieces(region.text, island);
    readClassExpression(reading, pieces, { owner: tag.start, attribute: "class", conditional: true });
    noteIsland(region, island);
  }
  // The code and references in a string are read with the string.
  if (region.literal || !(holdsCode || parsed || reading.hasReferences)) return;
  for (const attribute of tag.attributes) {
    if (attribute.kind !== "host") continue;
    const code = parsed?.get(attribute);
    if (code) readPieces(reading, code);
    else readRest(region, attribute);
  }
  for (const { pieces } of tag.islands) readPieces(reading, pieces);
}

/** Records one attribute's classes and ids. If its value is quoted code that had to be parsed, returns the pieces. */
function readAttribute(region: Region, tag: StartTag, attribute: HostAttribute): Piece[] | undefined {
  const { reading, text } = region;
  const name = attribute.name === "class" ? "class" : attribute.name.toLowerCase();
  if (name === "class" && attribute.form !== "code") {
    const isPlain = !attribute.islands.length && !region.literal;
    if (!isPlain) noteAttribute(region, attribute, { name, isClassList: true, isQuotedCode: false });
    return void readPlainClasses(region, tag, attribute, "class");
  }

  const toggle = CLASS_TOGGLE.exec(attribute.name);
  if (toggle) {
    const start = attribute.start + (toggle[1]?.length ?? 0);
    const list = { start, end: start + (toggle[2]?.length ?? 0), islands: [], escapes: false };
    readClassList(reading, list, { owner: tag.start, attribute: "class", conditional: true }, false);
  }
  if (attribute.form === "none") return undefined;

  const value = text.slice(attribute.valueStart, attribute.valueEnd);
  const bound = BINDING.exec(name)?.[1] ?? name;
  const isWatched = reading.classAttributes.includes(name) || reading.classAttributes.includes(bound);
  const kind = CLASS.test(bound) ? "class" : isWatched ? "other" : undefined;
  const isQuotedCode =
    attribute.form !== "code" && HOLDS_CODE.test(name) && (bound !== name || LOOKS_LIKE_CODE.test(value));
  noteAttribute(region, attribute, {
    name: bound,
    isClassList: kind !== undefined,
    isQuotedCode,
    isHandler: HOLDS_CODE.test(name),
  });
  if (kind && (isQuotedCode || attribute.form === "code")) {
    const pieces = isQuotedCode ? parseQuotedCode(region, attribute) : undefined;
    const source: ClassSource = { owner: tag.start, attribute: kind, conditional: true };
    readClassExpression(reading, pieces ?? attribute.islands[0]?.pieces ?? [], source);
    return pieces;
  }
  if (kind) readPlainClasses(region, tag, attribute, kind);
  else if (isQuotedCode) return /[\\<]|\/\*|---/.test(value) ? parseQuotedCode(region, attribute) : undefined;
  if (attribute.form !== "code") readIds(region, attribute, name, value);
  return undefined;
}

function readPlainClasses(region: Region, tag: StartTag, value: HostAttribute, attribute: "class" | "other"): void {
  const { reading } = region;
  const { valueStart: start, valueEnd: end } = value;
  const text = region.text.slice(start, end);
  const conditional = standsBetweenIslands(tag, value);
  // Nearly every class attribute is one text as it stands.
  if (value.islands.length === 0 && !NEEDS_SPLITTING.test(text)) {
    if (!SIGIL.test(text) && !reading.keepPlainClasses) return;
    reading.scan.markup.classTexts.push({
      start,
      end,
      owner: tag.start,
      literal: false,
      conditional,
      attribute,
    });
  } else if (value.form === "unquoted" && /^[“”‘’][~+=]/.test(text)) {
    report(reading, curlyQuotes, { start, end: start + 1 });
  } else {
    readClassList(reading, wordsOf(region, value), { owner: tag.start, attribute, conditional }, false);
  }
}

/**
 * Whether an attribute has template tags on both sides, and so may be in a branch: `<p {% if a %}class="…"{% endif
 * %}>`.
 */
function standsBetweenIslands({ islands }: StartTag, { start }: HostAttribute): boolean {
  const [first] = islands;
  return first !== undefined && first.start < start && (islands.at(-1) ?? first).start > start;
}

function readIds(region: Region, attribute: HostAttribute, name: string, value: string): void {
  const { reading, text } = region;
  const { valueStart, valueEnd } = attribute;
  if (name === "href" || name === "xlink:href") {
    const id = idIn(value);
    if (id !== undefined) reading.anchors.push({ start: valueStart, end: valueEnd, name: id });
  } else if (value.includes("#") && (name === "id" || HOLDS_IDS.test(name))) {
    forEachWord(text, wordsOf(region, attribute), (word, start, glued) => {
      const id = idIn(word);
      const end = start + word.length;
      // At the end of a string, the rest of the name is likely to be joined on.
      if (id === undefined || end === text.length) return;
      if (glued) return report(reading, gluedName, { start, end }, word);
      if (name === "id") reading.scan.ids.add(id);
      reading.scan.markup.idUses.push({ start, end, name: id });
    });
  }
}

function parseQuotedCode({ reading, literal }: Region, { valueStart, valueEnd }: HostAttribute): Piece[] {
  const text = reading.text.slice(0, valueEnd);
  const value = text.slice(valueStart);
  // Encoded quotes and template tags would derail a JavaScript lexer.
  const isMixed = /&quot;|\{%|<[?%]/.test(value) || (literal !== undefined && value.includes("${"));
  if (isMixed) return lexTemplateCode(text, valueStart).literals;
  return parseCode(reading, text, valueStart, { jsx: false }).pieces;
}

/** Reads what is left once classes and ids are done: the code in the islands, and the references between them. */
function readRest({ reading }: Region, attribute: HostAttribute): void {
  const readsText = attribute.form !== "code" && attribute.name.toLowerCase() !== "pattern";
  let at = attribute.start;
  for (const island of attribute.islands) {
    if (readsText) readReferences(reading, at, island.start, "value");
    readPieces(reading, island.pieces);
    at = island.end;
  }
  if (readsText) readReferences(reading, at, attribute.valueEnd, "value");
}

function wordsOf({ literal }: Region, { valueStart, valueEnd, islands }: HostAttribute): WordList {
  return { start: valueStart, end: valueEnd, islands, escapes: literal !== undefined };
}
