import { isHelperVariable } from "../../../scaffold/flavour/family.ts";
import { maskNested, maskOpaque } from "../../style/css-text.ts";

/** Replaces each outermost `var(--name, fallback)`. The fallback is handed over as it is written. */
export function replaceVariables(
  value: string,
  replace: (name: string, fallback: string | undefined, call: string) => string,
): string {
  if (!/var\(/i.test(value)) return value;
  let result = "";
  let done = 0;
  // Matches `var(--gap,` and `var(--gap`. What follows, up to the closing parenthesis, is the fallback.
  for (const { index, 0: opening, 1: name = "", 2: comma } of maskOpaque(value).matchAll(
    /\bvar\(\s*(--[^\s,)]+)\s*(,?)/gi,
  )) {
    if (index < done) continue;
    const length = maskNested(value.slice(index)).indexOf(")");
    const end = length < 0 ? value.length : index + length;
    const fallback = comma ? value.slice(index + opening.length, end).trim() : undefined;
    result += value.slice(done, index) + replace(name, fallback, value.slice(index, end + 1));
    done = end + 1;
  }
  return result + value.slice(done);
}

export function variablesIn(value: string): string[] {
  return [...value.matchAll(/\bvar\(\s*(--[^\s,)]+)/gi)].map(([, name = ""]) => name);
}

/** The utilities pass values to each other in these. Nobody writes them, so no report shows them. */
export function isPrivate(name: string): boolean {
  return isHelperVariable(name);
}
