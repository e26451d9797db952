import { isHelperVariable } from "../../scaffold/flavour/family.ts";
import { longhandsOf } from "../../vendor/shorthands.ts";
import { maskNested } from "../style/css-text.ts";
import type { Rule } from "../style/nodes.ts";
import { SELF, subjectEnd } from "../style/selectors.ts";

/** How firmly a longhand is set. Only one that is as firm can take its place. */
const FIRMNESS = { default: 0, normal: 1, important: 2 };

/** All that a class sets, and how firmly. A key is one longhand under one selector and its conditions. */
export type Effects = Map<string, number>;

/** The helper variables that some rules read, and those that they set. */
export function helpersIn(rules: readonly Rule[]): { read: string[]; set: Set<string> } {
  const properties = rules.flatMap((rule) => rule.properties);
  const read = properties.flatMap(({ value }) => value.match(/(?<=var\(\s*)--[\w-]+/g) ?? []);
  return { read: read.filter(isHelperVariable), set: new Set(properties.map(({ name }) => name)) };
}

/**
 * `shared` are the helper variables that any class takes from another. One that a class only sets for its own use, as
 * `shadow-xl` does and `shadow-none` does not, is no effect.
 */
export function effectsOf(rules: readonly Rule[], shared: ReadonlySet<string>): Effects {
  const own = new Set(helpersIn(rules).read.filter((name) => !shared.has(name)));
  const effects: Effects = new Map();
  for (const { conditions, selectors, properties, isDefault } of rules) {
    // Conditions must all hold, so their order means nothing. Nor does a layer say when a rule applies.
    const texts = conditions.map(({ text }) => text.replace(/\s/g, "")).filter((text) => !/^@layer/i.test(text));
    const when = [...new Set(texts)].sort().join("");
    for (const selector of selectors.map(inOneOrder)) {
      for (const { name, important } of properties.filter((it) => !own.has(it.name))) {
        const firmness = FIRMNESS[important ? "important" : isDefault ? "default" : "normal"];
        for (const longhand of longhandsOf(name)) {
          const key = `${when}\n${selector}\n${longhand}`;
          effects.set(key, Math.max(effects.get(key) ?? 0, firmness));
        }
      }
    }
  }
  addInlineEnds(effects);
  return effects;
}

/** What sets both the left and the right also sets the start and the end, whatever the direction of writing. */
function addInlineEnds(effects: Effects): void {
  for (const [key, left] of [...effects]) {
    const [, before = "", after = ""] = /^(.*\n(?:[a-z][\w-]*-)?)left(-(?:width|style|color))?$/s.exec(key) ?? [];
    const right = before ? effects.get(`${before}right${after}`) : undefined;
    if (right === undefined) continue;
    for (const end of ["start", "end"]) {
      const logical = `${before}${before.endsWith("\n") ? "inset-" : ""}inline-${end}${after}`;
      effects.set(logical, Math.max(effects.get(logical) ?? 0, Math.min(left, right)));
    }
  }
}

/** Components written for tailwind-merge count on a size of text to remove an earlier `leading-*`. */
export function withLineHeight(effects: Effects): Effects {
  const sizes = [...effects].filter(([key]) => key.endsWith("\nfont-size"));
  const added = ["line-height", "--al-leading", "--tw-leading"].flatMap((name) =>
    sizes.map(([key, firmness]) => [key.replace(/font-size$/, name), firmness] as const),
  );
  return new Map([...added, ...effects]);
}

export function whollyOverrides(later: Effects, earlier: Effects): boolean {
  for (const [key, firmness] of earlier) if ((later.get(key) ?? -1) < firmness) return false;
  return true;
}

/** The simple selectors of a compound, in a text whose brackets are masked: `:hover`, `[____]` and `:not(___)`. */
const SIMPLE = /[.#:](?:[\w-]|\\.)+(?:\(_*\))?|\[_*\]/gy;

/** Sorts what follows the class in a selector, so that `hover:focus:` and `focus:hover:` are one condition. */
function inOneOrder(selector: string): string {
  const masked = maskNested(selector);
  const start = masked.indexOf(SELF) + SELF.length;
  if (start < SELF.length) return selector;
  const simple = [...masked.slice(start, Math.max(subjectEnd(selector), start)).matchAll(SIMPLE)].map(
    ({ 0: found, index }) => selector.slice(start + index, start + index + found.length),
  );
  const end = start + simple.join("").length;
  return selector.slice(0, start) + simple.sort().join("") + selector.slice(end);
}
