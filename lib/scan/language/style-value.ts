import { computedStyle, surplusBrace } from "../../diagnostics/catalogue/markup.ts";
import { type Problem, placeIn } from "../../diagnostics/problem.ts";
import { plainBody } from "../body.ts";
import { decode } from "../decode.ts";
import { parseBraces } from "../hosts/islands.ts";
import { createRegion, matchesAt, type Region } from "../reading.ts";
import { soleLiteral } from "../syntax.ts";
import type { Body } from "../types.ts";
import { type Extent, measureBody } from "./balance.ts";

export interface StyleValue {
  /** Past the closing delimiter. */
  end: number;
  /** Empty after an error. */
  body: Body;
  problem: Problem | undefined;
}

const OPENER = /["'`{[(]/y;
const ESCAPED_QUOTE = /\\["'`]/y;
/** The start of `{"color: red"}`. */
const WRAPPED_LITERAL = /\{\s*["'`]/y;

/** Parses the delimited CSS at `start`, if a delimiter is there. */
export function parseStyleValue(region: Region, start: number): StyleValue | undefined {
  const { text, literal } = region;
  if (!literal && matchesAt(WRAPPED_LITERAL, text, start)) return parseWrappedLiteral(region, start);
  const width = matchesAt(OPENER, text, start) ? 1 : literal && matchesAt(ESCAPED_QUOTE, text, start) ? 2 : 0;
  if (width === 0) return undefined;
  const from = start + width;
  return toValue(region, from, measureBody(region, from, { at: start, character: text.charAt(from - 1) }));
}

/** JSX's ``{`…`}`` and `{"…"}`. */
function parseWrappedLiteral(region: Region, start: number): StyleValue {
  const { reading, text } = region;
  const island = parseBraces(region, start);
  const literal = soleLiteral(text, island);
  if (!literal) {
    // Where the string is not closed, reading the value as CSS says so, and finds where the tag goes on.
    const asCss = measureBody(region, start + 1, { at: start, character: "{" });
    if (asCss.problem) return toValue(region, start + 1, asCss);
    return { end: island.end, body: plainBody("", start), problem: computedStyle(placeIn(reading.path, island)) };
  }
  const inside = createRegion(reading, literal.end, region.host, literal);
  return { ...toValue(inside, literal.start, measureBody(inside, literal.start)), end: island.end };
}

function toValue({ text, literal, reading }: Region, start: number, extent: Extent): StyleValue {
  const { end, problem, surplus } = extent;
  if (problem) return { end, body: plainBody("", start), problem };
  const body = decode(text, start, surplus ?? extent.bodyEnd, { entities: true, escapes: literal !== undefined });
  if (surplus === undefined) return { end, body, problem };
  return { end, body, problem: surplusBrace(placeIn(reading.path, { start: surplus, end: surplus + 1 })) };
}
