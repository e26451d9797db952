/** A range of UTF-16 offsets into a file's text. `end` is exclusive. */
export interface Span {
  start: number;
  end: number;
}

/** A span in a file, named by its `/`-separated path from the project root. */
export interface Place extends Span {
  path: string;
}

/** Text that replaces a span. */
export interface Edit extends Span {
  text: string;
}

export type Severity = "error" | "warning";

/** A hint is about what may well be meant. Only `check` and the editor show it, and it never changes an exit code. */
export type ProblemSeverity = Severity | "hint";

export interface Wording {
  message: string;
  /** What to do about it. */
  help?: string | undefined;
  /** Text to put in place of the problem's span, which an editor can apply. */
  replacement?: string | undefined;
  /** The author may have meant something other than the replacement, so `check --fix` does not apply it. */
  isGuess?: boolean | undefined;
  /** Other places that are part of the problem. */
  notes?: { message: string; at: Place }[];
}

/** A diagnostic as the stages produce and cache it: offsets only, no lines or excerpt yet. */
export interface Problem extends Wording {
  code: string;
  severity: ProblemSeverity;
  at: Place;
}

export interface CatalogueEntry {
  code: `AL${number}`;
  severity: ProblemSeverity;
  title: string;
  /** Cause and cure, in Markdown, for the diagnostics page. */
  about: string;
}

export type ProblemKind<Details extends unknown[]> = CatalogueEntry & ((at: Place, ...details: Details) => Problem);

/** Defines one entry of the catalogue, as the function that creates its problems. */
export function define<Details extends unknown[]>(
  entry: CatalogueEntry,
  word: (...details: Details) => Wording,
): ProblemKind<Details> {
  const create = ({ path, start, end }: Place, ...details: Details): Problem => ({
    code: entry.code,
    severity: entry.severity,
    at: { path, start, end },
    ...word(...details),
  });
  return Object.assign(create, entry);
}

export const isHint = ({ severity }: { severity: ProblemSeverity }): boolean => severity === "hint";

export const asHint = (problem: Problem): Problem => ({ ...problem, severity: "hint" });

export function placeIn(path: string, { start, end }: Span): Place {
  return { path, start, end };
}
