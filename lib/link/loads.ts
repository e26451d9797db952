import { compareText } from "../diagnostics/diagnostic.ts";
import type { Hashrules } from "../style/hashrules.ts";
import type { Rule } from "../style/nodes.ts";
import { compareSymbols, kindRank, ranksAlike } from "../symbols/order.ts";
import type { Styles } from "../symbols/styles.ts";
import { Trace } from "../symbols/trace.ts";
import type { Resolved, Style } from "../symbols/types.ts";
import { className, FINAL_STEP, type NamingOptions } from "./names.ts";
import { Effects, isPlain, type WithEffects } from "./overrides.ts";

/** What orders loads before their symbols do. */
export interface LoadGroup {
  step: number;
  /** The rank of the kind of symbol: utility, global, local… */
  kindRank: number;
  /** The prefixes' orders, highest first. */
  prefixOrder: readonly string[];
}

/** One class in the stylesheet: a symbol, under some prefixes, on one step of the cascade. */
export interface Load extends Resolved, LoadGroup, WithEffects {
  /** Counts up from 0, so that an array can stand in for a map of loads. */
  id: number;
  style: Style;
  className: string;
  /** It comes from a string that may be mere data, and its class is its spelling there: `~md:flex`. */
  asWritten: boolean;
  /** The symbol's rules inside the prefixes. */
  rules: Rule[];
  /** Whether its class is its word with another first character, as `_flex` is for `~flex`. */
  keepsSpelling: boolean;
  /** Whether its style applies or attaches a symbol. */
  usesSymbols: boolean;
  /**
   * Its index in the `ClassEdits.loads` that it was last added to. Checking that finds a repeat faster than a set does.
   */
  index: number;
  trace: Trace;
}

export interface LoadOptions extends NamingOptions {
  /** Classes keep the spelling that they have in the source. */
  cssOnly: boolean;
}

/** Makes each load once, so that loads compare by identity. */
export class Loads {
  readonly #styles: Styles;
  readonly #hashrules: Hashrules;
  readonly #options: LoadOptions;
  readonly #effects = new Effects();
  readonly #byStyle = new WeakMap<Style, Map<string, Load>>();
  #count = 0;

  constructor(styles: Styles, hashrules: Hashrules, options: LoadOptions) {
    this.#styles = styles;
    this.#hashrules = hashrules;
    this.#options = options;
  }

  /** `word` is the load as it was written, such as `~md:flex`. */
  of(resolved: Resolved, step: number, word?: string): Load {
    return this.#make(resolved, step, this.#options.cssOnly ? (word ?? wordFor(resolved, step)) : undefined, false);
  }

  asWritten(resolved: Resolved, step: number, word: string): Load {
    return this.#make(resolved, step, word, true);
  }

  /** For a class that markup has without a loader. It ranks as `~` does. */
  plain(resolved: Resolved, name: string): Load {
    return this.#make(resolved, 0, name, false);
  }

  /** The map is weak, but a load leads back to its style, and V8 frees such a pair only in a full collection. */
  forget(styles: readonly Style[]): void {
    for (const style of styles) this.#byStyle.delete(style);
  }

  /** `spelling` is the class, where that is not a generated name. */
  #make(resolved: Resolved, step: number, spelling: string | undefined, asWritten: boolean): Load {
    const { symbol, prefixes } = resolved;
    const style = this.#styles.of(symbol);
    const loads = this.#byStyle.get(style) ?? new Map<string, Load>();
    const key = `${step} ${asWritten} ${spelling ?? prefixes.join(":")}`;
    const known = loads.get(key);
    if (known) return known;

    const trace = prefixes.length ? new Trace() : style.trace;
    const { budget } = this.#styles;
    const mark = budget.mark();
    const given = this.#styles.rulesOf(resolved, symbol.at, trace);
    // Rules count towards the limit on CSS when they are compiled, which covers a style's first load and any prefixed
    // one. Further loads are counted here, and so are library classes, which may share their rules.
    const isCounted = prefixes.length > 0 || (!loads.size && symbol.kind !== "library");
    const rules = isCounted ? given : given.filter((it) => budget.spend(it, symbol.at));
    style.weight += budget.weightSince(mark);
    const name = spelling ?? className(resolved, step, this.#options);
    const load: Load = {
      id: this.#count++,
      symbol,
      prefixes,
      style,
      step,
      className: name,
      keepsSpelling: !prefixes.length && name.slice(1) === symbol.name,
      usesSymbols: style.dependencies.some((it) => it.symbol.kind !== "sheet"),
      asWritten,
      rules,
      kindRank: kindRank(symbol),
      prefixOrder: this.#orderOf(prefixes),
      index: 0,
      effect: this.#effects.of(rules),
      plainEffect: this.#effects.of(rules, isPlain),
      trace,
    };
    this.#byStyle.set(style, loads.set(key, load));
    return load;
  }

  #orderOf(prefixes: readonly string[]): readonly string[] {
    if (!prefixes.length) return prefixes;
    const orders = prefixes.map((name) => this.#hashrules.get(name)?.order ?? "");
    return orders.sort().reverse();
  }
}

/** How a load is written in a class attribute. */
export function wordFor({ symbol, prefixes }: Resolved, step: number): string {
  return (step === 0 ? "~" : step === FINAL_STEP ? "=" : "+") + [...prefixes, symbol.name].join(":");
}

/** The cascade: a load that sorts later is the stronger. */
export function compareLoads(a: Load, b: Load): number {
  return compareGroups(a, b) || compareSymbols(a.symbol, b.symbol) || compareText(a.className, b.className);
}

/** Step, kind of symbol, then prefixes. */
export function compareGroups(a: LoadGroup, b: LoadGroup): number {
  const difference = a.step - b.step || a.kindRank - b.kindRank;
  if (difference) return difference;
  for (let index = 0; index < a.prefixOrder.length; index++) {
    const lead = compareText(a.prefixOrder[index] ?? "", b.prefixOrder[index] ?? "");
    if (lead) return lead;
  }
  return a.prefixOrder.length - b.prefixOrder.length;
}

/** Orders two rules as the stylesheet does. A library's rules keep their order in the file, across classes. */
export function compareRules(a: Load, ruleA: Rule, b: Load, ruleB: Rule): number {
  const sameLibrary =
    a.symbol.kind === "library" && b.symbol.kind === "library" && a.symbol.library === b.symbol.library;
  const inFile = sameLibrary && ranksAlike(a.symbol, b.symbol) ? (ruleA.position ?? 0) - (ruleB.position ?? 0) : 0;
  return compareGroups(a, b) || inFile || (a === b ? 0 : compareLoads(a, b));
}
