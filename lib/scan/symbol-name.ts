import { LIMITS } from "../limits.ts";

const WORD = String.raw`[\p{L}\p{M}\p{N}_-]`;
const DECLARED_NAME = new RegExp(String.raw`^${WORD}*\${1,3}${WORD}+$`, "u");
const LOADED_NAME = /^[\p{L}\p{M}\p{N}_$@*:./-]*[\p{L}\p{M}\p{N}_][\p{L}\p{M}\p{N}_$@*:./%-]*$/u;

export type Loader = "~" | "+" | "=";

export function isLoader(character: string | undefined): character is Loader {
  return character === "~" || character === "+" || character === "=";
}

/** Whether an attribute of this name is spelled like a declaration: `_$card`, `shop$$card`. */
export function isDeclaredName(name: string): boolean {
  return DECLARED_NAME.test(name);
}

/** Whether the text after a loader is spelled like a symbol, with or without prefixes: `md:w-1/2`, `$card`. */
export function isLoadedName(name: string): boolean {
  return name.length <= LIMITS.nameLength && LOADED_NAME.test(name);
}

/** The one spelling that tables are keyed by: composed Unicode, and `_$card` and `-$card` as `$card`. */
export function canonicalName(name: string): string {
  return name.replace(/^[_-](?=\$)/, "").normalize("NFC");
}
