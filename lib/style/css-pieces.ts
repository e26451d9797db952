import { maskOpaque } from "./css-text.ts";

/** `#{md}`. The group is the name. */
export const HASHRULE_REFERENCE = /#\{\s*([^{}\s;]*)\s*\}/dg;

/** CSS up to and without the next `;`, `{` or `}`, trimmed of space and comments. It may be empty. */
export interface Piece {
  start: number;
  /** With strings, escapes and comments masked. */
  masked: string;
  /** Empty at the end of the text. */
  closer: string;
}

/** Cuts CSS into declarations, directives and heads. Unlike a parser, it reads half-typed text too. */
export function* cssPieces(text: string): Generator<Piece> {
  const masked = maskOpaque(text).replace(HASHRULE_REFERENCE, (found) => "#".padEnd(found.length, "_"));
  for (const { index, 1: content = "", 2: closer = "" } of masked.matchAll(/([^;{}]*)([;{}]|$)/g)) {
    const trimmed = content.trimStart();
    if (trimmed || closer) yield { start: index + content.length - trimmed.length, masked: trimmed.trimEnd(), closer };
  }
}
