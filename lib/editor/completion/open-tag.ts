import type { Span } from "../../diagnostics/problem.ts";
import { isDeclaredName } from "../../scan/language/symbol-name.ts";

// The scanner reads a tag that is finished. While one is being typed, only what precedes the cursor can be trusted:
//
//     <a class={cx("~flex", on && "~ro
//              ^  ^               ^     still open at the cursor

export interface Opener {
  /** The offset just after the opening quote or bracket. */
  at: number;
  closer: string;
}

/** An attribute that may be half typed. The span covers its name. */
export interface LooseAttribute extends Span {
  name: string;
  /** With its delimiters. */
  value?: Span;
}

export interface OpenTag {
  name: string;
  attributes: LooseAttribute[];
  /** The one that the cursor is in. */
  current: LooseAttribute | undefined;
  /** What is open in its value, outermost first; nothing if the cursor is not in a value. */
  openers: Opener[] | undefined;
  /** Whether the value and the tag end as they should after the cursor. */
  isWhole: boolean;
}

/** How far from the cursor a tag may start or end. */
const MAX_TAG_DISTANCE = 20_000;
/** How many earlier `<` are tried as the tag's start. The nearest may be in a comparison, a string or nested JSX. */
const MOST_CANDIDATES = 8;
const CLOSERS: Readonly<Record<string, string>> = { "{": "}", "[": "]", "(": ")", "<?": "?>", "<%": "%>" };
// What `walk` stops at: an escape such as `\"`, a `/* comment */`, `<?`, `<%`, `?>`, `%>`, a bracket, a quote or a
// line break.
const MARK = /\\[\s\S]|\/\*[^"'`]*?(?:'[^"`]*?)?\*\/|<[?%]|[?%]>|[{}[\]()"'`\n]/g;

export const isQuote = (text: string | undefined): boolean => text === '"' || text === "'" || text === "`";

export function holdsStyle({ name }: LooseAttribute): boolean {
  return isDeclaredName(name) || (name.length > 1 && name.endsWith("&"));
}

/** Whether an attribute's quoted value is an expression: `:class`, `@click`, `[class]`, `(click)`, `v-if`, `x-data`. */
export function holdsCode({ name }: LooseAttribute): boolean {
  return /^(?:[:@[(]|[vx]-(?!transition)|ng-class)/.test(name);
}

/** The start tag that the cursor is in. */
export function tagAround(text: string, cursor: number): OpenTag | undefined {
  const from = Math.max(cursor - MAX_TAG_DISTANCE, 0);
  const starts = [...text.slice(from, cursor).matchAll(/<([a-zA-Z.:][\w.:-]*)(?=\s)/g)].slice(-MOST_CANDIDATES);
  for (const { index, 0: opening, 1: name = "" } of starts.reverse()) {
    const tag = readTag(text.slice(0, cursor + MAX_TAG_DISTANCE), name, from + index + opening.length, cursor);
    if (tag) return tag;
  }
  return undefined;
}

function readTag(text: string, name: string, start: number, cursor: number): OpenTag | undefined {
  const tag: OpenTag = { name, attributes: [], current: undefined, openers: undefined, isWhole: false };
  let overruns = false;
  let at = past(/[\s/]*/y, text, start);
  while (at < text.length && !/^(?:>|<(?![?%]))/.test(text.slice(at, at + 2))) {
    const attribute = readAttribute(text, at);
    const { value } = attribute;
    const end = Math.max(value?.end ?? attribute.end, at + 1);
    tag.attributes.push(attribute);
    if (at <= cursor && cursor <= attribute.end) tag.current = attribute;
    if (value && value.start <= cursor && cursor <= end) {
      const { openers } = walk(text.slice(0, cursor), value.start, attribute);
      tag.current = attribute;
      tag.openers = openers;
      // Just past its closing delimiter, nothing can be typed.
      if (openers.length === 0 && cursor > value.start && /["'`}]/.test(text.charAt(cursor - 1))) return undefined;
      // The value runs on into another tag (`<p`, `</p`) or attribute (`id="`), so its closing quote is missing.
      overruns = /<\/?[a-z]|=\\?["']$/i.test(text.slice(cursor, end));
    }
    at = past(/[\s/]*/y, text, end);
  }
  tag.isWhole = text[at] === ">" && !overruns;
  return at < cursor ? undefined : tag;
}

function readAttribute(text: string, start: number): LooseAttribute {
  let end = past(/[^\s=<>/{(]*/y, text, start);
  while (/^(?:[{(]|<[?%])/.test(text.slice(end, end + 2))) end = past(/[^\s=<>/{(]*/y, text, walk(text, end).end);
  const attribute: LooseAttribute = { start, end, name: text.slice(start, end) };
  // What lies between a name and its value: `=`, ` = ` before a quote or brace, or the `=\` of `=\"` in a string.
  const valueStart = past(/\s*=(?:\s*(?=["'`{]))?(?:\\(?=["']))?/y, text, end);
  if (valueStart === end) return attribute;
  const isDelimited = /["'`{[(]/.test(text.charAt(valueStart));
  const valueEnd = isDelimited ? walk(text, valueStart, attribute).end : past(/[^\s>]*/y, text, valueStart);
  return { ...attribute, value: { start: valueStart, end: valueEnd } };
}

/** Follows the delimiter at `start` to its end, or to the end of the text. */
function walk(text: string, start: number, attribute?: LooseAttribute): { end: number; openers: Opener[] } {
  const isText = attribute !== undefined && !holdsStyle(attribute) && !holdsCode(attribute);
  const openers: Opener[] = [];
  const marks = new RegExp(MARK);
  marks.lastIndex = start;
  for (let found = marks.exec(text); found && (openers.length || found.index === start); found = marks.exec(text)) {
    const inner = openers.at(-1)?.closer;
    const isInValue = openers.length === 1 && isQuote(inner);
    const mark = isInValue && found[0] === `\\${inner}` ? found[0].charAt(1) : found[0];
    const closer = isQuote(mark) ? mark : CLOSERS[mark];
    const isInString = isQuote(inner) && !isInValue;
    const pair = text.slice(found.index - 1, found.index + 1);
    const opensInText = mark[0] === "{" || mark[0] === "<" || pair === "@(";
    const opens = isInString ? inner === "`" && pair === "${" : !(isInValue && isText) || opensInText;

    if (mark === inner || (isInString && inner !== "`" && mark === "\n")) openers.pop();
    else if (closer && opens) openers.push({ at: marks.lastIndex, closer });
    if (openers.length === 0) return { end: marks.lastIndex, openers };
  }
  return { end: text.length, openers };
}

function past(pattern: RegExp, text: string, at: number): number {
  pattern.lastIndex = at;
  return pattern.test(text) ? pattern.lastIndex : at;
}
