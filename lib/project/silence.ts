import type { LinesOf } from "../diagnostics/diagnostic.ts";
import type { Lines } from "../diagnostics/lines.ts";
import type { Place, Problem, Span } from "../diagnostics/problem.ts";
import { LIMITS } from "../limits.ts";

/** One code in an `alchira-ignore` comment. The place is that of the code. */
export interface Silencer extends Place {
  code: string;
  /** Where it looks for its warning: its own line, then the next. Only the first that has one is silenced. */
  scopes: Span[];
}

export interface SilencedText {
  lines: LinesOf;
  /** A source's start tags. */
  tagsOf(path: string): readonly Span[];
}

const KEYWORD = "alchira-ignore";
/** How each host opens a comment: `<!--`, `/*`, `//`, `{#`, `{{!`, `{{--`, `<%#`, `@*`, `{% comment %}`. */
const OPENER = String.raw`<!--|/\*+|//|\{#-?|\{\{~?(?:!(?:--)?|--)|<%(?:-?\s*#|!--)|@\*|\{%-?\s*(?:comment\s*-?%\}|#)`;
/** Matches `<!-- alchira-ignore AL201, AL202`, and captures the codes. */
const COMMENT = new RegExp(String.raw`(?:${OPENER})\s*${KEYWORD}((?:[ \t,]+AL\d{3}\b)+)`, "g");

export function silencersIn(path: string, source: SilencedText): Silencer[] {
  const lines = source.lines(path);
  if (!lines.text.includes(KEYWORD)) return [];
  const tags = source.tagsOf(path).toSorted(byStart);
  const withTags = (line: Span): Span => {
    const before = tags[countBefore(tags, line.end) - 1];
    const last = before && before.start >= line.start ? before : undefined;
    return { start: line.start, end: Math.max(line.end, last?.end ?? 0) };
  };
  return [...lines.text.matchAll(COMMENT)].flatMap(({ index, 0: comment, 1: codes = "" }) => {
    const end = index + comment.length;
    const { line } = lines.position(end);
    const own = { start: lines.start(line), end: lines.start(line + 1) };
    // A comment after code, as in `color: red; /* … */`, is about its own line only.
    const trails = /[;>,]\s*\{*\s*$/.test(lines.text.slice(Math.max(own.start, index - 200), index));
    const scopes = (trails ? [own] : [own, nextLine(lines, line)]).map(withTags);
    return [...codes.matchAll(/AL\d+/g)].map(({ index: offset, 0: code }) => {
      const start = end - codes.length + offset;
      return { path, start, end: start + code.length, code, scopes };
    });
  });
}

/**
 * The line that a comment is about. Blank lines, one with only `-->` or the like, and more such comments are skipped.
 */
function nextLine(lines: Lines, after: number): Span {
  for (let line = after + 1; ; line++) {
    const span = { start: lines.start(line), end: lines.start(line + 1) };
    const text = lines.text.slice(span.start, Math.min(span.end, span.start + 500));
    const isPassed = /^[\s*/>#%}@-]*$/.test(text) || /^\W*alchira-ignore/.test(text);
    if (!isPassed || !text || line > after + LIMITS.depth) return span;
  }
}

const byStart = (a: Span, b: Span): number => a.start - b.start;

/** How many of some ordered spans start before an offset. */
function countBefore(spans: readonly Span[], offset: number): number {
  let [low, high] = [0, spans.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if ((spans[middle]?.start ?? 0) < offset) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Gives the warnings and hints that a comment silences. An error stands, as the output would be wrong. */
export function silencedAmong(problems: readonly Problem[]): (silencer: Silencer) => Problem[] {
  const warnings = new Map<string, (Span & { problem: Problem })[]>();
  for (const problem of problems.filter(({ severity }) => severity !== "error").sort((a, b) => byStart(a.at, b.at))) {
    const [key, placed] = [problem.code + problem.at.path, { ...problem.at, problem }];
    warnings.get(key)?.push(placed) ?? warnings.set(key, [placed]);
  }
  // Cached, as many comments on one line would each copy the same warnings.
  const known = new Map<string, Problem[]>();
  return ({ code, path, scopes }) => {
    const named = warnings.get(code + path) ?? [];
    const ranges = scopes.map(({ start, end }) => [countBefore(named, start), countBefore(named, end)] as const);
    const [from, to] = ranges.find(([first, past]) => first < past) ?? [0, 0];
    const key = `${code}${from} ${to} ${path}`;
    const silenced = known.get(key) ?? named.slice(from, to).map(({ problem }) => problem);
    known.set(key, silenced);
    return silenced;
  };
}

export function withoutSilenced(problems: Problem[], source: SilencedText): Problem[] {
  const paths = new Set(problems.filter(({ severity }) => severity !== "error").map(({ at }) => at.path));
  const silencers = [...paths].flatMap((path) => silencersIn(path, source));
  if (!silencers.length) return problems;
  const silenced = new Set([...new Set(silencers.map(silencedAmong(problems)))].flat());
  return problems.filter((problem) => !silenced.has(problem));
}
