import { createRegion, find, matchesAt, type Reading, type Region, skip } from "../reading.ts";
import { canSkim, skimTag } from "../skim.ts";
import { type JsxTree, type StartTag, soleLiteral } from "../syntax.ts";
import { parseEndTag, parseRawText, parseStartTag } from "../tag.ts";
import type { Host } from "./hosts.ts";
import { parseBraces } from "./islands.ts";

const JSX: Host = { name: "jsx", kind: "markup", templates: [], braces: { tag: true }, jsx: true, components: true };

/** `<p`, `<Élan`, or a fragment's `<>`. */
const OPENS_TAG = /<[\p{L}_$>]/uy;
/** `<T,>`, `<T extends U>`, `<T = U>`, `<const T>` and Flow's `<T: U>`. */
const TYPE_PARAMETERS = /<(?:const\s|[\w$]+(?:\s*[,=]|:\s|\s+extends\s+[^\s=>/]))/y;
/** `<T>(`, which may start a generic function or an element. */
const LIKE_SIGNATURE = /<([\w$]+)>\s*\(/y;
const TEXT = /[^<{]*/y;
/** A further `<p`, `<>` or `<!--` after an element. */
const SIBLING = /\s*<(?:[a-zA-Z>]|!--)/y;
const SPACE = /\s*/y;
/** HTML's void elements, which have no end tag. Astro allows `<br>` without a slash even in an expression. */
export const VOID = /^(?:area|base|br|col|embed|hr|img|input|link|meta|source|track|wbr)$/;

/** Parses the JSX element that starts at a `<` where a value is expected, unless that opens type parameters. */
export function parseJsx(reading: Reading, text: string, start: number): JsxTree | undefined {
  if (!matchesAt(OPENS_TAG, text, start) || matchesAt(TYPE_PARAMETERS, text, start)) return undefined;
  // JSX has no template tags to search for, and a search would run on past the element, once for each.
  const nextOpener = (from: number) => (text[from] === "{" ? from : Infinity);
  const region = { ...createRegion(reading, text.length, JSX), jsx: true, nextOpener };
  if (isSignature(region, start)) return undefined;

  const nodes: JsxTree["nodes"] = [];
  const open: string[] = [];
  const skims = canSkim(region) && !reading.host.voidInJsx;
  let at = start;
  let goesOn: boolean;
  do {
    const plain = skims && text[at + 1] !== "/" && skimTag(text, at);
    if (plain) {
      nodes.push(plain);
      at = plain.end;
      if (text[at - 2] !== "/") open.push(plain.key);
    } else if (text[at] === "{") {
      const island = parseBraces(region, at);
      nodes.push(island);
      at = island.end;
    } else if (text[at + 1] === "/") {
      const tag = parseEndTag(region, at);
      nodes.push(tag);
      const opened = open.lastIndexOf(tag.key);
      if (opened >= 0 || !VOID.test(tag.key)) open.length = Math.max(0, opened);
      at = tag.end;
    } else if (matchesAt(OPENS_TAG, text, at)) {
      at = parseElementStart(region, at, nodes, open);
    } else {
      at = text.startsWith("<!--", at) ? reading.tokenizer.endOfComment(text, at, false) : at + 1;
    }
    goesOn = open.length > 0 || (reading.host.siblings === true && matchesAt(SIBLING, text, at));
    if (goesOn) at = skip(TEXT, text, at);
  } while (goesOn && at < text.length);
  return { kind: "jsx", start, end: at, region, nodes };
}

function parseElementStart(region: Region, start: number, nodes: JsxTree["nodes"], open: string[]): number {
  const { text } = region;
  const tag = parseStartTag(region, start);
  nodes.push(tag);
  if (tag.ending !== "open") return tag.end;

  const contentStart = skip(SPACE, text, tag.end);
  if (tag.key === "style") {
    const island = text[contentStart] === "{" ? parseBraces(region, contentStart) : undefined;
    const literal = island && soleLiteral(text, island);
    const raw = parseRawText(region, "style", island?.end ?? tag.end);
    tag.raw = literal ? { ...raw, start: literal.start, end: literal.end, literal } : { ...raw, start: tag.end };
    if (island) nodes.push(island);
    return raw.elementEnd ?? text.length;
  }
  // JSX has no void elements: in a feed, `<link>` holds a URL.
  const isVoid = region.reading.host.voidInJsx && VOID.test(tag.key) && !isClosedNext(text, tag);
  if (!isVoid) open.push(tag.key);
  return tag.end;
}

/** Whether the next tag after this one is its own end tag: `<link>{url}</link>`. */
function isClosedNext(text: string, { key, end }: StartTag): boolean {
  return text.startsWith(`</${key}`, text.indexOf("<", end));
}

/** `<T>(value: T) => T` is told from `<b>(an aside)</b>` by the end tag. */
function isSignature(region: Region, start: number): boolean {
  LIKE_SIGNATURE.lastIndex = start;
  const name = LIKE_SIGNATURE.exec(region.text)?.[1];
  if (name === undefined) return false;
  const { reading } = region;
  const endTag = `</${name}>`;
  if (!reading.searches.has(endTag)) {
    if (reading.stepBudget < 0) return true;
    // A native search is far cheaper than reading.
    reading.stepBudget -= (reading.text.length - start) / 100;
  }
  return find(region, endTag, start) < 0;
}
