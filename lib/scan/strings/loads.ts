import type { Span } from "../../diagnostics/problem.ts";
import { LIMITS } from "../../limits.ts";
import { matchesAt } from "../reading.ts";

/** A quote as a string or an attribute spells it: `\"`, `\u0022` or `&quot;`. */
const ENCODED_QUOTE = String.raw`\\["'\x60]|\\u002[27]|&quot;|&#3[49];`;
/** Tried at a loader. It follows a space, a quote, a string's `\n`, or the end of a template tag: `%}`, `?>`. */
const AFTER_BREAK = new RegExp(String.raw`(?<=[\s"'\x60]|\\[nrt]|${ENCODED_QUOTE}|[%}]\}|[%?]>)`, "y");
/** What ends a word outside brackets: a quote, a string's `\n`, or the start of the host's code: `{%`, `#{`, `<?`. */
const BREAK = new RegExp(String.raw`["'\x60]|\\[nrt\r\n]|${ENCODED_QUOTE}|[#$]?\{|<[%?]`, "y");
/** The characters that need no second look, which are most of any word. */
const PLAIN = /[^\s"'`\\&#${<[\]]{0,1000}/y;
const SPACE = /\s/y;
/** A loader, and then what may start a name and has a letter soon: `~p-4` and `+2xl:flex`, but not `+4930` or `~/a`. */
const LIKE_LOAD = /.[\d_$@*!.-]{0,20}[a-zA-Z[\u0080-\uFFFF]/y;

/**
 * Whether a loader stands before something like a name, and not inside a word as in `a=b` or base64. Data has millions
 * of those, so the character before it is tested without a pattern. The `n` of `\n` and the `2` of `\u0022` end a word.
 */
function mayStartLoad(text: string, at: number): boolean {
  const before = text.charCodeAt(at - 1);
  const letter = before | 0x20;
  const isAlphanumeric = (letter >= 0x61 && letter <= 0x7a) || (before >= 0x30 && before <= 0x39);
  if (isAlphanumeric && text[at - 2] !== "\\" && text[at - 6] !== "\\") return false;
  return matchesAt(LIKE_LOAD, text, at);
}

/**
 * The words of a string that are spelled like loads, in order. Whitespace, or a quote outside brackets, ends a word.
 *
 *     <p class="~flex wide ~data-[side='top']:p-2">
 *               ^^^^^      ^^^^^^^^^^^^^^^^^^^^^^
 */
export function loadsIn(text: string, { start, end }: Span): Span[] {
  const string = text.slice(start, end);
  const found: Span[] = [];
  // `indexOf` passes over megabytes of data many times faster than a pattern does.
  for (const loader of "~+=") {
    for (let at = string.indexOf(loader); at >= 0; at = string.indexOf(loader, at + 1)) {
      if (!mayStartLoad(string, at) || (at > 0 && !matchesAt(AFTER_BREAK, string, at))) continue;
      const wordEnd = endOfWord(string, at);
      if (wordEnd !== undefined) found.push({ start: start + at, end: start + wordEnd });
    }
  }
  let done = 0;
  // In `~content-['+a']`, the `+a` is part of the word around it.
  return found
    .sort((a, b) => a.start - b.start)
    .filter((word) => {
      if (word.start < done) return false;
      done = word.end;
      return true;
    });
}

/** Every word of a class list, with a loader or not. */
export function wordsIn(text: string, { start, end }: Span): Span[] {
  const string = text.slice(start, end);
  const found: Span[] = [];
  const wordStart = /\\[\s\S]|([^\s"'`])/g;
  for (let match = wordStart.exec(string); match; match = wordStart.exec(string)) {
    const wordEnd = match[1] && endOfWord(string, match.index);
    if (!wordEnd) continue;
    found.push({ start: start + match.index, end: start + wordEnd });
    wordStart.lastIndex = wordEnd;
  }
  return found;
}

/** Undefined for a word that is too long to be a name, or leaves a bracket open. */
function endOfWord(string: string, start: number): number | undefined {
  let depth = 0;
  for (let at = start + 1; at - start <= LIMITS.nameLength + 1; at++) {
    PLAIN.lastIndex = at;
    PLAIN.test(string);
    at = PLAIN.lastIndex;
    if (at >= string.length || matchesAt(SPACE, string, at)) return depth ? undefined : at;
    if (string[at] === "[") depth++;
    else if (string[at] === "]" && depth) depth--;
    else if (!depth && matchesAt(BREAK, string, at)) return at;
  }
  return undefined;
}

/** Whether a stretch of text has a loader in front of something like a name. False only where it holds no load. */
export function mayHoldLoads(text: string): boolean {
  for (const loader of "~+=") {
    for (let at = text.indexOf(loader); at >= 0; at = text.indexOf(loader, at + 1)) {
      if (mayStartLoad(text, at)) return true;
    }
  }
  return false;
}
