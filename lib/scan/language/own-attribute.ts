import { curlyQuotes, missingValue } from "../../diagnostics/catalogue/markup.ts";
import { placeIn } from "../../diagnostics/problem.ts";
import { plainBody } from "../body.ts";
import { decode } from "../decode.ts";
import { type Region, skip } from "../reading.ts";
import type { OwnAttribute, StartTag } from "../syntax.ts";
import { quoteAt, skipSpace } from "../tag-text.ts";
import { isProp } from "./props.ts";
import { parseStyleValue, type StyleValue } from "./style-value.ts";
import { isDeclaredName } from "./symbol-name.ts";

// Inside its brackets a wrapper's name may hold anything, even the characters that end other names:
//
//     <p container@{(width >= 320px)}&{[open="yes"]}&="color: red">
//        ^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^
const BRACES = String.raw`\{(?:[^{}"]|"[^"\n]{0,200}"|\{[^{}]{0,200}\}){0,2000}\}`;
const PARENTHESES = String.raw`\((?:[^()]|\([^()]{0,200}\)){0,2000}\)`;
const HEAD = new RegExp(String.raw`(?:[^\s"'<>=/{}()]|${BRACES}|${PARENTHESES}){0,200}?&(?=[\s=>/]|$)`, "y");

/** Names that can only be ours: `_$card`, `shop$$card`, `{.dark}&`. A bare `$size` may be a component's prop. */
const UNMISTAKABLE = /^[_-]\$|[^$]\$\$|\}&$/;
/** `“color: red”` */
const CURLY_VALUE = /[“”‘’„][^“”‘’"<>]*[“”‘’"]?/y;
const UNDELIMITED = /[^\s>]*/y;

/** Parses the declaration, wrapper or description at `start`, unless the attribute there is the host's. */
export function parseOwnAttribute(
  region: Region,
  tag: StartTag,
  gapStart: number,
  start: number,
  plainName: string,
): OwnAttribute | undefined {
  const { text, reading } = region;
  const declares = plainName.length < 1000 && isDeclaredName(plainName);
  const nameEnd = declares ? start + plainName.length : skip(HEAD, text, start);
  if (nameEnd === start) return undefined;
  const name = text.slice(start, nameEnd);
  const kind = declares ? "declaration" : name === "&" ? "description" : "wrapper";
  const attribute = ({ end, body, problem }: StyleValue): OwnAttribute => {
    return { kind, start, end, name, gapStart, body, problem };
  };

  const equals = skipSpace(region, nameEnd);
  const hasValue = text[equals] === "=";
  const at = hasValue ? skipSpace(region, equals + 1) : nameEnd;
  const isHolder = tag.key === "sketch" || tag.key === "style";
  const isOurs = UNMISTAKABLE.test(name) || (isHolder && (hasValue || !isHostVariable(region, tag, name)));
  const empty = plainBody("", at);

  if (hasValue) {
    if (declares && !isOurs && isProp(region, tag, name, at)) return undefined;
    const value = (kind === "description" && parseProse(region, at)) || parseStyleValue(region, at);
    if (value) return attribute(value);
    const end = skip(CURLY_VALUE, text, at);
    if (end > at)
      return attribute({ end, body: empty, problem: curlyQuotes(placeIn(reading.path, { start: at, end: at + 1 })) });
  }
  if (!isOurs || kind === "description") return undefined;

  const isEmpty = hasValue && (text[at] === ">" || text.startsWith("/>", at));
  if (isEmpty || (isHolder && declares && !hasValue)) {
    return attribute({ end: hasValue ? equals + 1 : nameEnd, body: empty, problem: undefined });
  }
  // A string in a script may be prose, or one piece of a tag.
  if (region.literal && !region.holes?.has(at)) return undefined;
  const end = hasValue ? (region.holes?.get(at)?.end ?? skip(UNDELIMITED, text, at)) : nameEnd;
  return attribute({ end, body: empty, problem: missingValue(placeIn(reading.path, { start, end: nameEnd }), name) });
}

/** `"<style $attributes>"` in a script. */
function isHostVariable({ literal }: Region, tag: StartTag, name: string): boolean {
  return literal !== undefined && tag.key === "style" && /^\$[^$]/.test(name);
}

/** A quoted description is no CSS: its brackets and apostrophes need not pair up. */
function parseProse(region: Region, at: number): StyleValue | undefined {
  const quote = quoteAt(region, at);
  const end = quote ? region.text.indexOf(quote, at + quote.length) : -1;
  if (end < 0) return undefined;
  const body = decode(region.text, at + quote.length, end, { entities: true, escapes: region.literal !== undefined });
  return { end: end + quote.length, body, problem: undefined };
}
