import { parseBraces, parseIsland } from "./hosts/islands.ts";
import { endOutsidePhp } from "./hosts/raw-text.ts";
import { parseTemplate } from "./hosts/script.ts";
import { parseOwnAttribute } from "./language/own-attribute.ts";
import { type Region, skip } from "./reading.ts";
import { type EndTag, type HostAttribute, type Island, NO_ISLANDS, type StartTag } from "./syntax.ts";
import { IN_STRING, PLAIN, quoteAt, skipSpace } from "./tag-text.ts";

// A tag may hold code, and that code may hold JSX tags. So the parsers call each other:
//
//     <a b={<i />}>      tag.ts -> hosts/islands.ts -> hosts/script.ts -> hosts/jsx.ts -> tag.ts
//     <a _$b={`…`}>      tag.ts -> language/own-attribute.ts -> language/style-value.ts -> hosts/islands.ts
//
// They only build the nodes of syntax.ts, and never call the readers (markup.ts), which record what those hold.

/** `class:~w-1/2` and `[class.=hidden]`, where a load holds characters that end any other name. */
const TOGGLED_LOAD = /(?:class:|\[class\.)(?:[~+]|=(?=[\w$-]))(?:[^\s/>=]|\/(?=\w))*/y;
const JSX_NAME = /[^\s/>=<{]*/y;
// Between attributes: `// note` or `/* note */`.
const JSX_COMMENT = /\/\/.*\r?\n?|\/\*[\s\S]*?(?:\*\/|$)/y;
const MAY_BE_OWN = /[$&{(]/;

/** Parses the start tag whose `<` is at `start`. It reports nothing and records nothing. */
export function parseStartTag(region: Region, start: number): StartTag {
  const { text, host, jsx } = region;
  const patterns = region.literal ? IN_STRING : PLAIN;
  let at = Math.min(skip(jsx ? JSX_NAME : patterns.name, text, start + 1), region.nextOpener(start + 1));
  const name = text.slice(start + 1, at);
  const tag: StartTag = {
    kind: "start",
    start,
    end: text.length,
    name,
    key: keyOf(region, name),
    attributes: [],
    islands: NO_ISLANDS,
    ending: "cut",
    raw: undefined,
  };
  if (jsx && text[at] === "<") at = skipTypeArguments(text, at);

  let islands: Island[] | undefined;
  let runEnd = 0;
  while (at < text.length) {
    const gapStart = at;
    at = skipSpace(region, at);
    const character = text[at];
    if (character === undefined) break;
    if (character === ">" || (character === "/" && text[at + 1] === ">")) {
      tag.ending = character === ">" ? "open" : "self-closing";
      tag.end = at + (character === ">" ? 1 : 2);
      break;
    }
    if (character === "/") {
      at = Math.max(at + 1, host.braces ? skip(JSX_COMMENT, text, at) : 0);
      continue;
    }

    if (runEnd <= at) {
      runEnd = skip(patterns.name, text, at);
      if (text[at + 5] === ":" || character === "[") runEnd = Math.max(runEnd, skip(TOGGLED_LOAD, text, at));
    }
    const run = text.slice(at, runEnd);
    const opener = region.nextOpener(at);
    const own = MAY_BE_OWN.test(run) && parseOwnAttribute(region, tag, gapStart, at, run);
    const island = !own && opener === at && parseIsland(region, at, host.braces?.tag);
    if (island) {
      islands ??= [];
      islands.push(island);
      at = island.end;
    } else {
      const attribute = own || parseHostAttribute(region, at, opener > at && opener < runEnd ? opener : runEnd);
      tag.attributes.push(attribute);
      at = attribute.end;
    }
  }
  if (islands) tag.islands = islands;
  return tag;
}

function parseHostAttribute(region: Region, start: number, nameEnd: number): HostAttribute {
  const { text, host } = region;
  const attribute: HostAttribute = {
    kind: "host",
    start,
    end: nameEnd,
    name: text.slice(start, nameEnd),
    valueStart: nameEnd,
    valueEnd: nameEnd,
    form: "none",
    islands: NO_ISLANDS,
  };
  const equals = skipSpace(region, nameEnd);
  if (text[equals] !== "=") return attribute;

  const at = skipSpace(region, equals + 1);
  const quote = quoteAt(region, at);
  const code = quote || !host.braces ? undefined : parseCodeValue(region, at);
  if (code) {
    const inset = text[at] === "{" ? 1 : 0;
    attribute.form = "code";
    attribute.islands = [code];
    attribute.valueStart = at + inset;
    attribute.valueEnd = Math.max(at + inset, code.end - inset);
    attribute.end = code.end;
  } else {
    attribute.form = quote ? "quoted" : "unquoted";
    attribute.valueStart = at + quote.length;
    parseTextValue(region, attribute, quote);
    attribute.end = Math.min(attribute.valueEnd + quote.length, text.length);
  }
  return attribute;
}

/** `{…}`, or Astro's bare template literal. */
function parseCodeValue(region: Region, start: number): Island | undefined {
  const { reading, text, host } = region;
  if (text[start] === "{") return parseBraces(region, start);
  if (text[start] !== "`" || !host.jsx) return undefined;
  const literal = parseTemplate(reading, text, start, true);
  return { kind: "island", start, end: Math.min(literal.end + 1, text.length), role: "print", pieces: [literal] };
}

/** Finds the end of a value. A quote or space inside an island does not end it: `title="{{ t("a b") }}"`. */
function parseTextValue(region: Region, attribute: HostAttribute, quote: string): void {
  let islands: Island[] | undefined;
  let end = endOfText(region, attribute.valueStart, quote);
  let opener = region.nextOpener(attribute.valueStart);
  while (opener < end) {
    const island = parseIsland(region, opener, region.host.braces?.quotedValue);
    if (island) {
      islands ??= [];
      islands.push(island);
      if (island.end > end) end = endOfText(region, island.end, quote);
    }
    opener = region.nextOpener(island?.end ?? opener + 1);
  }
  // Where tags close themselves, `<a b=c/>` does.
  if (!quote && region.host.components && end > attribute.valueStart && region.text.startsWith("/>", end - 1)) end--;
  attribute.valueEnd = end;
  if (islands) attribute.islands = islands;
}

function endOfText({ text, literal }: Region, from: number, quote: string): number {
  if (!quote) return skip((literal ? IN_STRING : PLAIN).unquoted, text, from);
  const end = text.indexOf(quote, from);
  return end < 0 ? text.length : end;
}

/** `<List<Item> …>` */
function skipTypeArguments(text: string, start: number): number {
  let depth = 0;
  for (let at = start; at < text.length; at++) {
    if (text[at] === "<") depth++;
    else if (text[at] === ">" && text[at - 1] !== "=" && --depth === 0) return at + 1;
  }
  return text.length;
}

export function parseEndTag(region: Region, start: number): EndTag {
  const { text } = region;
  const nameEnd = skip(PLAIN.name, text, start + 2);
  const close = text[nameEnd] === ">" ? nameEnd : text.indexOf(">", nameEnd);
  const key = keyOf(region, text.slice(start + 2, nameEnd));
  return { kind: "end", start, end: close < 0 ? text.length : close + 1, key };
}

/** The content of an element that holds no markup. */
export function parseRawText(region: Region, name: string, start: number): NonNullable<StartTag["raw"]> {
  const end = endOutsidePhp(region, start, (at) => region.reading.tokenizer.endOfRawText(region.text, at, name));
  if (end < 0) return { start, end: region.text.length, elementEnd: undefined };
  return { start, end, elementEnd: parseEndTag(region, end).end };
}

function keyOf({ host }: Region, name: string): string {
  return host.components ? name : name.toLowerCase();
}
