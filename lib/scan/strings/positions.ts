import { matchesAt } from "../reading.ts";
import type { ClassPosition } from "../syntax.ts";

/** `class`, `iconClass`, `enter-from-class`, `ACTIVE_CLASSES` or `classNames`. */
const CLASS_NAMED = /class(?:es|[-_]?names?)?$/i;

const CLASS_FUNCTIONS = new Set(["cva", "tv", "cn", "cx", "clsx", "classNames", "classnames", "twMerge", "twJoin"]);
/** Tried at a call's bracket. The group is `el.classList.add` of `el.classList.add(`, or `cva` of `cva<Props>(`. */
const CALLEE = /(?<=((?:[\w$]{1,100}\s{0,100}[?!]?\.\s{0,100}){0,2}[\w$]{1,100})\s{0,9}(?:<[^()]{0,200}>|\?\.)?)/y;
/** Tried at the last bracket of `classList[on ? "add" : "remove"](`. */
const CHOSEN_METHOD = /(?<=classList\[[^\]]{0,200}\])/y;
/** The group is the verb of `classList.remove`, or of jQuery's `removeClass`. */
const CLASS_METHOD = /(?:classList\.|(?=\w+Class$))\b(add|remove|toggle|replace|switch|contains|has)(?:Class)?$/;
const SETS_CLASS = /\(\s{0,200}(["'`])class\1\s{0,200},/iy;

/** Whether an attribute, a prop, a key or a variable is named for the classes that it holds. */
export function isNamedForClasses(name: string): boolean {
  return CLASS_NAMED.test(name);
}

/** The name that is called by the bracket or the template literal at `at`, with up to two owners: `a.classList.add`. */
export function calleeAt(text: string, at: number): string {
  CALLEE.lastIndex = at;
  return CALLEE.exec(text)?.[1]?.replace(/[\s?!]/g, "") ?? "";
}

/** The position that the arguments of the call at `at` are in, if it takes classes. */
export function positionOfCall(text: string, at: number, configured: readonly string[]): ClassPosition | undefined {
  if (matchesAt(CHOSEN_METHOD, text, at)) return { owner: at, joins: true, use: "remove" };
  const callee = calleeAt(text, at);
  const name = callee.slice(callee.lastIndexOf(".") + 1);
  const verb = CLASS_METHOD.exec(callee)?.[1];
  if (verb && verb !== "add")
    return { owner: at, joins: true, use: verb === "contains" || verb === "has" ? "find" : "remove" };
  const takesClasses =
    verb === "add" ||
    CLASS_FUNCTIONS.has(name) ||
    configured.some((it) => `.${callee}`.endsWith(`.${it}`)) ||
    (name === "setAttribute" && matchesAt(SETS_CLASS, text, at));
  return takesClasses ? { owner: at, joins: true, hasVariants: name === "cva" || name === "tv" } : undefined;
}
