import { selectorSpecificity } from "@csstools/selector-specificity";
import selectorParser from "postcss-selector-parser";
import { maskNested, splitOutside } from "../../style/css-text.ts";
import { SELF, subjectEnd } from "../../style/selectors.ts";

/** A selector, taken apart from the point of view of the element that it styles. */
export interface Subject {
  /** Whether the styled element is the one that has the class, and not a relative of it such as `& > li`. */
  isSelf: boolean;
  /** Its pseudo-element, and whatever follows that. */
  pseudo: string;
  /** What the element itself must match, its class aside: `:hover`, `[open]`. */
  simple: string[];
  /** What comes before its compound, with the combinator: `.dark `. */
  lead: string;
}

/**
 * One simple selector, after `maskNested` has blanked out its brackets: `:hover`, `:not(___)`, `[____]`, `.card`,
 * `li`.
 */
const SIMPLE = /(?::[\w-]+(?:\(_*\))?|\[_*\]|[.#]?[\w\u0080-\uFFFF*|-]+)/g;

export function subjectOf(selector: string): Subject {
  const end = subjectEnd(selector);
  const masked = maskNested(selector.slice(0, end));
  const from = masked.search(/[^\s>+~]*$/);
  const pseudo = selector.slice(end).replace(/^:(?!:)/, "::");
  const subject: Subject = { isSelf: false, pseudo, simple: [], lead: selector.slice(0, from) };
  for (const { index, 0: found } of masked.slice(from).matchAll(SIMPLE)) {
    const part = selector.slice(from + index, from + index + found.length);
    const alternatives = splitOutside(/^:(?:is|where)\((.*)\)$/is.exec(part)?.[1] ?? "", ",")
      .filter(Boolean)
      .map(subjectOf);
    const [only] = alternatives;
    subject.isSelf ||= part === SELF || part === ":scope" || alternatives.some(({ isSelf }) => isSelf);
    if (only && alternatives.length === 1 && !(only.lead && (subject.lead || !only.isSelf))) {
      subject.simple.push(...only.simple);
      subject.lead ||= only.lead;
    } else if (![SELF, ":scope", "*"].includes(part)) subject.simple.push(part);
  }
  return subject;
}

/** A selector's specificity as one comparable number: `#a .b li` is 1_001_001. */
export function specificityOf(selector: string): number {
  try {
    const { a, b, c } = selectorSpecificity(selectorParser().astSync(selector).first);
    return (a * 1000 + b) * 1000 + c;
  } catch {
    // The optimiser reports a malformed selector.
    return 0;
  }
}
