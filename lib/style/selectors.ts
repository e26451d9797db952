import Root from "postcss/lib/root";
import Rule from "postcss/lib/rule";
import { loadNested } from "../on-demand.ts";
import { maskNested, maskOpaque, replaceOutside, splitOutside } from "./css-text.ts";

/** Stands for a symbol's own class until a load gives it a name. */
export const SELF = "._al-self_";

/** `::marker`, or one of the four that may have a single colon: `:before`. */
const PSEUDO_ELEMENT = /::|:(?:before|after|first-line|first-letter)\b/i;

/** The selectors of a rule with this head inside rules with these selectors. Throws on a malformed list. */
export function nestSelectors(parents: readonly string[], head: string): string[] {
  const [parent] = parents;
  if (parent === undefined) return splitOutside(head, ",");
  // Pasting `nav .a` into `.b&` would give `.bnav .a`.
  const child = parents.every(isCompound) ? head : replaceOutside(head, /(?<=[\w\])&-])&/g, () => ":is(&)");
  if (parents.length === 1 && !/[,"'\\]/.test(child)) {
    return [child.includes("&") ? child.replaceAll("&", () => parent) : `${parent} ${child}`];
  }
  const outer = new Rule({ selector: parents.join(", ") });
  const inner = new Rule({ selector: child }).append({ prop: "a", value: "b" });
  new Root().append(outer.append(inner));
  const nested = loadNested();
  // The plugin's one visitor needs no processor around it.
  (nested() as unknown as { Rule(rule: Rule): void }).Rule(outer);
  return splitOutside(inner.selector, ",");
}

/** Puts a selector in the place of `SELF`. */
export function replaceSelf(text: string, parent: string): string {
  if (parent === SELF) return text;
  const appendable = (): string => (isCompound(parent) ? parent : `:is(${parent})`);
  return text.replaceAll(SELF, (_found, at: number) => (/[\w\])-]/.test(text.charAt(at - 1)) ? appendable() : parent));
}

/** Whether a selector can be appended to another, as `.a:hover` can: it has no combinator and no element name. */
function isCompound(selector: string): boolean {
  return selector === SELF || /^[.#:[][^\s>+~]*$/.test(maskNested(selector));
}

/** What follows an `&` that is glued to a name: `-title` in `&-title`. */
export function suffixOnParent(head: string): string | undefined {
  if (!/&[\w\u0080-\uFFFF\\"'-]/.test(head)) return undefined;
  return /&([\p{L}\p{N}_-]+)/u.exec(maskOpaque(head))?.[1];
}

/** Where a selector's pseudo-element starts, or else its end. */
export function subjectEnd(selector: string): number {
  return PSEUDO_ELEMENT.exec(maskNested(selector))?.index ?? selector.length;
}

/** Whether a selector styles the loading element itself, not a pseudo-element or a relative. */
export function stylesSelf(selector: string): boolean {
  const compounds = maskNested(selector).split(/[\s>+~]/);
  const subject = compounds.at(-1) ?? "";
  return subject.includes(SELF) && !PSEUDO_ELEMENT.test(subject);
}

/** The most ids that a selector's specificity can count. */
export function countIds(selector: string): number {
  return selector.includes("#") ? maskOpaque(selector).split("#").length - 1 : 0;
}
