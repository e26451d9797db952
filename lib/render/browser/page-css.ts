export interface StyleRule {
  rule: CSSStyleRule;
  /** As the page has it. */
  written: string;
  /** Valid on its own: a nested one is joined to its parent's. */
  selector: string;
}

/** All of the page's CSS, as the browser has parsed it. */
export class PageCss {
  readonly rules: StyleRule[] = [];
  /** Each media query, or `@container`, with the selectors of the rules below it. */
  readonly conditions = new Map<string, Set<string>>();
  readonly properties = new Set<string>();
  /** The text of each `@keyframes`, by name. */
  readonly keyframes = new Map<string, string>();

  constructor() {
    for (const sheet of [...document.styleSheets, ...document.adoptedStyleSheets]) this.#addSheet(sheet, []);
    for (const { style } of document.querySelectorAll<HTMLElement>("[style]")) this.#addDeclarations(style, "", []);
  }

  #addSheet(sheet: CSSStyleSheet, conditions: string[]): void {
    try {
      this.#addRules(sheet.cssRules, "", [...conditions, sheet.media.mediaText]);
    } catch {
      // The browser keeps another origin's stylesheet from us, and it may set anything.
      this.properties.add("all");
    }
  }

  #addRules(rules: CSSRuleList, outer: string, conditions: string[]): void {
    for (const rule of rules) {
      if (rule instanceof CSSStyleRule) {
        const written = rule.selectorText;
        const selector = outer ? written.replace(/(?<!\\)&/g, () => `:is(${outer})`) : written;
        this.rules.push({ rule, written, selector });
        this.#addDeclarations(rule.style, selector, conditions);
        this.#addRules(rule.cssRules, selector, conditions);
      } else if (rule instanceof CSSImportRule) {
        if (rule.styleSheet) this.#addSheet(rule.styleSheet, [...conditions, rule.media.mediaText]);
      } else if (rule instanceof CSSKeyframesRule) {
        this.keyframes.set(rule.name, [...rule.cssRules].map(({ cssText }) => cssText).join(" "));
      } else if (rule instanceof CSSMediaRule)
        this.#addRules(rule.cssRules, outer, [...conditions, rule.conditionText]);
      else if (rule instanceof CSSContainerRule) this.#addRules(rule.cssRules, outer, [...conditions, "@container"]);
      else if (rule instanceof CSSGroupingRule) this.#addRules(rule.cssRules, outer, conditions);
      // Declarations that follow a nested rule, or stand in a nested at-rule.
      else if (outer && "style" in rule) this.#addDeclarations(rule.style as CSSStyleDeclaration, outer, conditions);
    }
  }

  #addDeclarations(style: CSSStyleDeclaration | undefined, selector: string, conditions: string[]): void {
    for (const name of style ?? []) if (!name.startsWith("--")) this.properties.add(name);
    for (const it of conditions) this.conditions.set(it, (this.conditions.get(it) ?? new Set()).add(selector));
  }
}

/** Matches `::before` and `::part(a)`, but not the escaped colons of a class such as `.a\:\:b`. */
export const PSEUDO_ELEMENT = /(?<!\\)::[\w-]+(?:\([^)]*\))?/g;

/** The elements that a selector styles, or whose pseudo-elements it does. If that cannot be told, the root. */
export function styledBy(selector: string): Element[] {
  try {
    if (!/:scope|(?<!\\)&/.test(selector))
      return [...document.querySelectorAll(selector.replace(PSEUDO_ELEMENT, ":where(*)"))];
  } catch {
    // It makes sense only where it stands, as `> p` does in `@scope`.
  }
  return [document.documentElement];
}

/** The widths at which a media query starts or stops to hold. Each is the first pixel on the wider side. */
export function breakpointsOf(query: string): number[] {
  // Matches `48rem` in `(min-width: 48rem)`, and in `(48rem < width)` with what follows it.
  return [...query.matchAll(/([\d.]+)(px|r?em)(?=([^()]*))/g)].flatMap((found) => {
    const { index, 1: size, 2: unit, 3: after = "" } = found;
    const before = query.slice(query.lastIndexOf("(", index), index);
    if (!(before + after).includes("width")) return [];
    const pixels = Number(size) * (unit === "px" ? 1 : 16);
    const isOnWiderSide = /(?:min-width:|>=|<)\s*$/.test(before) || /^\s*(?:<=|>(?!=))/.test(after);
    return [isOnWiderSide ? Math.ceil(pixels) : Math.floor(pixels) + 1];
  });
}
