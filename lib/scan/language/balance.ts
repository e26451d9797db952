import { computedStyle, curlyQuotes, quoteEndsValue, unclosed } from "../../diagnostics/catalogue/markup.ts";
import { type Place, type Problem, placeIn } from "../../diagnostics/problem.ts";
import { decodeUnit } from "../decode.ts";
import { parseTemplateTag } from "../hosts/template-tags.ts";
import { find, matchesAt, type Region } from "../reading.ts";

/** Where a style value ends, and what is wrong with it. */
export interface Extent {
  bodyEnd: number;
  /** Past the closing delimiter, or where the tag most likely goes on. */
  end: number;
  problem: Problem | undefined;
  /** Where the surplus `}`s at the very end start. */
  surplus?: number | undefined;
}

interface Opener {
  at: number;
  character: string;
}

/** One pass over a body. */
interface Walk {
  region: Region;
  /** The start of the CSS, or the end of the last interpolation in it. The tag cannot end before this. */
  from: number;
  delimiter: Opener | undefined;
  closer: string | undefined;
  brackets: Opener[];
  string: (Opener & { encoded: boolean }) | undefined;
  /** The first fault. The walk goes on to find the value's end. */
  problem: Problem | undefined;
  /** The result if a quote inside brackets, taken for a string's, turns out to have been the value's end. */
  fallback: Extent | undefined;
  surplus: number | undefined;
  /** Where to look for the next mark. */
  next: number;
}

