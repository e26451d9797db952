import { limitExceeded } from "../diagnostics/catalogue/limits.ts";
import { needsRewriting } from "../diagnostics/catalogue/symbols.ts";
import type { Edit } from "../diagnostics/problem.ts";
import { LIMITS } from "../limits.ts";
import { isLoader } from "../scan/symbol-name.ts";
import type { ClassText } from "../scan/types.ts";
import type { SymbolTable } from "../symbols/table.ts";
import type { Trace } from "../symbols/trace.ts";
import type { SourceFile } from "../symbols/types.ts";
import { explainNearMiss, explainUnknown } from "../symbols/unknown.ts";
import { DeadClasses } from "./dead-classes.ts";
import type { Load, Loads } from "./loads.ts";
import { FINAL_STEP } from "./names.ts";

/** A token in a class list, and what it loads. */
export interface LoadedToken {
  load: Load;
  start: number;
  end: number;
  source: ClassText;
}

/** The tokens of some markup that load something, in order. A large site has millions, so none is an object. */
export interface Renames {
  /** Each distinct load once. */
  loads: Load[];
  /** For each token: its start, its end, and the index of its load. */
  tokens: Int32Array;
}

const RECENT_SLOTS = 4096;

const isSpace = (code: number): boolean => code <= 32 || code === 0xa0;

export function renameEdits({ loads, tokens }: Renames): Edit[] {
  const edits: Edit[] = [];
  for (let at = 0; at < tokens.length; at += 3) {
    edits.push({ start: tokens[at] ?? 0, end: tokens[at + 1] ?? 0, text: loads[tokens[at + 2] ?? 0]?.className ?? "" });
  }
  return edits;
}

/** Turns class lists into loads. This is the inner loop of a build. */
export class ClassLists {
  readonly #table: SymbolTable;
  readonly #loads: Loads;
  readonly #cssOnly: boolean;
  readonly #deadClasses: DeadClasses;
  /** Tokens without a `$` mean the same in every file. They are keyed by step and text. */
  readonly #shared = new Map<string, Load>();
  /** The last of those that had each checksum, which spares most tokens from being cut out of the text at all. */
  readonly #recent = new Array<{ token: string; load: Load } | undefined>(RECENT_SLOTS).fill(undefined);
  /** Where one markup's tokens gather. */
  #tokens = new Int32Array(3 * 1024);

  constructor(table: SymbolTable, loads: Loads, cssOnly: boolean) {
    this.#table = table;
    this.#loads = loads;
    this.#cssOnly = cssOnly;
    this.#deadClasses = new DeadClasses(table);
  }

  /** `onList` sees the loads of each tag together. */
  read(file: SourceFile, texts: readonly ClassText[], trace: Trace, onList?: (list: LoadedToken[]) => void): Renames {
    const loads: Load[] = [];
    let length = 0;
    let list: LoadedToken[] = [];
    let pluses = 0;
    for (let index = 0; index < texts.length; index++) {
      const source = texts[index] as ClassText;
      pluses = this.#readText(file, source, list, pluses, trace);
      if (texts[index + 1]?.owner === source.owner) continue;
      const tokens = this.#roomFor(length + 3 * list.length);
      let effects = 0;
      let overlap = 0;
      for (const { load, start, end } of list) {
        if (loads[load.index] !== load) load.index = loads.push(load) - 1;
        tokens[length++] = start;
        tokens[length++] = end;
        tokens[length++] = load.index;
        overlap |= effects & load.effect;
        effects |= load.effect;
        if (load.step !== 2 || !this.#cssOnly) continue;
        trace.report(
          needsRewriting({ path: file.path, start, end }, "A second `+` on a tag", "use `~`, one `+` and `=`"),
        );
      }
      if (overlap) this.#deadClasses.check(list, file, trace);
      onList?.(list);
      list = [];
      pluses = 0;
    }
    return { loads, tokens: this.#tokens.slice(0, length) };
  }

  #roomFor(length: number): Int32Array {
    if (length > this.#tokens.length) {
      const larger = new Int32Array(2 * length);
      larger.set(this.#tokens);
      this.#tokens = larger;
    }
    return this.#tokens;
  }

  /** Takes and gives the number of `+` loads so far on the tag. */
  #readText(file: SourceFile, source: ClassText, list: LoadedToken[], before: number, trace: Trace): number {
    let pluses = before;
    const { text } = file;
    for (let start = source.start, end = start; start < source.end; start = ++end) {
      let checksum = 0;
      for (; end < source.end; end++) {
        const code = text.charCodeAt(end);
        if (isSpace(code)) break;
        checksum = (Math.imul(checksum, 37) + code) | 0;
      }
      if (end === start) continue;
      const loader = text[start];
      const step = loader === "+" ? Math.min(pluses + 1, LIMITS.steps) : loader === "=" ? FINAL_STEP : 0;
      const slot = checksum & (RECENT_SLOTS - 1);
      const recent = this.#recent[slot];
      const isRecent =
        recent?.token.length === end - start && recent.load.step === step && text.startsWith(recent.token, start);
      const load = isRecent
        ? recent.load
        : this.#lookUp(text.slice(start, end), step, slot, start, source, file, trace);
      if (!load) continue;
      list.push({ load, start, end, source });
      if (loader === "+" && pluses++ === LIMITS.steps) {
        trace.report(limitExceeded({ path: file.path, start, end }, "The number of `+` on this tag", LIMITS.steps));
      }
    }
    return pluses;
  }

  #lookUp(
    token: string,
    step: number,
    slot: number,
    start: number,
    source: ClassText,
    file: SourceFile,
    trace: Trace,
  ): Load | undefined {
    if (token.includes("$")) return this.#resolve(token, step, start, source, file, trace);
    if (!isLoader(token[0])) return undefined;
    const key = `${step} ${token}`;
    const load = this.#shared.get(key) ?? this.#resolve(token, step, start, source, file, trace);
    if (load && !load.trace.canGoStale) {
      this.#shared.set(key, load);
      this.#recent[slot] = { token, load };
    }
    return load;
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
    if (!hasLoader && source.literal) return undefined;
    const name = (hasLoader ? token.slice(1) : token).normalize("NFC");
    const resolved = this.#table.resolve(name, { file }, trace);
    if (!resolved) {
      const end = start + token.length;
      const reference = { path: file.path, start: hasLoader ? start + 1 : start, end, name };
      const problem = (hasLoader ? explainUnknown : explainNearMiss)(reference, { file }, this.#table);
      if (problem) trace.report(problem);
      else if (token.includes("$")) trace.readAll();
      return undefined;
    }
    const load = this.#loads.of(resolved, step, token);
    trace.dependOn(load.trace);
    return load;
  }
}
