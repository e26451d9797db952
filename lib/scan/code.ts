import { isEscaped, readEndTag, readStartTag } from "./element.ts";
import { type Host, HTML_HOST } from "./hosts/hosts.ts";
import { parseCode } from "./hosts/script.ts";
import { readClassLiteral } from "./language/class-list.ts";
import { readMergeImport } from "./language/merge-imports.ts";
import { readReferences } from "./language/references.ts";
import { closeRegion } from "./language/sketches.ts";
import { reportOpenUnsafe } from "./language/unsafe.ts";
import { readMarkup } from "./markup.ts";
import { createRegion, matchesAt, type Reading } from "./reading.ts";
import { noteChild } from "./strings/passages.ts";
import { HOLDS_TAG } from "./strings/read-strings.ts";
import type { JsxTree, Literal, Piece } from "./syntax.ts";

// Tried at a string's opening quote. The comment marks it as a class list: /* al */ "~flex"
const AFTER_MARKER = /(?<=\/\*\s{0,9}al\s{0,9}\*\/\s{0,200})/y;
/** Tried at a string's opening quote: `RegExp("\\+a")`, whose backslashes belong to the pattern. */
const AFTER_REGEXP_CALL = /(?<=\bRegExp\(\s{0,200}(?:String\.raw)?)/y;
const AFTER_RAW = /(?<=\bString\.raw)/y;
/** Markup in a string is HTML, whatever the file around it is. */
const STRING_HOST: Host = { name: "html", kind: "markup", templates: HTML_HOST.templates };

/** Reads a stretch of JavaScript or TypeScript. */
export function readCode(reading: Reading, start: number, end: number, jsx: boolean): void {
  const { pieces } = parseCode(reading, reading.text.slice(0, end), start, { jsx });
  reading.passages.push({ kind: "script", start, end, pieces });
  readPieces(reading, pieces);
}

export function readPieces(reading: Reading, pieces: readonly Piece[]): void {
  for (const piece of pieces) {
    if (piece.kind === "literal") readLiteral(reading, piece);
    else readJsx(reading, piece);
  }
}

function readLiteral(reading: Reading, literal: Literal): void {
  const { text } = reading;
  const { start, end, holes, script } = literal;
  const quoteAt = start - literal.quote.length;
  readMergeImport(reading, literal);
  if (!reading.classLiterals.has(literal) && matchesAt(AFTER_MARKER, text, quoteAt)) {
    readClassLiteral(reading, literal, { owner: quoteAt, attribute: "class", conditional: false });
    reading.hasMarkedList = true;
  } else if (script && HOLDS_TAG.test(text.slice(start, end))) {
    readMarkup(createRegion(reading, end, STRING_HOST, literal), start);
  }

  const readsText = reading.hasReferences && !matchesAt(AFTER_REGEXP_CALL, text, quoteAt);
  const context = readsText && script && !matchesAt(AFTER_RAW, text, quoteAt) ? "string" : "value";
  let at = start;
  for (const hole of holes) {
    if (readsText) readReferences(reading, at, hole.start, context);
    readPieces(reading, hole.pieces);
    at = hole.end;
  }
  if (readsText) readReferences(reading, at, end, context);
}

function readJsx(reading: Reading, { region, nodes, start, end }: JsxTree): void {
  const { svgDepth } = reading;
  const tree = { ...region, root: { start, end } };
  let at = start;
  for (const node of nodes) {
    readReferences(reading, at, node.start, "text");
    at = Math.max(at, node.end);
    if (node.kind === "plain") {
      if (node.classes) reading.scan.markup.classTexts.push(node.classes);
    } else if (node.kind === "island") {
      readPieces(reading, node.pieces);
      noteChild(tree, node);
    } else if (node.kind === "end") readEndTag(tree, node);
    else {
      readStartTag(tree, node, isEscaped(tree, node));
      at = node.raw?.elementEnd ?? at;
    }
  }
  closeRegion(tree);
  reportOpenUnsafe(tree);
  reading.svgDepth = svgDepth;
}
