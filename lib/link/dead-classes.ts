import { overriddenClass } from "../diagnostics/catalogue/symbols.ts";
import type { SymbolTable } from "../symbols/table.ts";
import type { Trace } from "../symbols/trace.ts";
import type { SourceFile } from "../symbols/types.ts";
import type { LoadedWord } from "./class-edits.ts";
import { compareRules, type Load, wordFor } from "./loads.ts";
import { FINAL_STEP } from "./names.ts";
import { alwaysOverrides, mayOverride } from "./overrides.ts";
import { isToggledOnTag, type Overridden } from "./toggled-classes.ts";

/** Comparing every pair on a tag is quadratic, so a list or a style beyond any real one goes unchecked. */
export const MOST_COMPARED = 200;

/** Finds the classes that can never have an effect, because another on their tag always overrides them. */
export class DeadClasses {
  readonly #table: SymbolTable;
  /** Whether one load always overrides another, keyed by the first and then the second. */
  readonly #verdicts = new WeakMap<Load, WeakMap<Load, boolean>>();

  constructor(table: SymbolTable) {
    this.#table = table;
  }

  check(list: readonly LoadedWord[], file: SourceFile, trace: Trace): void {
    for (const loser of list) {
      const { load, source } = loser;
      if (!load.effect || source.attribute !== "class") continue;
      let winners: LoadedWord[] | undefined;
      for (const other of list) {
        if (!mayOverride(other.load, load)) continue;
        if (other.source.conditional || other.source.attribute !== "class" || !this.#beats(other.load, load)) continue;
        if (!isToggledOnTag(other, list, file)) winners = [...(winners ?? []), other];
      }
      if (winners) trace.report(problemFor(loser, winners, file));
    }
  }

  #beats(winner: Load, loser: Load): boolean {
    const known = this.#verdicts.get(winner) ?? new WeakMap<Load, boolean>();
    let beats = known.get(loser);
    if (beats === undefined) {
      const { dependencies, topLevel, symbol } = loser.style;
      const bringsMore =
        topLevel.length > 0 ||
        dependencies.some((dependency) => dependency.how === "attach" && dependency.symbol.name !== "");
      beats =
        !bringsMore &&
        sizeOf(winner) * sizeOf(loser) <= MOST_COMPARED ** 2 &&
        !this.#table.isMentioned(symbol.name) &&
        alwaysOverrides(winner.rules, loser.rules, {
          stepLead: Math.sign(winner.step - loser.step),
          isLater: (rule, other) => compareRules(winner, rule, loser, other) > 0,
        });
      this.#verdicts.set(winner, known.set(loser, beats));
    }
    return beats;
  }
}

function sizeOf({ rules }: Load): number {
  return rules.reduce((sum, { selectors, properties }) => sum + selectors.length * properties.length, 0);
}

function problemFor(loser: LoadedWord, winners: LoadedWord[], { path, text }: SourceFile): Overridden {
  const winner = winners[0] as LoadedWord;
  const spell = ({ start, end }: LoadedWord): string => text.slice(start, end);
  const { rules, step } = winner.load;
  const isUnbeatable =
    step === FINAL_STEP || rules.some(({ properties }) => properties.some(({ important }) => important));
  const stronger = isUnbeatable ? undefined : wordFor(loser.load, step ? FINAL_STEP : 1);
  return {
    ...overriddenClass({ path, start: loser.start, end: loser.end }, spell(loser), spell(winner), stronger),
    winners: winners.map(({ load }) => wordFor(load, load.step)),
  };
}
