import { forgottenLoader, invalidValue, slipInClassList } from "../../diagnostics/catalogue/mistakes.ts";
import { unknownSymbol } from "../../diagnostics/catalogue/symbols.ts";
import type { Problem } from "../../diagnostics/problem.ts";
import { explainSlip, hasStrayLoader } from "../../link/slips.ts";
import { once } from "../../once.ts";
import { isLoader } from "../../scan/language/symbol-name.ts";
import { Trace } from "../../symbols/trace.ts";
import type { Scope, StyleSymbol } from "../../symbols/types.ts";
import { explainUnknown } from "../../symbols/unknown.ts";
import type { Surroundings } from "../references/surroundings.ts";
import type { Survey } from "../references/survey.ts";
import { faultsInValue } from "../values/declarations.ts";
import { problemFor } from "../values/fault.ts";
import { type Word, wordsOf } from "./words.ts";

/** Where this share of a file's plain classes are utilities, it was written for Tailwind, not for some other CSS. */
const MOSTLY = 0.8;
/** What stands before a string that an expression gives as a class: `on &&`, `on ?`, `"a" :`, `{{`, `cn("a",`, `class={`. */
const GIVES_CLASS =
  /(?:&&|\|\||\?|\belse|class=["'][^<>]*\{\{|["'`]\s*:|\b(?:cn|cx|clsx|cva|classnames|tw\w+|add|remove|toggle|contains|replace|\w+class)\((?:\s*["'][^"']*["'],)*|class\w*["']?\s*[:=]\s*\{?)\s*["'`]$/i;

/** Judges the words of class lists that load nothing, and that a build passes over. */
export class ClassListCheck {
  readonly #around: Surroundings;
  readonly #plainClasses = once(() => this.#around.plainClasses());
  /** What the names without a `$` mean, which is the same in every file. */
  readonly #shared = new Map<string, StyleSymbol | undefined>();

  constructor(around: Surroundings) {
    this.#around = around;
  }

  problemsIn(survey: Survey): Problem[] {
    const file = this.#around.index.project.files.get(survey.path);
    const scope: Scope = file ? { file } : {};
    const words = wordsOf(survey);
    const faults = words.flatMap((word, index) => this.#fault(word, words[index + 1], scope) ?? []);
    const mended = new Set(faults.map(({ at }) => at.end));
    const plain = words.filter(
      ({ text, end, list }) => !isLoader(text[0]) && (list.literal || !text.includes("$")) && !mended.has(end),
    );
    const loading = new Set(words.filter(({ text }) => isLoader(text[0])).map(({ list }) => list.owner));
    return [
      ...faults,
      ...this.#forgotten(plain, loading, scope, survey.text).map((word) => forgottenLoader(word, word.text)),
    ];
  }

  #find(name: string, scope: Scope): StyleSymbol | undefined {
    const { table } = this.#around.index.project.stages;
    if (this.#shared.has(name)) return this.#shared.get(name);
    const symbol = table.resolve(name.normalize("NFC"), scope, new Trace())?.symbol;
    if (!name.includes("$")) this.#shared.set(name, symbol);
    return symbol;
  }

  #fault(word: Word, next: Word | undefined, scope: Scope): Problem | undefined {
    const { table } = this.#around.index.project.stages;
    const { text, list } = word;
    if (!isLoader(text[0])) return hasStrayLoader(text) ? explainSlip(text, word, scope, table) : undefined;
    if (text.length === 1) {
      const isParted = next?.list === list && next.start === word.end + 1 && this.#find(next.text, scope);
      return isParted
        ? slipInClassList({ ...word, end: next.end }, `${text} ${next.text}`, text + next.text)
        : undefined;
    }
    const reference = { ...word, start: word.start + 1, name: text.slice(1) };
    const symbol = this.#find(reference.name, scope);
    if (symbol) return invalidBrackets(word, symbol);
    if (list.attribute === "inferred" || !/[\p{L}\p{N}]/u.test(text)) return undefined;
    // A build finds most of these too, but not in a file that it takes for plain.
    return (
      explainSlip(text, word, scope, table) ??
      explainUnknown(reference, scope, table) ??
      unknownSymbol(reference, reference.name, undefined)
    );
  }

  /** `loading` are the owners of the lists that have a load. */
  #forgotten(plain: readonly Word[], loading: ReadonlySet<number>, scope: Scope, text: string): Word[] {
    const { table } = this.#around.index.project.stages;
    const unstyled = plain.filter((word) => !this.#plainClasses().has(word.text) && !table.isMentioned(word.text));
    const named = unstyled.filter((word) => {
      const symbol = this.#find(word.text, scope);
      return symbol && !(symbol.kind === "utility" && this.#around.hasUtilityEngine()) && !mayBeData(word, text);
    });
    // An unread stylesheet, such as Bootstrap, may have classes of the same names.
    const isWrittenForUs = named.length >= Math.max(unstyled.length * MOSTLY, 3);
    return !this.#around.unreadStylesheets.length || isWrittenForUs
      ? named
      : named.filter(({ list }) => loading.has(list.owner));
  }
}

/** The fault in the value of a utility such as `w-[100]`. */
function invalidBrackets(word: Word, symbol: StyleSymbol): Problem | undefined {
  const declarations = (symbol.kind === "utility" && symbol.utility.plain) || "";
  const [, name, value = ""] = /^([\w-]+): ([^;{]+)/.exec(declarations) ?? [];
  const [fault] = name ? faultsInValue(name, value) : [];
  return fault && problemFor(invalidValue, fault, undefined, word);
}

/** Whether a word is all of a string that may be no class, as `outline` is in `cn(button({ variant: "outline" }))`. */
function mayBeData({ start, end, list, text: word }: Word, text: string): boolean {
  if (!list.literal || list.start < start || list.end > end || /[-:$]/.test(word)) return false;
  const isKey =
    /^["']\s*:/.test(text.slice(end, end + 5)) &&
    /\{\s*["']$|,\s*["']$/.test(text.slice(Math.max(start - 80, 0), start));
  const isWhole = /["'`]/.test(text.charAt(start - 1)) && /["'`]/.test(text.charAt(end));
  return isWhole && !isKey && !GIVES_CLASS.test(text.slice(Math.max(start - 80, 0), start));
}
