import { dashed } from "../../scaffold/flavour/tokens.ts";
import { type Advice, utilityOffScale } from "../diagnostics/catalogue/vocabulary.ts";
import type { Place, Problem } from "../diagnostics/problem.ts";
import { nearest } from "../diagnostics/suggest.ts";
import { splitOutside } from "../style/css-text.ts";
import type { SymbolTable } from "../symbols/table.ts";
import { tokensIn } from "../symbols/tokens.ts";
import { Trace } from "../symbols/trace.ts";
import type { Adviser, Choice } from "./advice.ts";
import { keyOf, SCALE_TITLES, type ScaleName, type Scales } from "./scales.ts";

const SCALES = Object.keys(SCALE_TITLES) as ScaleName[];

/** Judges utilities by the tokens that their bodies name. */
export class UtilityJudge {
  readonly #table: SymbolTable;
  readonly #scales: Scales;
  readonly #adviser: Adviser;
  readonly #verdicts = new Map<string, Advice | undefined>();
  #validNames: string[] | undefined;

  constructor(table: SymbolTable, scales: Scales, adviser: Adviser) {
    this.#table = table;
    this.#scales = scales;
    this.#adviser = adviser;
  }

  /** `written` may have prefixes, and ends where `at` does. */
  judge(written: string, at: Place): Problem | undefined {
    const name = splitOutside(written, ":").at(-1) ?? written;
    if (/^[^[(]*\$/.test(name)) return undefined;
    const key = name.normalize("NFC");
    if (!this.#verdicts.has(key)) this.#verdicts.set(key, this.#verdict(key));
    const advice = this.#verdicts.get(key);
    if (!advice || this.#table.find(written, {}, new Trace())?.kind === "library") return undefined;
    return utilityOffScale({ ...at, start: Math.max(at.end - name.length, at.start) }, name, advice);
  }

  /** The declarations that a name's brackets stand for, if it has any. */
  plainOf(written: string): string | undefined {
    const symbol = /[[(]/.test(written) ? this.#table.resolve(written, {}, new Trace())?.symbol : undefined;
    return symbol?.kind === "utility" ? symbol.utility.plain : undefined;
  }

  /** For a refused value in brackets, the problem that names the nearest utility, if there is one. */
  refuseBrackets(written: string, at: Place): Problem | undefined {
    const name = splitOutside(written, ":").at(-1) ?? written;
    const advice = this.#unknown(name);
    return advice && utilityOffScale({ ...at, start: Math.max(at.end - name.length, at.start) }, name, advice);
  }

  /** The first token of a utility's that is off its scale. */
  refusedToken(name: string): string | undefined {
    return this.#tokensOf(name).find((it) => this.#scales.refusing(it));
  }

  #verdict(name: string): Advice | undefined {
    if (!this.#table.find(name, {}, new Trace())) return this.#unknown(name);
    const token = this.refusedToken(name);
    const scale = token && this.#scales.refusing(token);
    // What stands in brackets is judged as a declaration is.
    if (!scale || this.plainOf(name)?.includes(`---${token})`)) return undefined;
    const [, steps] = (token === "spacing" && /[-/]([\d.]+)!?$/.exec(name)) || [];
    const choices = this.#adviser.byValue(scale, steps ? `calc(var(---spacing) * ${steps})` : `var(---${token})`);
    // The key is the part of the name to replace: the `4` of `p-4`, the `red` of `bg-red/50`. `rounded` has none.
    const key = steps ?? keyOf(token);
    const at = key ? name.lastIndexOf(key) : -1;
    const spell = ({ key: other }: Choice): string =>
      at < 0 ? dashed(name, other) : (name.slice(0, at) + other + name.slice(at + key.length)).replace(/-$/, "");
    const choice = choices.find((it) => this.#uses(spell(it), it.token));
    return this.#adviser.advice([scale], choice, choice && spell(choice));
  }

  /** Advice for a name that is no utility, where a valid token would make it one: `gap-huge`, as there is `gap-4`. */
  #unknown(name: string): Advice | undefined {
    // `bg-[#f00]/50` gives `bg-`, `#f00` and `/50`.
    const [, stem = "", bracketed, modifier = ""] = /^([^[(/]*)(?:\[(.*)\])?(\/[\w.]+)?$/.exec(name) ?? [];
    for (let dash = stem.lastIndexOf("-"); dash > 0; dash = stem.lastIndexOf("-", dash - 1)) {
      const [root, key] = [stem.slice(0, dash), bracketed?.replaceAll("_", " ") ?? stem.slice(dash + 1)];
      const spell = (choice: Choice): string => dashed(root, choice.key) + modifier;
      const fitting = SCALES.filter((scale) => this.#takes(root, scale));
      if (!fitting.length) continue;
      const choice = fitting
        .flatMap((scale) => (bracketed ? this.#adviser.byValue(scale, key) : this.#adviser.byName(scale, key)))
        .find((it) => this.#uses(spell(it), it.token));
      // Brackets may hold anything, such as the picture in `bg-[url(…)]`.
      if (bracketed !== undefined && !choice) return undefined;
      const advice = this.#adviser.advice(fitting, choice, choice && spell(choice));
      const keyword = bracketed === undefined && this.#keywordNear(name, choice && spell(choice));
      return keyword ? { ...advice, keyword } : advice;
    }
    return undefined;
  }

  /** The utility without a token that a name is a typo of: `text-center` for `text-centre`. */
  #keywordNear(name: string, rival: string | undefined): string | undefined {
    this.#validNames ??= this.#table.utilityNames().filter((it) => !/\d$/.test(it) && !this.#tokensOf(it).length);
    const found = nearest(name, rival ? [rival, ...this.#validNames] : this.#validNames, name.length < 10 ? 1 : 2);
    return found === rival ? undefined : found;
  }

  #takes(root: string, scale: ScaleName): boolean {
    return this.#scales
      .valid(scale)
      .some((token) => this.#uses(dashed(root, token === "spacing" ? "1" : keyOf(token)), token));
  }

  #uses(name: string, token: string): boolean {
    return this.#tokensOf(name).includes(token);
  }

  #tokensOf(name: string): string[] {
    const symbol = this.#table.find(name, {}, new Trace());
    if (symbol?.kind !== "utility") return [];
    // A drop shadow of several layers is taken apart, so its body names no token.
    const isShadow = this.#scales.tokens.has(name) && this.#scales.scaleOf(name) === "shadow";
    return isShadow ? [name] : tokensIn(symbol.utility.body);
  }
}
