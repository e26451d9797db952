import { needsRewriting, overriddenClass } from "../diagnostics/catalogue/symbols.ts";
import type { Edit } from "../diagnostics/problem.ts";
import { isLoader } from "../scan/symbol-name.ts";
import type { ClassText } from "../scan/types.ts";
import type { SymbolTable } from "../symbols/table.ts";
import type { Trace } from "../symbols/trace.ts";
import type { SourceFile } from "../symbols/types.ts";
import { explainNearMiss, explainUnknown } from "../symbols/unknown.ts";
import { compareRules, type Load, type Loads, tokenFor } from "./loads.ts";
import { FINAL_STEP } from "./names.ts";
import { alwaysOverrides } from "./overrides.ts";

/** A token in a class list, and what it loads. */
export interface LoadedToken {
  load: Load;
  start: number;
  end: number;
  source: ClassText;
}

/** Comparing every pair on a tag is quadratic, so a list beyond any real one goes unchecked. */
const MOST_COMPARED = 200;

const isSpace = (code: number): boolean => code <= 32 || code === 0xa0;

/** Turns class lists into loads. This is the inner loop of a build. */
export class ClassLists {
  readonly #table: SymbolTable;
  readonly #loads: Loads;
  readonly #cssOnly: boolean;
  /** Tokens without a `$` mean the same in every file. A `+` token is keyed with its step. */
  readonly #shared = new Map<string, Load>();
  readonly #overrides = new WeakMap<Load, WeakMap<Load, boolean>>();

  constructor(table: SymbolTable, loads: Loads, cssOnly: boolean) {
    this.#table = table;
    this.#loads = loads;
    this.#cssOnly = cssOnly;
  }

  /** Calls `onList` with the loads of each tag, and gives the edits that rename them. */
  read(file: SourceFile, texts: readonly ClassText[], trace: Trace, onList: (list: LoadedToken[]) => void): Edit[] {
    const { text } = file;
    const edits: Edit[] = [];
    let list: LoadedToken[] = [];
    let pluses = 0;
    for (let index = 0; index < texts.length; index++) {
      const source = texts[index] as ClassText;
      let renamed = "";
      let done = source.start;
      for (let start = source.start, end = start; start < source.end; start = ++end) {
        while (end < source.end && !isSpace(text.charCodeAt(end))) end++;
        if (end === start) continue;
        const token = text.slice(start, end);
        const step = token[0] === "+" ? pluses + 1 : token[0] === "=" ? FINAL_STEP : 0;
        const load =
          this.#shared.get(step && step !== FINAL_STEP ? `${token} ${step}` : token) ??
          this.#resolve(token, step, start, source, file, trace);
        if (!load) continue;
        if (token[0] === "+") pluses++;
        list.push({ load, start, end, source });
        renamed += text.slice(done, start) + load.className;
        done = end;
      }
      if (renamed) edits.push({ start: source.start, end: done, text: renamed });
      if (texts[index + 1]?.owner === source.owner) continue;
      this.#check(list, file, trace);
      onList(list);
      list = [];
      pluses = 0;
    }
    return edits;
  }

  #resolve(
    token: string,
    step: number,
    start: number,
    source: ClassText,
    file: SourceFile,
    trace: Trace,
  ): Load | undefined {
    const hasLoader = isLoader(token[0]);
    const isDeclarable = token.includes("$");
    if (!hasLoader && (source.literal || !isDeclarable)) return undefined;
    const name = (hasLoader ? token.slice(1) : token).normalize("NFC");
    const resolved = this.#table.resolve(name, { file }, trace);
    if (!resolved) {
      const end = start + token.length;
      const reference = { path: file.path, start: hasLoader ? start + 1 : start, end, name };
      const problem = (hasLoader ? explainUnknown : explainNearMiss)(reference, { file }, this.#table);
      if (problem) trace.report(problem);
      else if (isDeclarable) trace.readAll();
      return undefined;
    }
    const load = this.#loads.of(resolved, step, token);
    trace.dependOn(load.trace);
    if (!isDeclarable) this.#shared.set(step && step !== FINAL_STEP ? `${token} ${step}` : token, load);
    return load;
  }

  #check(list: LoadedToken[], { path, text }: SourceFile, trace: Trace): void {
    const spell = ({ start, end }: LoadedToken): string => text.slice(start, end);
    for (const loser of list) {
      const { load, start, end } = loser;
      if (this.#cssOnly && load.step === 2) {
        trace.report(needsRewriting({ path, start, end }, "A second `+` on a tag", "use `~`, one `+` and `=`"));
      }
      const winner = list.length <= MOST_COMPARED && this.#findWinner(loser, list);
      if (!winner) continue;
      const isImportant = winner.load.rules.some(({ properties }) => properties.some(({ important }) => important));
      const stronger =
        isImportant || winner.load.step === FINAL_STEP ? undefined : tokenFor(load, winner.load.step ? FINAL_STEP : 1);
      trace.report(overriddenClass({ path, start, end }, spell(loser), spell(winner), stronger));
    }
  }

  #findWinner({ load, source }: LoadedToken, list: LoadedToken[]): LoadedToken | undefined {
    if (!load.effect || source.attribute !== "class") return undefined;
    for (const other of list) {
      if (load.effect & ~other.load.effect || other.load === load) continue;
      if (!other.source.conditional && other.source.attribute === "class" && this.#beats(other.load, load))
        return other;
    }
    return undefined;
  }

  #beats(winner: Load, loser: Load): boolean {
    const known = this.#overrides.get(loser) ?? new WeakMap<Load, boolean>();
    let beats = known.get(winner);
    if (beats === undefined) {
      const { needs, topLevel, symbol } = loser.style;
      const bringsMore = topLevel.length > 0 || needs.some((need) => need.how === "attach" && need.symbol.name !== "");
      beats =
        !bringsMore &&
        !this.#table.isMentioned(symbol.name) &&
        alwaysOverrides(winner.rules, loser.rules, {
          stepLead: Math.sign(winner.step - loser.step),
          isLater: (rule, other) => compareRules(winner, rule, loser, other) > 0,
        });
      this.#overrides.set(loser, known.set(winner, beats));
    }
    return beats;
  }
}
