import type { CssNode } from "css-tree";
import type { Place, Problem, ProblemKind, Span, Wording } from "../../diagnostics/problem.ts";

/** What is wrong with a value or a query. The span is in that text, not in a file. */
export interface Fault extends Span, Wording {
  isHint?: boolean;
}

export const spanOf = ({ loc }: CssNode): Span => ({ start: loc?.start.offset ?? 0, end: loc?.end.offset ?? 0 });

export function textOf(node: CssNode, value: string): string {
  const { start, end } = spanOf(node);
  return value.slice(start, end);
}

/** A fault that has one cure. */
export function curable(span: Span, message: string, replacement: string): Fault {
  return { ...span, message, help: `write \`${replacement}\``, replacement };
}

/**
 * Finds a piece of some parsed CSS in the file that it came from. Parsing drops comments and joins lines, so offsets
 * differ, but the third `0` of one is the third `0` of the other. Undefined if the file spells the piece differently.
 */
export function findInSource(text: string, { start, end }: Span, within: Place, source: string): Place | undefined {
  const piece = text.slice(start, end);
  const written = source.slice(within.start, within.end).replace(/\/\*.*?\*\//gs, (it) => " ".repeat(it.length));
  let at = written.indexOf(piece);
  for (let own = text.indexOf(piece); own < start && at >= 0; own = text.indexOf(piece, own + 1)) {
    at = written.indexOf(piece, at + 1);
  }
  return at < 0 ? undefined : { path: within.path, start: within.start + at, end: within.start + at + piece.length };
}

/** A fault as a problem: at its own place if that was found, or else at the whole's, and without a replacement. */
export function problemFor(kind: ProblemKind<[Wording]>, fault: Fault, at: Place | undefined, whole: Place): Problem {
  const { message, help, replacement, isGuess, isHint } = fault;
  const problem = kind(at ?? whole, { message, help, ...(at && { replacement, isGuess }) });
  return isHint ? { ...problem, severity: "hint" } : problem;
}
