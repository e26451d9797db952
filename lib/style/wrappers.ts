import { curlyQuoteInCss } from "../diagnostics/catalogue/files.ts";
import { invalidCondition } from "../diagnostics/catalogue/style.ts";
import type { Place } from "../diagnostics/problem.ts";
import { LIMITS } from "../limits.ts";
import { curlyQuoteIn, isBalanced, maskNested, maskOpaque, oneLine, splitOutside } from "./css-text.ts";
import type { Hashrules } from "./hashrules.ts";
import type { Report } from "./nodes.ts";

/** One part of a wrapper, once its inside is masked: `{___}`, `#{__}`, `media@{___}` or `media@(___)`. */
const PART = /^(?:#?\{_*\}|[\w-]+@(?:\{_*\}|\(_*\)))$/;

/**
 * Reads a wrapper as the heads of the nested blocks that mean the same, outermost first.
 *
 *     {@media print}&{[open]}&{.dark}&
 *     @media print { &:is([open], [open] *) { .dark & { … } } }
 */
export function wrapperHeads(text: string, at: Place, hashrules: Hashrules, report: Report): string[] | undefined {
  if (curlyQuoteIn(text) >= 0) report(curlyQuoteInCss(at));
  const heads: string[] = [];
  const ancestors: string[] = [];

  const refuse = (piece: string): false => {
    report(invalidCondition(at, piece));
    return false;
  };

  const read = (piece: string, depth: number): boolean => {
    if (depth + heads.length + ancestors.length > LIMITS.depth) return refuse(text);
    const parts = splitOutside(piece, "&").filter(Boolean);
    const isChain = parts[0] !== piece && parts.length > 0 && parts.every((part) => PART.test(maskNested(part)));
    if (isChain) return parts.every((part) => read(part, depth + 1));
    if (/^\{_*\}$/.test(maskNested(piece))) return read(piece.slice(1, -1).trim(), depth + 1);
    const expanded = hashrules.expand(piece, at, report);
    if (expanded !== piece) return expanded !== undefined && read(expanded.trim(), depth + 1);

    // `media@{print}` becomes `@media print`.
    const condition = oneLine(piece.replace(/^([\w-]+)@(?:\{([\s\S]*)\}$)?/, "@$1 $2"));
    const masked = maskOpaque(condition);
    if (!condition || !isBalanced(condition) || /[{};]/.test(masked)) return refuse(piece);
    const selectors = splitOutside(condition, ",");
    if (condition.startsWith("@") || masked.includes("&")) heads.push(condition);
    else if (selectors.every(isState)) heads.push(`&:is(${selectors.map((it) => `${it}, ${it} *`).join(", ")})`);
    else ancestors.unshift(selectors.map((selector) => `${selector} &`).join(", "));
    return true;
  };

  // Each nested `.a &` goes to the far left, so the outermost ancestor is entered last.
  return read(text, 0) ? [...heads, ...ancestors] : undefined;
}

/** Whether a selector is nothing but attributes: `[open][size="s"]`. */
function isState(selector: string): boolean {
  return /^(?:\[_*\])+$/.test(maskNested(selector));
}
