import { reference } from "../../scaffold/flavour/scale.ts";
import type { Advice } from "../diagnostics/catalogue/vocabulary.ts";
import { nearest } from "../diagnostics/suggest.ts";
import { distance, inlineTokens, type Measure, measure } from "./measure.ts";
import { keyOf, SCALE_TITLES, type ScaleName, type Scales } from "./scales.ts";

/** A valid token, or a multiple of the spacing unit. */
export interface Choice {
  token: string;
  /** As in a utility's name. */
  key: string;
  /** As in a declaration. */
  css: string;
}

const MOST_LISTED = { own: 100, builtIn: 24 };

/** What an unknown size such as `huge`, `5xl`, `tiny` or `xxs` most likely means: the largest or the smallest token. */
const HINTS: [RegExp, Measure][] = [
  [/^(?:huge|giant|massive|big|large|heavy|\d*x+l)/, [1e6, 1e6]],
  [/^(?:tiny|mini|small|thin|\d*x+s)/, [0]],
];

/** Finds the valid token that is nearest to what an author wrote. */
export class Adviser {
  readonly #scales: Scales;
  readonly #measures = new Map<string, Measure | undefined>();

  constructor(scales: Scales) {
    this.#scales = scales;
  }

  measure(scale: ScaleName, value: string): Measure | undefined {
    const key = `${scale} ${value}`;
    if (!this.#measures.has(key)) this.#measures.set(key, measure(scale, inlineTokens(value, this.#scales.tokens)));
    return this.#measures.get(key);
  }

  /** The valid tokens from the nearest on, by value. Ties go to the one written first. */
  byValue(scale: ScaleName, value: string): Choice[] {
    return this.#around(scale, this.measure(scale, value));
  }

  /** For a name without a value: by spelling, else by what the name says, as a colour's or a size's does. */
  byName(scale: ScaleName, key: string): Choice[] {
    const choices = this.#choices(scale);
    const keys = choices.map((choice) => choice.key);
    const spelled = keys.includes(key) ? key : nearest(key, keys);
    const hint = scale === "color" ? undefined : HINTS.find(([pattern]) => pattern.test(key))?.[1];
    const meant = hint?.slice(0, scale === "shadow" ? 2 : 1) ?? this.measure(scale, key);
    const alike = choices.filter((choice) => choice.key === spelled);
    return alike.length && (!meant || key.length > 3) ? alike : this.#around(scale, meant);
  }

  /** Puts the advice together. `written` is the choice as it would replace the author's text. */
  advice(scales: readonly ScaleName[], choice: Choice | undefined, written: string | undefined, fits = true): Advice {
    const value = inlineTokens(choice?.css ?? "", this.#scales.tokens);
    return {
      scales: scales.map((scale) => ({ title: SCALE_TITLES[scale], values: this.#list(scale) })),
      nearest: choice && written ? { token: choice.token, value, written } : undefined,
      fits,
    };
  }

  #choices(scale: ScaleName): Choice[] {
    const named = this.#scales.valid(scale).filter((token) => token !== "spacing");
    return named.map((token) => ({ token, key: keyOf(token), css: reference(token) }));
  }

  #around(scale: ScaleName, target: Measure | undefined): Choice[] {
    if (!target) return [];
    const choices = this.#choices(scale);
    const [unit] = (this.#scales.valid(scale).includes("spacing") && this.measure(scale, reference("spacing"))) || [];
    const steps = unit && Math.max(Math.round(((target[0] ?? 0) / unit) * 2) / 2, 0.5);
    if (steps && steps < 1000) {
      choices.push({ token: "spacing", key: String(steps), css: `calc(${reference("spacing")} * ${steps})` });
    }
    const away = ({ css }: Choice): number => {
      const its = this.measure(scale, css);
      return its ? distance(target, its) : Number.MAX_VALUE;
    };
    return choices.sort((a, b) => away(a) - away(b));
  }

  #list(scale: ScaleName): string {
    const names = this.#scales.valid(scale).map((token) => {
      if (token === "spacing") return "multiples of ---spacing";
      return token.startsWith(`${scale}-`) ? keyOf(token) : `---${token}`;
    });
    const most = this.#scales.isDefined(scale) ? MOST_LISTED.own : MOST_LISTED.builtIn;
    const more = names.length > most ? ` and ${names.length - most} more` : "";
    return names.slice(0, most).join(", ") + more || `none yet, so define ---${scale}-NAME`;
  }
}
