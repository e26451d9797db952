import type { LinesOf } from "../diagnostics/diagnostic.ts";
import type { Lines } from "../diagnostics/lines.ts";
import type { Place, Problem, Span } from "../diagnostics/problem.ts";

/** One code in an `alchira-ignore` comment. The place is that of the code. */
export interface Silencer extends Place {
  code: string;
  /** It silences the first of these stretches that holds its warning: its own line, then what follows. */
  reaches: Span[];
}

export interface SilencedText {
  lines: LinesOf;
  /** A source's start tags. */
  tagsOf(path: string): readonly Span[];
}

const KEYWORD = "alchira-ignore";
const OPENER = String.raw`<!--|/\*+|//|\{#-?|\{\{~?(?:!(?:--)?|--)|<%(?:-?\s*#|!--)|@\*|\{%-?\s*(?:comment\s*-?%\}|#)`;
const COMMENT = new RegExp(String.raw`(?:${OPENER})\s*${KEYWORD}((?:[ \t,]+AL\d{3}\b)+)`, "g");

export function silencersIn(path: string, source: SilencedText): Silencer[] {
  const lines = source.lines(path);
  if (!lines.text.includes(KEYWORD)) return [];
  const tags = source.tagsOf(path);
  const withTags = (line: Span): Span => {
    const last = tags.findLast(({ start }) => line.start <= start && start < line.end);
    return { start: line.start, end: Math.max(line.end, last?.end ?? 0) };
  };
  return [...lines.text.matchAll(COMMENT)].flatMap(({ index, 0: comment, 1: codes = "" }) => {
    const end = index + comment.length;
    const { line } = lines.position(end);
    const own = { start: lines.start(line), end: lines.start(line + 1) };
    const trails = /[;>,]\s*\{*\s*$/.test(lines.text.slice(own.start, index));
    const reaches = (trails ? [own] : [own, nextLine(lines, line)]).map(withTags);
    return [...codes.matchAll(/AL\d+/g)].map(({ index: offset, 0: code }) => {
      const start = end - codes.length + offset;
      return { path, start, end: start + code.length, code, reaches };
    });
  });
}

/** Blank lines, the comment's own end, and more such comments are passed over. */
function nextLine(lines: Lines, after: number): Span {
  for (let line = after + 1; ; line++) {
    const span = { start: lines.start(line), end: lines.start(line + 1) };
    const text = lines.text.slice(span.start, span.end);
    const isPassed = /^[\s*/>#%}@-]*$/.test(text) || /^\W*alchira-ignore/.test(text);
    if (!isPassed || !text) return span;
  }
}

/** The warnings that a comment silences. An error stands, as the output would be wrong. */
export function silencedBy({ code, path, reaches }: Silencer, problems: readonly Problem[]): Problem[] {
  const named = problems.filter((it) => it.code === code && it.severity === "warning" && it.at.path === path);
  const within = reaches.map(({ start, end }) => named.filter(({ at }) => start <= at.start && at.start < end));
  return within.find((found) => found.length) ?? [];
}

export function withoutSilenced(problems: Problem[], source: SilencedText): Problem[] {
  const paths = new Set(problems.filter(({ severity }) => severity === "warning").map(({ at }) => at.path));
  const silencers = [...paths].flatMap((path) => silencersIn(path, source));
  const silenced = new Set(silencers.flatMap((silencer) => silencedBy(silencer, problems)));
  return problems.filter((problem) => !silenced.has(problem));
}
