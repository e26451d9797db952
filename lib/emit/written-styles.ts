import type { Usage } from "../link/linked.ts";
import type { Load } from "../link/loads.ts";
import { escapeIdentifier } from "../style/css-text.ts";
import { atRuleName, type Definition, type Rule } from "../style/nodes.ts";
import { SELF } from "../style/selectors.ts";
import type { Styles } from "../symbols/styles.ts";
import type { Style } from "../symbols/types.ts";
import { findUsedStyles, type UsedStyles, type UsedStylesParts } from "./used-styles.ts";

// Data that only looks like a load, such as the query "+table", must not restyle a site. So a load as written brings
// nothing that could touch an element without its class.

export interface AllUsed extends UsedStyles {
  /** The part of it that needs no load as written. Missing where there is no such load. */
  sure?: UsedStyles;
}

/** What some markup uses, with its loads as written. They attach no markup. */
export function findAllUsed(usages: readonly Usage[], placesSketches: boolean, parts: UsedStylesParts): AllUsed {
  const sure = findUsedStyles(usages, placesSketches, parts, ({ asWritten }) => !asWritten);
  const everything = [...usages, ...sure.templates];
  if (!everything.some(({ loads }) => loads.some(({ asWritten }) => asWritten))) return sure;

  // Under `--css-only`, a class attribute may have brought the same class already.
  const symbols = new Map([...sure.loads].map((it) => [it.className, it.symbol]));
  const isNew = (load: Load): boolean => !load.asWritten || symbols.get(load.className) !== load.symbol;
  return {
    ...findUsedStyles(everything, false, parts, isNew),
    sketches: sure.sketches,
    templates: sure.templates,
    sure,
  };
}

/** The styles as they go into the stylesheet: of what only loads as written reach, just the harmless parts. */
export function withoutClassless(used: AllUsed, styles: Styles): AllUsed {
  const { sure } = used;
  if (!sure) return used;
  const written = [...used.loads].filter((load) => !sure.loads.has(load));
  const subjects = subjectsBySnippet(written, styles);
  const inStyle = (style: Style): Style => {
    if (sure.styles.has(style) || style.topLevel.every(isHarmless)) return style;
    const selectors = [...(subjects.get(style) ?? [])].sort();
    const confined = (part: Rule | Definition): Rule[] =>
      part.kind === "rule" && selectors.length ? [{ ...part, selectors, isDefault: true }] : [];
    return { ...style, topLevel: style.topLevel.flatMap((part) => (isHarmless(part) ? [part] : confined(part))) };
  };
  const inLoad = (load: Load): Load =>
    sure.loads.has(load) || load.rules.every(isHarmless) ? load : { ...load, rules: load.rules.filter(isHarmless) };
  return withChanged(used, inStyle, inLoad);
}

/** What a load as written would bring if it were compiled, and the stylesheet lacks. */
export function leftOutOf(load: Load, { sure }: AllUsed, parts: UsedStylesParts): "markup" | "rules" | undefined {
  if (!sure || load.symbol.kind === "utility") return undefined;
  const { sketches, styles } = findUsedStyles([{ loads: [load], dependencies: [], tokens: [] }], false, parts);
  if (sketches.some((it) => !sure.sketches.includes(it))) return "markup";
  const own = [...styles].filter((style) => style.symbol.kind !== "sheet" && !sure.styles.has(style));
  return own.every(({ rules, topLevel }) => [...rules, ...topLevel].every(isHarmless)) ? undefined : "rules";
}

export function withChanged(used: AllUsed, inStyle: (it: Style) => Style, inLoad: (it: Load) => Load): AllUsed {
  const loads = new Map([...used.loads].map((load) => [load, inLoad(load)]));
  const shared = [...used.sharedRules].map(([load, all]) => [loads.get(load) ?? load, all.map(inLoad)] as const);
  const styles = new Set([...used.styles].map(inStyle));
  return { ...used, styles, loads: new Set(loads.values()), sharedRules: new Map(shared) };
}

/** A rule that needs a class, or a definition that styles nothing by itself, such as keyframes. */
function isHarmless(part: Rule | Definition): boolean {
  if (part.kind === "definition") return part.node.kind === "block" && atRuleName(part.node.head) !== "page";
  return part.selectors.every((selector) => {
    // What `:not(.a)` or `[href$=".pdf"]` holds is no class that an element must have.
    const required = selector.replace(/:not\([^()]*\)|\[[^\]]*\]/g, "");
    return required.includes(SELF) || /\.[^\d\s]/.test(required);
  });
}

/**
 * Utilities such as `shadow` have a snippet that clears their helper variables on `*`, so that none is inherited.
 * This gives, for each such snippet, the selectors of just the elements that these loads style.
 */
function subjectsBySnippet(loads: readonly Load[], styles: Styles): Map<Style, Set<string>> {
  const subjects = new Map<Style, Set<string>>();
  for (const { style, rules, className } of loads) {
    const applied = new Set([style]);
    for (const { dependencies } of applied) {
      for (const { how, symbol } of dependencies) if (how === "apply") applied.add(styles.of(symbol));
    }
    for (const snippet of [...applied].filter(({ symbol }) => symbol.kind === "sheet")) {
      const selectors = subjects.get(snippet) ?? new Set();
      for (const selector of rules.filter(isHarmless).flatMap((rule) => rule.selectors)) {
        selectors.add(selector.replaceAll(SELF, () => `.${escapeIdentifier(className)}`));
      }
      subjects.set(snippet, selectors);
    }
  }
  return subjects;
}
