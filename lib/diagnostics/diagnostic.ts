import type { Lines } from "./lines.ts";
import { isHint, type Place, type Problem, type ProblemSeverity, type Severity } from "./problem.ts";

/** A range in a file. Lines and columns count from 1, and the end is exclusive. */
export interface Location {
  /** From the project root, `/`-separated. */
  path: string;
  line: number;
  column: number;
  endLine: number;
  endColumn: number;
  /** The source line, with the range underlined. */
  excerpt: string;
}

export interface Diagnostic extends Location {
  /** `AL` and three digits. */
  code: string;
  severity: Severity;
  message: string;
  /** What to do about it. */
  help?: string;
  /** Text that mends the problem when it replaces the range. */
  replacement?: string;
  /** Other places that are part of the problem. */
  notes: (Location & { message: string })[];
}

/** A diagnostic or a hint, as `check` and the editor show them. */
export interface Finding extends Omit<Diagnostic, "severity"> {
  severity: ProblemSeverity;
  /** `check --fix` does not apply the replacement. */
  isGuess?: true;
}

export type LinesOf = (path: string) => Lines;

const CONTEXT_BEFORE = 50;
const EXCERPT_WIDTH = 110;

export function locate({ path, start, end }: Place, linesOf: LinesOf): Location {
  const lines = linesOf(path);
  const { line, column } = lines.position(start);
  const { line: endLine, column: endColumn } = lines.position(end);
  return { path, line, column, endLine, endColumn, excerpt: excerptOf(lines, line, start, end) };
}

function excerptOf(lines: Lines, line: number, start: number, end: number): string {
  const lineEnd = lines.start(line + 1);
  const from = Math.max(lines.start(line), start - CONTEXT_BEFORE);
  const to = Math.min(lineEnd, from + EXCERPT_WIDTH);
  const lead = from > lines.start(line) ? "…" : "";
  // Control characters would move the cursor, or act on the terminal.
  const shown = lines.text.slice(from, to).replace(/\p{Cc}/gu, " ");
  const text = `${lead}${shown.trimEnd()}${to < lineEnd - 2 ? "…" : ""}`;
  const indent = lead.length + Math.max(start - from, 0);
  const width = Math.max(Math.min(end - start, text.length - indent), 1);
  return `${line} | ${text}\n${" ".repeat(String(line).length)} | ${" ".repeat(indent)}${"^".repeat(width)}`;
}

export function compareText(a: string, b: string): number {
  return a < b ? -1 : a > b ? 1 : 0;
}

/** Sorts problems by place, drops repeats, and gives them lines and excerpts. `strict` makes warnings errors. */
export function toFindings(problems: Iterable<Problem>, linesOf: LinesOf, strict: boolean): Finding[] {
  const unique = new Map<string, Problem>();
  for (const problem of problems) {
    unique.set(`${problem.at.path}:${problem.at.start}:${problem.code}:${problem.message}`, problem);
  }
  return [...unique.values()]
    .sort(
      (a, b) =>
        compareText(a.at.path, b.at.path) ||
        a.at.start - b.at.start ||
        compareText(a.code + a.message, b.code + b.message),
    )
    .map(({ code, severity, message, at, help, replacement, isGuess, notes = [] }) => ({
      code,
      severity: strict && severity === "warning" ? "error" : severity,
      message,
      ...locate(at, linesOf),
      ...(help !== undefined && { help }),
      ...(replacement !== undefined && { replacement }),
      ...(isGuess && { isGuess }),
      notes: notes.map((note) => ({ message: note.message, ...locate(note.at, linesOf) })),
    }));
}

/** The same without the hints, as a build and the API report them. */
export function toDiagnostics(problems: Iterable<Problem>, linesOf: LinesOf, strict: boolean): Diagnostic[] {
  const reported = [...problems].filter((problem) => !isHint(problem));
  return toFindings(reported, linesOf, strict).filter(isDiagnostic);
}

export const isDiagnostic = (finding: Finding): finding is Diagnostic => !isHint(finding);

export function hasErrors(diagnostics: readonly Diagnostic[]): boolean {
  return diagnostics.some(({ severity }) => severity === "error");
}
