import { compile, type Options } from "css-select";
import { AttributeAction, isTraversal, parse, type Selector, SelectorType } from "css-what";
import type { PageElement } from "./element.ts";
import { FIXED, OWN_PSEUDOS, STATES, STRUCTURAL } from "./pseudo-classes.ts";
import type { ScriptStates } from "./script-states.ts";

/**
 * How a selector matches an element: in every state; as the page opens, though not in every state; only in another
 * state, such as under the pointer; or in none.
 */
export type Match = "always" | "now" | "later" | "never";

/** What a matcher cannot take for settled, besides the states that a reader switches. */
export interface Unknowns extends ScriptStates {
  /** The file is only part of a page, so any ancestors and siblings may surround it. */
  surroundings: boolean;
  /** A template or component adds and repeats elements. */
  structure: boolean;
}

/** The three readings of a selector: what is unknown counts for it, is as the page opens, or counts against it. */
type Reading = "may" | "now" | "must";
type Test = (element: PageElement) => boolean;

const OPTIONS: Options<PageElement, PageElement> = {
  relativeSelector: false,
  pseudos: {
    ...OWN_PSEUDOS,
    "al-computed": ({ computed }, name) => computed.includes(name ?? ""),
  },
  adapter: {
    isTag: (_node): _node is PageElement => true,
    getName: ({ name }) => name,
    getAttributeValue: ({ attributes }, name) => attributes.get(name),
    hasAttrib: ({ attributes }, name) => attributes.has(name),
    getParent: ({ parent }) => parent,
    getChildren: ({ children }) => children,
    getSiblings: (element) => element.parent?.children ?? [element],
    getText: ({ text }) => text,
    removeSubsets: (elements) => elements,
  },
};

const pseudo = (name: string, data: Selector[][] | string): Selector => ({ type: SelectorType.Pseudo, name, data });
const anyOf = (list: string): Selector => pseudo("is", parse(list));
const OPPOSITE = { may: "must", now: "now", must: "may" } as const;

/** Matches selectors with css-select. Each is compiled once for each reading. */
export class Matcher {
  readonly #unknowns: Unknowns;
  readonly #compiled = new Map<string, Record<Reading, Test>>();

  constructor(unknowns: Unknowns) {
    this.#unknowns = unknowns;
  }

  match(selector: string, element: PageElement): Match {
    const { may, now, must } = this.#compiled.get(selector) ?? this.#compile(selector);
    if (!may(element)) return "never";
    if (!now(element)) return "later";
    return must(element) ? "always" : "now";
  }

  /** Whether a script may set or remove an attribute. */
  isScripted(attribute: string): boolean {
    return this.#unknowns.attributes.has(attribute);
  }

  #compile(selector: string): Record<Reading, Test> {
    const read = (reading: Reading): Test => {
      try {
        const list = parse(selector).map((it) => this.#rewrite(this.#withinSight(it, reading), reading));
        return compile(list, OPTIONS);
      } catch {
        // A browser drops a selector that it cannot read.
        return () => false;
      }
    };
    const tests = { may: read("may"), now: read("now"), must: read("must") };
    this.#compiled.set(selector, tests);
    return tests;
  }

  /** Where the surroundings are unknown, they may be whatever a selector asks for: `nav p` may match any `p`. */
  #withinSight(selector: Selector[], reading: Reading): Selector[] {
    if (reading !== "may" || !this.#unknowns.surroundings) return selector;
    const subject = selector.slice(selector.findLastIndex(isTraversal) + 1);
    return subject.some((it) => this.#isName(it)) ? subject : selector;
  }

  #rewrite(selector: Selector[], reading: Reading): Selector[] {
    const rewritten = selector.map((token) => this.#rewriteToken(token, reading));
    const subject = selector.slice(selector.findLastIndex(isTraversal) + 1);
    // A script may set `.open` on any element, but to say so of each helps nobody. A theme is set on the root.
    const isAnyElement =
      reading === "may" && subject.length === selector.length && subject.every((it) => this.#isScripted(it));
    return isAnyElement ? [pseudo("is", [selector, ...parse(":al-root")])] : rewritten;
  }

  #rewriteToken(token: Selector, reading: Reading): Selector {
    if (token.type === SelectorType.Attribute) {
      if (reading === "now") return token;
      if (this.#isScripted(token)) return anyOf(reading === "may" ? "*" : ":not(*)");
      // A computed class list has its loads as classes already, and is not taken to hold any other.
      const computed = pseudo("al-computed", token.name.toLowerCase());
      return reading === "may" && token.name !== "class" ? pseudo("is", [[token], [computed]]) : token;
    }
    if (token.type !== SelectorType.Pseudo) return token;
    const { name, data } = token;
    const isStructural = STRUCTURAL.test(name);
    if (isStructural && this.#unknowns.structure && reading !== "now")
      return anyOf(reading === "may" ? "*" : ":not(*)");
    if (!isStructural && !FIXED.test(name)) {
      const [possible, initial] = STATES[name] ?? ["*", ":not(*)"];
      return anyOf({ may: possible, now: initial, must: ":not(*)" }[reading]);
    }
    if (`al-${name}` in OWN_PSEUDOS) return { ...token, name: `al-${name}` };
    const inner = name === "not" ? OPPOSITE[reading] : reading;
    return Array.isArray(data)
      ? pseudo(
          name,
          data.map((list) => list.map((it) => this.#rewriteToken(it, inner))),
        )
      : token;
  }

  #isScripted(token: Selector): boolean {
    if (token.type !== SelectorType.Attribute) return false;
    const { classes, attributes } = this.#unknowns;
    const isClass = token.name === "class" && token.action === AttributeAction.Element;
    return isClass ? classes.has(token.value) : attributes.has(token.name.toLowerCase());
  }

  /** Whether it picks elements by their name, a class or an attribute that stays. */
  #isName(token: Selector): boolean {
    return token.type === SelectorType.Tag || (token.type === SelectorType.Attribute && !this.#isScripted(token));
  }
}
