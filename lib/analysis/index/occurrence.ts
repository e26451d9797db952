import type { Place } from "../../diagnostics/problem.ts";
import { LIBRARY_FOLDER } from "../../symbols/library.ts";
import type { Scope, StyleSymbol } from "../../symbols/types.ts";

/** A token, named without its three dashes, or a hashrule. It need not be defined. */
export interface NamedTarget {
  kind: "token" | "hashrule";
  name: string;
}

/** What an occurrence refers to. A symbol object is valid only until its file, or the set-up, is edited. */
export type Target = StyleSymbol | NamedTarget;

export type NameKind = "symbol" | NamedTarget["kind"];

export type Role =
  /** A declaration, a library's class, a key in `hashrules.jsonc`, or any place that sets a token. */
  | "definition"
  | "load"
  | "apply"
  | "attach"
  | "insert"
  | "safelist"
  /** A hashrule in front of a symbol. */
  | "prefix"
  /** `var(---name)`, `#{Name}`, or a class that stands later in a library's selector. */
  | "reference";

/**
 * A name where it is written. The span covers the name alone:
 *
 *     ~md:$card   var(---color-brand)   #{md}   .bold
 *      ^^ ^^^^^       ^^^^^^^^^^^^^^      ^^     ^^^^
 */
export interface Occurrence extends Place {
  kind: NameKind;
  /** As the tables spell it: `$card` for `_$card`, `tx$bold` for a library's `.bold`, a token without its dashes. */
  name: string;
  role: Role;
  /** Where a symbol's name is looked up. */
  scope: Scope;
  /** The symbol whose body, snippet or template holds this. */
  owner: StyleSymbol | undefined;
  /** For a load in a class list, the offset where its tag starts. */
  tag: number | undefined;
  /** It may be ordinary text, and counts only if it resolves: a class-list word without a loader, or `\~name`. */
  tentative: boolean;
}

export function isNamedTarget(target: Target): target is NamedTarget {
  return target.kind === "token" || target.kind === "hashrule";
}

export function nameKindOf(target: Target): NameKind {
  return isNamedTarget(target) ? target.kind : "symbol";
}

/** How people write a target: `$card`, `---color-brand`, `#{md}`. */
export function spell({ kind, name }: Pick<Target, "kind" | "name">): string {
  return kind === "token" ? `---${name}` : kind === "hashrule" ? `#{${name}}` : name;
}

/** Whether a file is someone else's to maintain: a flavour's copy, or part of a package. */
export function isForeign(path: string): boolean {
  return path.startsWith(`${LIBRARY_FOLDER}/_/`) || isInstalled(path);
}

export function isInstalled(path: string): boolean {
  return /(?:^|\/)node_modules\//.test(path);
}

/** What to call a symbol in a report. An unnamed style goes by its first wrapper. */
export function labelOf(symbol: StyleSymbol): string {
  const isUnnamed = "declaration" in symbol && symbol.declaration.kind === "unnamed";
  if (isUnnamed) return symbol.declaration.wrappers[0]?.head.text ?? symbol.name;
  return symbol.name || symbol.at.path;
}
