import { keywords, named, type Scale } from "./scale.ts";
import type { Tokens } from "./types.ts";

/** Utilities that differ only in their value: `p-4`, `p-px`, `p-gutter`. */
export interface Family {
  /** What their names start with. */
  root: string;
  /** Their body, with `$` for the value. */
  template: string;
  scale: Scale;
  /** Whether a `-` in front of the name negates the value. */
  negative?: boolean;
  /** What an author would write by hand, where the template goes through helper variables. */
  plain?: string;
  snippets?: readonly string[] | ((key: string, tokens: Tokens) => string[]);
  defaults?: string;
}

type Options = Omit<Family, "root" | "template" | "scale">;

/** `sets` is a template, or one or more property names that each take the value. A string scale lists keywords. */
export function family(root: string, sets: string, scale: Scale | string, options?: Options): Family {
  return {
    root,
    template: sets.includes("$") ? sets : `${sets.replaceAll(" ", ": $; ")}: $`,
    scale: typeof scale === "string" ? keywords(scale) : scale,
    ...options,
  };
}

/** Utilities that each have a body of their own. */
export function fixed(bodies: Record<string, string>, options?: Options): Family {
  return family("", "$", named(bodies), options);
}

export const NEGATIVE = { negative: true };

/**
 * Utilities that share a property each set a helper variable, `--al-NAME`, and the property reads them all.
 * The snippet clears these on every element, so that they do not inherit.
 */
export function helpers(...names: string[]): { snippets: string[] } {
  const cleared = names.map((name) => `--al-${name}: initial`).join("; ");
  return { snippets: [`*, ::before, ::after, ::backdrop, ::file-selector-button { ${cleared} }`] };
}

/** Reads helper variables in a row, skipping those that are not set. */
export function whicheverSet(names: readonly string[]): string {
  return names.map((name) => `var(--al-${name},)`).join(" ");
}

/** Styles all children but the last, as specifically as a tag name: it beats `p { margin: 0 }` and loses to a class. */
export function betweenChildren(declarations: string): string {
  return `:where(&) > :not(:where(:last-child), _) { ${declarations} }`;
}

/** Puts the value after each child, or before it once the helper variable `reverse` is 1. */
export function afterOrBefore(reverse: string, before: string, after: string): string {
  return `${before}: calc($*var(--al-${reverse},0)); ${after}: calc($*(1 - var(--al-${reverse},0)))`;
}

/** Whether utilities pass values to each other in this variable. `"tailwind": true` gives them Tailwind's names. */
export function isHelperVariable(name: string): boolean {
  return /^--(?:al|tw)-/.test(name);
}
