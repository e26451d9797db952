import { unsetVariable, valueOffScale } from "../diagnostics/catalogue/vocabulary.ts";
import { type Problem, placeIn } from "../diagnostics/problem.ts";
import { oneLine } from "../style/css-text.ts";
import type { Adviser, Choice } from "./advice.ts";
import { isCompanion, keyOf, type ScaleName, type Scales } from "./scales.ts";
import { slotOf } from "./slots.ts";
import type { Unit } from "./sources.ts";
import { type Context, type Fault, judgeValue, type Read } from "./values.ts";
import type { Setting } from "./written.ts";

/** A variable that is read for a value which a scale has a say in. */
export interface Use {
  unit: Unit;
  setting: Setting;
  read: Read;
}

export interface Judged {
  /** A function, as advice is costly to work out and most of what a stylesheet holds is never reported. */
  problems(): Problem[];
  uses: Use[];
}

/** Judges declarations, and words what is wrong with them. */
export class SettingJudge {
  readonly #scales: Scales;
  readonly #adviser: Adviser;

  constructor(scales: Scales, adviser: Adviser) {
    this.#scales = scales;
    this.#adviser = adviser;
  }

  judge(unit: Unit, setting: Setting, context = this.#contextOf(setting)): Judged {
    const { faults, reads } = judgeValue(setting.value, context, this.#scales);
    return {
      problems: () => faults.map((fault) => this.#problem(unit, setting, fault)),
      uses: reads.map((read) => ({ unit, setting, read })),
    };
  }

  unsetVariable({ unit, setting, read }: Use, scale: ScaleName): Problem {
    // `--spacing-md` or `--size-lg` is likely a token with a dash too few, so look for its key: `md`, `lg`.
    const [choice] = this.#adviser.byName(scale, read.name.replace(/^-+(?:(?:font-)?[a-z]+-)?/, ""));
    const advice = this.#adviser.advice([scale], choice, choice?.css);
    return unsetVariable(placeIn(unit.path, setting.locate(read)), read.name, advice);
  }

  /** What a value is judged as. One that sets a token, `---color-brand: red`, is judged on that token's scale. */
  #contextOf({ property }: Setting): Context {
    const token = property.startsWith("---") ? property.slice(3) : "";
    const [, companion = ""] = token.split(/--(?!\d)/);
    return { slot: isCompanion(token) ? slotOf(companion) : (this.#scales.scaleOf(token) ?? slotOf(property)) };
  }

  #problem({ path }: Unit, { property, value, locate, quote }: Setting, fault: Fault): Problem {
    const text = value.slice(fault.start, fault.end);
    // A token cannot be set to itself.
    const choice = this.#choices(fault, text).find(({ token }) => `---${token}` !== property);
    const css = choice && text.startsWith("-") && fault.scale !== "shadow" ? `calc(${choice.css} * -1)` : choice?.css;
    const written = css && (quote ?? "") + css + (quote ?? "");
    const advice = this.#adviser.advice([fault.scale], choice, written, quote !== "" && !fault.isPartial);
    return valueOffScale(placeIn(path, locate(fault)), oneLine(text), advice);
  }

  #choices({ scale, token }: Fault, text: string): Choice[] {
    if (token === undefined) return this.#adviser.byValue(scale, text);
    // Nothing can replace these: another token may lack the companion, and `---spacing` stands in a product.
    if (isCompanion(token) || token === "spacing") return [];
    const byValue = this.#scales.tokens.has(token) ? this.#adviser.byValue(scale, `var(---${token})`) : [];
    return byValue.length ? byValue : this.#adviser.byName(scale, keyOf(token));
  }
}
