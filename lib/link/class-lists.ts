import { limitExceeded } from "../diagnostics/catalogue/limits.ts";
import { needsRewriting } from "../diagnostics/catalogue/symbols.ts";
import type { Place, Problem } from "../diagnostics/problem.ts";
import { LIMITS } from "../limits.ts";
import { isLoader } from "../scan/language/symbol-name.ts";
import type { ClassText } from "../scan/types.ts";
import type { SymbolTable } from "../symbols/table.ts";
import type { Trace } from "../symbols/trace.ts";
import type { SourceFile } from "../symbols/types.ts";
import { explainNearMiss, explainUnknown } from "../symbols/unknown.ts";
import { ClassEditList, type ClassEdits, type LoadedWord } from "./class-edits.ts";
import { DeadClasses, MOST_COMPARED } from "./dead-classes.ts";
import type { Load, Loads } from "./loads.ts";
import { FINAL_STEP } from "./names.ts";
import { explainSlip, hasStrayLoader } from "./slips.ts";
import { WordTree } from "./word-tree.ts";

const PLUS = 0x2b;
const EQUALS = 0x3d;

/** Turns class lists into loads. This is the inner loop of a build. */
export class ClassLists {
  readonly #table: SymbolTable;
  readonly #loads: Loads;
  readonly #cssOnly: boolean;
  readonly #deadClasses: DeadClasses;
  /** The loads of each word that means the same in every file, such as a utility. A `+` word has one for each step. */
  readonly #shared = new Map<string, Load[]>();
  /** The first load of each word in `#shared`, found without cutting the word out of the text. */
  readonly #tree = new WordTree<Load>();
  readonly #classEdits = new ClassEditList();

  constructor(table: SymbolTable, loads: Loads, cssOnly: boolean) {
    this.#table = table;
    this.#loads = loads;
    this.#cssOnly = cssOnly;
    this.#deadClasses = new DeadClasses(table);
  }

  /** `onList` sees the loads of each tag together. */
  read(file: SourceFile, texts: readonly ClassText[], trace: Trace, onList?: (list: LoadedWord[]) => void): ClassEdits {
    const classEdits = this.#classEdits;
    for (let first = 0, next = 0; first < texts.length; first = next) {
      const { owner } = texts[first] as ClassText;
      classEdits.startTag();
      for (let pluses = 0; next < texts.length && texts[next]?.owner === owner; next++) {
        pluses = this.#readText(file, texts[next] as ClassText, pluses, trace);
      }
      const mayHoldDeadClass = classEdits.mayHoldDeadClass(MOST_COMPARED);
      if (!mayHoldDeadClass && !onList) continue;
      const list = classEdits.tagWords(texts.slice(first, next));
      if (mayHoldDeadClass) this.#deadClasses.check(list, file, trace);
      onList?.(list);
    }
    return classEdits.take();
  }

  /** Reads one class list. `before` counts the `+` loads in the tag's earlier lists, and the new count is returned. */
  #readText(file: SourceFile, source: ClassText, before: number, trace: Trace): number {
    let pluses = before;
    const { text } = file;
    const tree = this.#tree;
    for (let start = source.start, end = start; start < source.end; start = ++end) {
      end = tree.walk(text, start, source.end);
      if (end === start) continue;
      const loader = text.charCodeAt(start);
      const step = loader === PLUS ? Math.min(pluses + 1, LIMITS.steps) : loader === EQUALS ? FINAL_STEP : 0;
      const known = tree.found;
      const load =
        known?.step === step ? known : this.#lookUp(text.slice(start, end), step, start, source, file, trace);
      if (!load) continue;
      this.#classEdits.add(load, start, end);
      if (loader === PLUS) this.#checkPlus(++pluses, { path: file.path, start, end }, trace);
    }
    return pluses;
  }

  #checkPlus(count: number, at: Place, trace: Trace): void {
    if (count === LIMITS.steps + 1) trace.report(limitExceeded(at, "The number of `+` on this tag", LIMITS.steps));
    if (count === 2 && this.#cssOnly)
      trace.report(needsRewriting(at, "A second `+` on a tag", "use `~`, one `+` and `=`"));
  }

  #lookUp(
    word: string,
    step: number,
    start: number,
    source: ClassText,
    file: SourceFile,
    trace: Trace,
  ): Load | undefined {
    if (word.includes("$")) return this.#resolve(word, step, start, source, file, trace);
    if (!isLoader(word[0]) && !hasStrayLoader(word)) return undefined;
    const shared = this.#shared.get(word) ?? [];
    const known = shared.find((load) => load.step === step);
    if (known) return known;
    const load = this.#resolve(word, step, start, source, file, trace);
    if (load && !load.trace.canGoStale) {
      this.#shared.set(word, [...shared, load]);
      if (!shared.length) this.#tree.set(word, load);
    }
    return load;
  }

  #resolve(
    word: string,
    step: number,
    start: number,
    source: ClassText,
    file: SourceFile,
    trace: Trace,
  ): Load | undefined {
    const hasLoader = isLoader(word[0]);
    const isMeant = hasLoader || (!source.literal && word.includes("$"));
    if (!isMeant && !hasStrayLoader(word)) return undefined;
    const name = (hasLoader ? word.slice(1) : word).normalize("NFC");
    const resolved = isMeant && this.#table.resolve(name, { file }, trace);
    if (!resolved) {
      const end = start + word.length;
      const reference = { path: file.path, start: hasLoader ? start + 1 : start, end, name };
      const explain = (): Problem | undefined =>
        hasLoader && source.attribute !== "inferred"
          ? explainUnknown(reference, { file }, this.#table)
          : explainNearMiss(reference, { file }, this.#table, hasLoader);
      const slip = explainSlip(word, { path: file.path, start, end }, { file }, this.#table);
      const problem = slip ?? (isMeant ? explain() : undefined);
      if (problem) trace.report(problem);
      else if (word.includes("$")) trace.readAll();
      return undefined;
    }
    const load = this.#loads.of(resolved, step, word);
    trace.dependOn(load.trace);
    return load;
  }
}
