import type { State } from "../protocol.ts";
import { type PageCss, type StyleRule, styledBy } from "./page-css.ts";

/** Matches `:hover` and `:focus-visible`, but not the `\:hover` in the class `.md\:hover\:flex`. */
const STATE = /(?<!\\):(hover|active|focus)(-visible|-within)?(?![\w-])/g;
const FOCUSABLE = "a[href], button, input, select, textarea, summary, [tabindex], [contenteditable]";
/** It matches every element, and is as specific as the pseudo-class that it stands in for. */
const ALWAYS = ":nth-child(n)";
const STATES: State[] = [["hover"], ["focus"], ["hover", "focus"], ["hover", "active"]];

/** A selector as if every element that can be in a state were in it. */
function forced(selector: string, state: State): string {
  return selector.replace(STATE, (found, name: State[number], kind: string | undefined) => {
    if (!state.includes(name)) return found;
    if (name !== "focus") return ALWAYS;
    return `:where(${FOCUSABLE}${kind === "-within" ? `, :has(${FOCUSABLE})` : ""})${ALWAYS}`;
  });
}

/** Puts a page into a state, or into dark mode. Rewriting its few such rules costs far less than forcing each element. */
export class Forcing {
  readonly #stateful: StyleRule[];
  readonly #usesClass: boolean;
  readonly #usesAttribute: boolean;
  readonly #hadClass = document.documentElement.classList.contains("dark");
  readonly #theme = document.documentElement.getAttribute("data-theme");

  constructor({ rules }: PageCss) {
    this.#usesClass = rules.some(({ written }) => /\.dark(?![\w\\-])/.test(written));
    this.#usesAttribute = rules.some(({ written }) => written.includes('[data-theme="dark"]'));
    const stateful = rules.filter(({ selector }) => selector.search(STATE) >= 0);
    const matching = this.matching(stateful.map(({ selector }) => selector));
    // A parent's own selector is rewritten for the rules that are nested in it.
    this.#stateful = stateful.filter(({ selector, rule }) => matching.has(selector) || rule.cssRules.length);
  }

  /** Whether the page switches to dark mode by `.dark` or `data-theme`. */
  get hasDarkSwitch(): boolean {
    return this.#usesClass || this.#usesAttribute;
  }

  /** The states that some rule is about. */
  states(): State[] {
    const isAbout = ({ selector }: StyleRule, name: State[number]): boolean => forced(selector, [name]) !== selector;
    // Whatever is pressed is also under the pointer, whether or not its rule says so.
    const needs = (state: State): State => (state.includes("active") ? ["active"] : state);
    return STATES.filter((state) => this.#stateful.some((rule) => needs(state).every((it) => isAbout(rule, it))));
  }

  /** Those of some selectors that match an element in any state, in light or in dark mode. */
  matching(selectors: readonly string[]): Set<string> {
    const found = new Set<string>();
    for (const isDark of this.hasDarkSwitch ? [true, false] : [false]) {
      this.setDark(isDark);
      for (const selector of selectors) {
        const readings = new Set([selector, ...STATES.map((state) => forced(selector, state))]);
        if ([...readings].some((it) => styledBy(it).length)) found.add(selector);
      }
    }
    return found;
  }

  setDark(isDark: boolean): void {
    const root = document.documentElement;
    const theme = isDark ? "dark" : this.#theme;
    if (this.#usesClass) root.classList.toggle("dark", isDark || this.#hadClass);
    if (!this.#usesAttribute) return;
    if (theme === null) root.removeAttribute("data-theme");
    else root.setAttribute("data-theme", theme);
  }

  setState(state: State): void {
    for (const { rule, written } of this.#stateful) {
      const selector = forced(written, state);
      if (rule.selectorText !== selector) rule.selectorText = selector;
    }
  }

  /** The elements that a state brings a rule to, or takes one from. */
  touchedBy(state: State): Set<Element> {
    const selectors = this.#stateful.map(({ selector }) => [selector, forced(selector, state)]);
    return new Set(selectors.filter(([own, other]) => own !== other).flatMap((both) => both.flatMap(styledBy)));
  }
}
