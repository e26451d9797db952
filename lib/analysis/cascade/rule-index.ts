import { SELF } from "../../style/selectors.ts";
import { ancestorsOf, type PageElement } from "../page/element.ts";
import type { Match } from "../page/matcher.ts";
import type { Tree } from "../page/pages.ts";
import type { SheetRule } from "../page/sheet.ts";

/** A rule that bears on an element. */
export interface Matched {
  rule: SheetRule;
  /** What it styles: `&` for the element, `&::before`, or for one of the element's own loads a relative, `& > li`. */
  target: string;
  /** It belongs to a load on this element. */
  isOwn: boolean;
  match: Match;
  /** What the selector asks of the element and its surroundings, where that may change: `&:hover`, `.dark &`. */
  openTests: string[];
  /** For a rule of its own, also what holds or fails for good, such as `&[size=s]`. */
  tests: string[];
}

/** Most rules match each of their elements for good, and in the same way. Those elements share one `Matched`. */
const SETTLED = new WeakMap<SheetRule, Matched>();

function settled(rule: SheetRule, isOwn: boolean): Matched {
  const known = SETTLED.get(rule);
  if (known?.isOwn === isOwn) return known;
  const matched: Matched = {
    rule,
    target: `&${rule.subject.pseudo}`,
    isOwn,
    match: "always",
    openTests: [],
    tests: [],
  };
  SETTLED.set(rule, matched);
  return matched;
}

/** Finds the rules for each element of a tree. As in a browser, a rule is filed under a name that its subject needs. */
export class RuleIndex {
  readonly #tree: Tree;
  readonly #rules: SheetRule[];
  /** Positions in `#rules`, by `p`, `.card`, `[dir`, `:root` or `*`. */
  readonly #bySubject = new Map<string, number[]>();
  readonly #byLoad = new Map<string, number[]>();

  constructor(tree: Tree) {
    const classes = new Set(tree.elements.flatMap((it) => it.classes));
    this.#tree = tree;
    this.#rules = tree.sheets.flatMap((sheet) => sheet.rulesFor(classes));
    for (const [order, rule] of this.#rules.entries()) {
      file(this.#bySubject, this.#keyOf(rule), order);
      if (rule.load && !rule.subject.isSelf) file(this.#byLoad, rule.load.className, order);
    }
  }

  /** The rules that may style an element, and all those of its own loads, in the page's order. */
  matchesOf(element: PageElement): Matched[] {
    const matches: [order: number, Matched][] = [];
    const keys = ["*", element.name];
    if (!element.parent) keys.push(":root");
    for (const name of element.classes) keys.push(`.${name}`);
    for (const name of new Set([...element.attributes.keys(), ...element.computed])) keys.push(`[${name}`);
    for (const key of keys) {
      for (const order of this.#bySubject.get(key) ?? []) {
        const matched = this.#match(order, element);
        if (matched) matches.push([order, matched]);
      }
    }
    for (const name of element.classes) {
      for (const order of this.#byLoad.get(name) ?? []) matches.push([order, this.#relative(order, element)]);
    }
    return matches.sort((a, b) => a[0] - b[0]).map(([, matched]) => matched);
  }

  #keyOf({ subject, needs, isScoped }: SheetRule): string {
    if (subject.isSelf && needs && !isScoped) return `.${needs}`;
    const isFixedClass = (it: string): boolean => /^\.[\w-]+$/.test(it) && !this.#tree.scriptClasses.has(it.slice(1));
    const name =
      subject.simple.find(isFixedClass) ?? subject.simple.find((it) => /^[a-z][\w-]*$/i.test(it))?.toLowerCase();
    if (name || subject.isSelf) return name ?? "*";
    if (subject.simple.some((it) => it === ":root" || it === ":host")) return ":root";
    // Matches the `dir` of `[dir=rtl]`.
    const attribute = /^\[([\w-]+)[\]=]/.exec(subject.simple[0] ?? "")?.[1]?.toLowerCase();
    return attribute && !this.#tree.matcher.isScripted(attribute) ? `[${attribute}` : "*";
  }

  #match(order: number, element: PageElement): Matched | undefined {
    const { matcher, isPage, isComplete } = this.#tree;
    const rule = this.#rules[order] as SheetRule;
    const { load, subject, isScoped, self } = rule;
    if (rule.written === SELF && rule.needs && !isScoped && !presenceTests(element, rule).length)
      return settled(rule, true);
    let match = matcher.match(rule.selector, element);
    const isOwn = load !== undefined && subject.isSelf && element.classes.includes(load.className);
    if (match === "never" && (!isOwn || isScoped)) return undefined;
    // A spread or a template tag may give it any attribute.
    if (match === "never" && !isComplete) match = "later";
    const holder = isOwn ? element : load && holderOf(element, load.className);
    // The unknown surroundings could have any load, but to say so of each helps nobody.
    if (match === "later" && rule.needs && !holder && !isPage) return undefined;

    const presence = holder ? presenceTests(holder, rule) : [];
    const matched = { rule, target: `&${subject.pseudo}`, isOwn, match };
    if (match === "always" && (!isOwn || rule.written === SELF))
      return presence.length ? { ...matched, openTests: presence, tests: presence } : settled(rule, isOwn);

    const name = isOwn ? "&" : `.${load?.symbol.name}`;
    const shown = (text: string): string => text.replaceAll(SELF, () => name).replace(":where(:scope)", () => name);
    const parts = [
      ...(subject.lead ? [{ selector: `${subject.lead}*`, test: shown(`${subject.lead}&`), isName: false }] : []),
      ...subject.simple.map((selector) => {
        const isName = /^[a-z]/i.test(selector);
        return { selector, test: shown(isName ? `${selector}&` : `&${selector}`), isName };
      }),
    ];
    const isOpen = (selector: string): boolean =>
      match !== "always" &&
      matcher.match(
        selector.replaceAll(SELF, () => self),
        element,
      ) !== "always";
    const open = parts.filter(({ selector }) => isOpen(selector));
    const listed = isOwn ? parts.filter((it) => !it.isName || open.includes(it)) : open;
    const whole = match === "always" || open.length ? [] : [rule.selector];
    const testsOf = (list: typeof parts): string[] => [...presence, ...whole, ...list.map(({ test }) => test)];
    return { ...matched, openTests: testsOf(open), tests: testsOf(listed) };
  }

  #relative(order: number, element: PageElement): Matched {
    const rule = this.#rules[order] as SheetRule;
    const tests = presenceTests(element, rule);
    const target = rule.written.replaceAll(SELF, "&").replace(":where(:scope)", "&");
    return { rule, target, isOwn: true, match: "always", openTests: tests, tests };
  }
}

function file(index: Map<string, number[]>, key: string, order: number): void {
  index.get(key)?.push(order) ?? index.set(key, [order]);
}

/** The nearest element whose class may bring a nested rule to this one: an ancestor, or else a sibling of one. */
export function holderOf(element: PageElement, className: string): PageElement | undefined {
  const holds = (it: PageElement): boolean => it !== element && it.classes.includes(className);
  const ancestors = ancestorsOf(element);
  return ancestors.find(holds) ?? ancestors.find(({ children }) => children.some(holds))?.children.find(holds);
}

/** For a load that may be absent at run time, `~$hot is loaded`. */
function presenceTests({ loads }: PageElement, { load }: SheetRule): string[] {
  if (!loads.some(({ conditional }) => conditional)) return [];
  const written = loads.filter((it) => it.load === load);
  const [first] = written;
  return first && written.every(({ conditional }) => conditional) ? [`${first.word} is loaded`] : [];
}
