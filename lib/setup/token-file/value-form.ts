import type { Node } from "jsonc-parser";
import { LIMITS } from "../../limits.ts";
import { membersOf } from "../jsonc.ts";
import { member, textOf } from "./json.ts";

/** What Style Dictionary keeps in a token, and is no token itself. */
const NOTES = ["attributes", "original"];
/** Types that say nothing of a value. */
const UNTYPED = /^(?:other|string)$/;
const LENGTH = /^-?[\d.]+(?:px|r?em)$/;

/**
 * Style Dictionary and Tokens Studio also write `value` and `type` without a `$`. This renames those keys in the tree,
 * so that it reads as the W3C's format.
 */
export function adoptValueForm(node: Node, depth = 0): void {
  if (depth > LIMITS.depth) return;
  const isOwn = isToken(node, depth);
  for (const [key, child] of membersOf(node)) {
    if (key.value === "type" && child.type === "string") {
      if (!UNTYPED.test(child.value)) Object.assign(key, { value: "$type" });
      Object.assign(child, { value: standardType(child.value) });
    } else if (isOwn && (key.value === "value" || NOTES.includes(key.value))) {
      Object.assign(key, { value: `$${key.value}` });
    } else if (!key.value.startsWith("$")) {
      if (key.value.startsWith("--")) Object.assign(key, { isWholeName: true });
      adoptValueForm(child, depth + 1);
    }
  }
}

/** In this form, a key such as `--gray-1` is a variable's whole name, and the groups around it only sort. */
export function isWholeName(key: Node): boolean {
  return "isWholeName" in key;
}

/** Whether an object has a `value` that is not a group or a token of that name. */
function isToken(node: Node, depth: number): boolean {
  const value = member(node, "value");
  return !!value && (!!member(value, "unit") || !holdsTokens(value, depth + 1));
}

function holdsTokens(node: Node, depth: number): boolean {
  const isInner = ([key, child]: [Node, Node]): boolean =>
    key.value === "value" || (!member(child, "unit") && holdsTokens(child, depth + 1));
  return depth <= LIMITS.depth && membersOf(node).some(isInner);
}

/** `border-radius` gives `borderRadius`. */
function standardType(written: string): string {
  const type = written.replace(/-(\w)/g, (_found, letter: string) => letter.toUpperCase());
  return { size: "dimension", time: "duration" }[type] ?? type;
}

/** Whether a tree has a token in this form with a colour, a length or a design tool's type. Any JSON may have a `value`. */
export function hasValueForm(node: Node, depth = 0): boolean {
  const value = member(node, "value");
  const text = textOf(value) ?? "";
  const type = textOf(member(node, "type")) ?? "";
  if (LENGTH.test(text) || /^(?:#[\da-f]{3,8}$|(?:rgb|hsl|oklch)a?\()/i.test(text)) return true;
  if (value && /^(?:color|dimension|spacing|sizing|typography|font|border|(?:box)?shadow)/i.test(type)) return true;
  return depth <= LIMITS.depth && membersOf(node).some(([, child]) => hasValueForm(child, depth + 1));
}
