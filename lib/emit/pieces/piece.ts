import { splitOutside } from "../../style/css-text.ts";

export type PieceKind = "declaration" | "selector" | "condition";

export interface Optimised {
  /**
   * What to write: a declaration after its prefixed forms and fallbacks, each spelling of a selector with the standard
   * one last, or the at-rules that a condition nests into.
   */
  texts: string[];
  /** Texts for only those browsers that pass a test. */
  guarded?: { condition: string; texts: string[] }[];
  /**
   * Lightning CSS's complaint. It is `fatal` if the piece could not be parsed, rather than holding something unknown.
   */
  fault?: { reason: string; fatal: boolean };
}

/** A piece that Lightning CSS has read without complaint. */
export interface Piece {
  written: string;
  /** The rules that Lightning CSS made of it for the targets. */
  css: string;
  /** The same with no targets, so that a difference is a fallback. Asked for only if some target is old. */
  untargeted: string | undefined;
  /** Some target lacks Media Queries 4, as Safari did until 16.4. */
  hasOldTarget: boolean;
  /** The author's spelling is to be kept wherever the targets need nothing else. */
  readable: boolean;
}

const PROBE = "order:1";

/** The smallest rule that holds a piece. */
export function asRule(kind: PieceKind, text: string): string {
  if (kind === "declaration") return `a{${text}}`;
  return kind === "selector" ? `${text}{${PROBE}}` : `${text}{a{${PROBE}}}`;
}

/** The selectors or conditions of rules that `asRule` made. */
export function headsIn(css: string, kind: PieceKind): string[] {
  return css.split(asRule(kind, "")).slice(0, -1);
}

/** The declarations of `a{color:red;top:0}`. */
export function declarationsIn(rule: string): string[] {
  return splitOutside(rule.slice("a{".length, -1), ";");
}
