import { LIMITS } from "../../limits.ts";

export type Loader = "~" | "+" | "=";

export function isLoader(character: string | undefined): character is Loader {
  return character === "~" || character === "+" || character === "=";
}

/** Whether an attribute of this name is spelled like a declaration: `_$card`, `shop$$card`. */
export function isDeclaredName(name: string): boolean {
  // The pattern for all scripts takes milliseconds to compile.
  if (!/[\u0080-\uFFFF]/.test(name)) return /^[\w-]*\${1,3}[\w-]+$/.test(name);
  return /^[\p{L}\p{M}\p{N}_-]*\${1,3}[\p{L}\p{M}\p{N}_-]+$/u.test(name);
}

/** Whether the text after a loader is spelled like a symbol, with or without prefixes: `md:w-1/2`, `$card`. */
export function isLoadedName(name: string): boolean {
  if (name.length > LIMITS.nameLength) return false;
  return /^[\p{L}\p{M}\p{N}_$@*:./-]*[\p{L}\p{M}\p{N}_][\p{L}\p{M}\p{N}_$@*:./%-]*$/u.test(name);
}

/** The one spelling that tables are keyed by: composed Unicode, and `_$card` and `-$card` as `$card`. */
export function canonicalName(name: string): string {
  return name.replace(/^[_-](?=\$)/, "").normalize("NFC");
}
