import { unsafeWithoutReason } from "../diagnostics/catalogue/vocabulary.ts";
import { type Place, type Problem, placeIn } from "../diagnostics/problem.ts";
import { CSS_HOST } from "../scan/hosts/hosts.ts";
import { propertiesOf } from "../style/nodes.ts";
import { BUILT_IN, type SymbolTable } from "../symbols/table.ts";
import type { Style } from "../symbols/types.ts";
import { Adviser } from "./advice.ts";
import { settingsIn } from "./brackets.ts";
import type { Scales } from "./scales.ts";
import { SettingJudge, type Use } from "./settings.ts";
import { readSource, type Source, type Unit } from "./sources.ts";
import { UtilityJudge } from "./utilities.ts";
import { followVariables } from "./variables.ts";

/** The result for one source, which does not depend on the others and so can be cached. */
interface Judged {
  text: string;
  problems: Problem[];
  units: Unit[];
  uses: Use[];
}

export interface Judging {
  sources: Iterable<Source>;
  /** The setup folder's stylesheets, by path. */
  sheets: Iterable<readonly [path: string, text: string]>;
  /** The styles that the project reaches. */
  styles: Iterable<Style>;
  /** The names in the config's safelist. */
  safelist: Iterable<readonly [name: string, at: Place]>;
}

/** Enforces a closed vocabulary for one set-up. A file is judged again only when its text changes. */
export class Vocabulary {
  readonly #scales: Scales;
  readonly #utilities: UtilityJudge;
  readonly #settings: SettingJudge;
  #judged = new Map<string, Judged>();

  constructor(scales: Scales, table: SymbolTable) {
    const adviser = new Adviser(scales);
    this.#scales = scales;
    this.#utilities = new UtilityJudge(table, scales, adviser);
    this.#settings = new SettingJudge(scales, adviser);
  }

  allowsToken(name: string): boolean {
    return !this.#scales.refusing(name);
  }

  allowsUtility(name: string): boolean {
    const inBrackets: Judged = { text: name, problems: [], units: [], uses: [] };
    this.#judgeBrackets(name, BUILT_IN, inBrackets);
    return !this.#utilities.refusedToken(name) && !inBrackets.problems.length;
  }

  problems({ sources, sheets, styles, safelist }: Judging): Problem[] {
    const before = this.#judged;
    this.#judged = new Map();
    const judge = (source: Source): Judged => {
      const known = before.get(source.path);
      const judged = known?.text === source.text ? known : this.#judge(source);
      this.#judged.set(source.path, judged);
      return judged;
    };
    const own = [...sources].map(judge);
    const problems = own.flatMap((it) => it.problems);
    for (const [name, at] of safelist) {
      const inBrackets: Judged = { text: name, problems: [], units: [], uses: [] };
      this.#judgeBrackets(name, at, inBrackets);
      const problem = this.#utilities.judge(name, at) ?? inBrackets.problems[0];
      // The place is the whole JSON string, which a bare name cannot replace.
      if (problem) problems.push({ ...problem, at, replacement: undefined });
    }
    const hasVariables = ({ origin, settings }: Unit): boolean =>
      origin === "author" && settings.some(({ property, value }) => property.startsWith("--") || value.includes("--"));
    if (!own.some(({ units }) => units.some(hasVariables))) return problems;

    const all = [...own, ...[...sheets].map(([path, text]) => judge({ path, text, host: CSS_HOST, file: undefined }))];
    const builtIn = [...styles].flatMap(builtInUnit);
    const uses = builtIn.flatMap((unit) =>
      unit.settings.flatMap((setting) => this.#settings.judge(unit, setting).uses),
    );
    const units = [...all.flatMap((it) => it.units), ...builtIn];
    return [...problems, ...followVariables(units, [...all.flatMap((it) => it.uses), ...uses], this.#settings)];
  }

  #judge(source: Source): Judged {
    const { path, text } = source;
    const { units, references, unsafe } = readSource(source);
    const judged: Judged = { text, problems: [], units: [...units], uses: [] };
    for (const span of references) {
      const problem = this.#utilities.judge(text.slice(span.start, span.end), placeIn(path, span));
      if (problem) judged.problems.push(problem);
      else this.#judgeBrackets(text.slice(span.start, span.end), placeIn(path, span), judged);
    }
    for (const { at, reason } of unsafe) {
      // An `<unsafe>` tag without a reason has been reported by the scanner already.
      if (!reason && text[at.start] !== "<")
        judged.problems.push(unsafeWithoutReason(placeIn(path, at), "/* unsafe: … */"));
    }
    for (const unit of units.filter(({ origin }) => origin !== "exempt")) {
      for (const setting of unit.settings) {
        const { problems, uses } = this.#settings.judge(unit, setting);
        if (unit.origin === "author") judged.problems.push(...problems());
        judged.uses.push(...uses);
      }
    }
    return judged;
  }

  /** A value in brackets is judged as the declaration that it stands for. */
  #judgeBrackets(written: string, at: Place, into: Judged): void {
    const plain = this.#utilities.plainOf(written);
    if (!plain) return;
    const unit: Unit = { path: at.path, origin: "author", settings: settingsIn(plain, at) };
    const verdicts = unit.settings.map((setting) => this.#settings.judge(unit, setting));
    const [problem] = verdicts.flatMap(({ problems }) => problems());
    // The place is the whole name, which a value cannot replace.
    if (problem)
      into.problems.push(this.#utilities.refuseBrackets(written, at) ?? { ...problem, replacement: undefined });
    into.units.push(unit);
    into.uses.push(...verdicts.flatMap(({ uses }) => uses));
  }
}

/** Utilities and components read variables too, and an author can set those. */
function builtInUnit({ symbol, rules, topLevel }: Style): Unit[] {
  if (symbol.kind !== "utility" && symbol.kind !== "component") return [];
  const properties = [...rules, ...topLevel].flatMap(propertiesOf);
  const settings = properties.map((it) => ({ property: it.name, value: it.value, locate: () => it }));
  return [{ path: symbol.at.path, origin: "exempt", settings }];
}