const CLOSERS: Readonly<Record<string, string>> = { "{": "}", "[": "]", "(": ")" };
/** `url(a.png)`, without quotes. */
const BARE_URL = String.raw`url\((?!\s*(?:\\?["']|&(?:quot|apos|#39);))[^(){}"\n]*\)`;
/** The start of a tag or a template tag, as in `</p`, but not of the type in a function's `returns <length>`. */
const TAG_START = String.raw`<(?=[/?%]|(?<!\breturns\s{0,9}<)[a-z])`;
/** What may open or close something: `&quot;`, a bare URL, `/*`, `${`, `</p`, a quote, a bracket or a line end. */
const SHARED = String.raw`&(?:quot|apos|#39);|${BARE_URL}|\/\*|\$(?=\{)|${TAG_START}|["'\x60{}()[\]\n“”’]`;
const MARK = new RegExp(String.raw`\\\r?[\s\S]|${SHARED}`, "gi");
/** In a script's string, `\"` is a quote and `\\` starts a CSS escape. */
const MARK_IN_STRING = new RegExp(String.raw`\\\\\\?[\s\S]|\\\r?[\s\S]|${SHARED}`, "gi");
/** A quote that is written `&quot;` or `\"`. */
const QUOTE_UNIT = /^(?:&(?:quot|apos|#39);|\\["'`])$/;
/** What follows a quote that really ends a value: `>`, ` hidden />`, ` id=`, ` {.dark}&`, or the end of the text. */
const TAG_GOES_ON = /(?:\s+[\w-]{1,50}){0,5}(?:\s*\/?>|\s+[^\s"'=<>;]{1,200}=|\s+[&#]?\{[^{}]{0,200}\}&)|\s*$/y;
/** Tried at a quote: the one in `content: "` or `font-family: a, "`. */
const EXPECTS_STRING = /(?<=[:,]\s{0,20})/y;
/** Tried at a quote: the one in `color: red; "`, where CSS has no use for a string. */
const BETWEEN_RULES = /(?<=[;{}]\s{0,200})/y;

/**
 * Finds the end of the CSS that starts at `from`, and checks that its brackets and strings pair up. With no delimiter,
 * it ends with the region. A quote inside brackets opens a string, whatever the delimiter:
 *
 *     _$a="&[size="big"] { color: red }"
 *                 ^   ^                ^ the end
 */
export function measureBody(region: Region, from: number, delimiter?: Opener): Extent {
  const { text } = region;
  const closer = delimiter && (CLOSERS[delimiter.character] ?? delimiter.character);
  const walk: Walk = {
    region,
    from,
    delimiter,
    closer,
    brackets: [],
    string: undefined,
    problem: undefined,
    fallback: undefined,
    surplus: undefined,
    next: from,
  };
  const marks = region.literal ? MARK_IN_STRING : MARK;
  for (;;) {
    marks.lastIndex = walk.next;
    const match = marks.exec(text);
    if (!match) return runOut(walk, text.length);
    const [mark] = match;
    const encoded = mark[0] === "&";
    const isQuote = mark.length > 1 && (encoded || region.literal) && QUOTE_UNIT.test(mark);
    const character = isQuote ? decodeUnit(mark) : mark;
    walk.next = match.index + mark.length;
    const extent = (walk.string ? stepInString : step)(walk, character, match.index, encoded);
    if (extent) return extent;
    if (walk.fallback && region.reading.stepBudget < 0) return walk.fallback;
  }
}

function step(walk: Walk, character: string, at: number, encoded: boolean): Extent | undefined {
  const { region, brackets } = walk;
  if (character === walk.closer && !encoded) {
    const extent = atDelimiter(walk, character, at);
    if (extent) return extent;
  }
  if ("{$<".includes(character) && skipInterpolation(walk, at)) return undefined;

  if (character === '"' || character === "'") walk.string = { at, character, encoded };
  else if (character === "{" || character === "[" || character === "(") brackets.push({ at, character });
  else if (character === "}" || character === "]" || character === ")") return closeBracket(walk, character, at);
  else if (character === "/*") return skipComment(walk, at);
  else if (character === "<" && (brackets.length === 0 || region.text[at + 1] === "/")) {
    // Markup is no CSS, so the value was left open. Without a delimiter, the CSS parser has more to say.
    if (walk.delimiter && region.text.slice(walk.from, at).includes(">")) return runOut(walk, at);
  } else if ("“”’".includes(character) && walk.delimiter && tagGoesOn(walk)) {
    return { bodyEnd: at, end: walk.next, problem: curlyQuotes(place(walk, at)) };
  }
  return undefined;
}

function stepInString(walk: Walk, character: string, at: number, encoded: boolean): Extent | undefined {
  const { string, region } = walk;
  if (!string) return undefined;
  const delimits = character === walk.closer && !encoded;
  if (character === string.character && !(delimits && string.encoded)) walk.string = undefined;
  else if (character === "$" && region.holes?.has(at)) skipInterpolation(walk, at);
  else if (character === "\n") {
    if (walk.fallback) return fallBack(walk, walk.fallback);
    walk.problem ??= unclosedAt(walk, string);
    walk.string = undefined;
  } else if (delimits && tagGoesOn(walk)) {
    const extent = broken(walk, at, string);
    if (walk.brackets.length === 0 && walk.closer === walk.delimiter?.character) return extent;
    walk.fallback ??= extent;
  }
  return undefined;
}

function atDelimiter(walk: Walk, character: string, at: number): Extent | undefined {
  const { text } = walk.region;
  const innermost = walk.brackets.at(-1);
  const isQuote = character === '"' || character === "'";
  if (!innermost) {
    // `_$a="content: "x""`: taking it for the string that was meant finds the real end.
    if (isQuote && matchesAt(EXPECTS_STRING, text, at) && !tagGoesOn(walk) && /\S/.test(text.charAt(walk.next))) {
      walk.problem ??= quoteEndsValue(place(walk, at), character);
      return undefined;
    }
    return finish(walk, at);
  }
  if (character === "`" || (isQuote && matchesAt(BETWEEN_RULES, text, at))) return broken(walk, at, innermost);
  if (isQuote && tagGoesOn(walk)) walk.fallback ??= broken(walk, at, innermost);
  return undefined;
}

function closeBracket(walk: Walk, character: string, at: number): Extent | undefined {
  const { brackets } = walk;
  const innermost = brackets.pop();
  if (!innermost) {
    // Any other stray closer is left for the CSS parser to report.
    if (character === "}" && !isOnlySurplus(walk, at)) walk.surplus = at;
  } else if (CLOSERS[innermost.character] !== character) {
    walk.problem ??= unclosedAt(walk, innermost);
    if (CLOSERS[brackets.at(-1)?.character ?? ""] === character) brackets.pop();
    else if (brackets.length === 0 && character === walk.closer) return finish(walk, at);
  }
  if (brackets.length === 0) walk.fallback = undefined;
  return undefined;
}

/** `} ; }` */
const SURPLUS_RUN = /(?:[\s};]|\\[nrt])*/y;

/** Whether only `}`, `;` and space lie between the first unmatched `}` and `end`. */
function isOnlySurplus({ surplus, region }: Walk, end: number): boolean {
  if (surplus === undefined || end - surplus > 1000) return false;
  return matchesAt(SURPLUS_RUN, region.text.slice(0, end), surplus) && SURPLUS_RUN.lastIndex === end;
}

function skipComment(walk: Walk, at: number): Extent | undefined {
  const { region, closer } = walk;
  const close = find(region, "*/", at + 2);
  const quote = closer !== undefined && closer === walk.delimiter?.character ? find(region, closer, at) : -1;
  const leavesValue = quote >= 0 && (close < 0 || (quote < close && matchesAt(TAG_GOES_ON, region.text, quote + 1)));
  if (leavesValue) {
    walk.next = quote + 1;
    return broken(walk, quote, { at, character: "/*" });
  }
  if (close < 0) walk.problem ??= unclosedAt(walk, { at, character: "/*" });
  else walk.next = close + 2;
  return undefined;
}

function skipInterpolation(walk: Walk, at: number): boolean {
  const { region } = walk;
  const island =
    region.text[at] !== "{" || /[{%]/.test(region.text.charAt(at + 1)) ? parseTemplateTag(region, at) : undefined;
  if (!island) return false;
  walk.problem ??= computedStyle(placeIn(region.reading.path, island));
  walk.from = walk.next = island.end;
  return true;
}

function finish(walk: Walk, bodyEnd: number): Extent {
  const surplus = isOnlySurplus(walk, bodyEnd) ? walk.surplus : undefined;
  return { bodyEnd, end: walk.next, problem: walk.problem, surplus };
}

/** The text ended, or markup began, at `at`. */
function runOut(walk: Walk, at: number): Extent {
  const { delimiter, region, from } = walk;
  if (walk.fallback) return fallBack({ ...walk, next: at }, walk.fallback);
  const tagEnd = from + region.text.slice(from, at).lastIndexOf(">");
  walk.next = delimiter && tagEnd >= from ? tagEnd : at;
  if (delimiter)
    return {
      bodyEnd: walk.next,
      end: walk.next,
      problem: unclosed(place(walk, delimiter.at), "value", delimiter.character),
    };
  const opener = walk.string ?? walk.brackets.at(-1);
  return opener ? broken(walk, at, opener) : finish(walk, at);
}

function fallBack({ region, next }: Walk, fallback: Extent): Extent {
  region.reading.stepBudget -= next - fallback.end;
  return fallback;
}

function broken(walk: Walk, bodyEnd: number, opener: Opener): Extent {
  return { bodyEnd, end: walk.next, problem: walk.problem ?? unclosedAt(walk, opener) };
}

function unclosedAt(walk: Walk, { at, character }: Opener): Problem {
  const what = character === "/*" ? "comment" : character in CLOSERS ? "bracket" : "string";
  return unclosed(place(walk, at), what, character);
}

function tagGoesOn({ region, next }: Walk): boolean {
  return matchesAt(TAG_GOES_ON, region.text, next);
}

function place({ region }: Walk, at: number): Place {
  return { path: region.reading.path, start: at, end: at + 1 };
}
