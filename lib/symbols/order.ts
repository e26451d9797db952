import { compareText } from "../diagnostics/diagnostic.ts";
import type { Place } from "../diagnostics/problem.ts";
import type { LibrarySymbol, StyleSymbol } from "./types.ts";

/** The kinds of symbol from weakest to strongest. */
const KINDS = ["sheet", "component", "utility", "flavour library", "library", "global", "local"] as const;

export function kindRank(symbol: StyleSymbol): number {
  const utility = asUtility(symbol);
  if (utility) return KINDS.indexOf(utility.isComponent ? "component" : "utility");
  return KINDS.indexOf(symbol.kind === "library" && symbol.library.fromFlavour ? "flavour library" : symbol.kind);
}

/** The same order whether a system saves accents composed or decomposed. */
export function comparePaths(a: string, b: string): number {
  return a === b ? 0 : compareText(a.normalize(), b.normalize()) || compareText(a, b);
}

export function comparePlaces(a: Place, b: Place): number {
  return comparePaths(a.path, b.path) || a.start - b.start;
}

/** A total order that owes nothing to how the symbols were found: kind, order number, path, position. */
export function compareSymbols(a: StyleSymbol, b: StyleSymbol): number {
  return (
    kindRank(a) - kindRank(b) ||
    orderNumber(a) - orderNumber(b) ||
    (asUtility(a)?.sortKey && asUtility(b)?.sortKey ? 0 : compareOrigins(a, b)) ||
    compareText(sortKey(a), sortKey(b)) ||
    compareText(a.name, b.name)
  );
}

/** How a symbol ranks among the utilities, if it does. */
function asUtility(symbol: StyleSymbol): LibrarySymbol["ranksAs"] {
  if (symbol.kind === "utility") return symbol.utility;
  return symbol.kind === "library" ? symbol.ranksAs : undefined;
}

export function ranksAsUtility(symbol: StyleSymbol): boolean {
  return KINDS[kindRank(symbol)] === "utility";
}

/** Whether two classes of one library have no rank of their own that sets them apart. */
export function ranksAlike(a: StyleSymbol, b: StyleSymbol): boolean {
  return asUtility(a)?.rank === asUtility(b)?.rank && !asUtility(a)?.sortKey;
}

function compareOrigins(a: StyleSymbol, b: StyleSymbol): number {
  return comparePaths(pathOf(a), pathOf(b)) || a.at.start - b.at.start;
}

function sortKey(symbol: StyleSymbol): string {
  return asUtility(symbol)?.sortKey || symbol.name;
}

function orderNumber(symbol: StyleSymbol): number {
  return asUtility(symbol)?.rank ?? (symbol.kind === "library" ? symbol.library.order : 0);
}

/** A library's rule may have been imported from another file. Components go by name, so `button-group` beats `button`. */
function pathOf(symbol: StyleSymbol): string {
  if (symbol.kind === "component") return symbol.name;
  return symbol.kind === "library" ? symbol.library.path : symbol.at.path;
}
