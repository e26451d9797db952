import { holdsOnScreen } from "../cascade/contenders.ts";
import type { ElementStyle, State } from "../cascade/element-style.ts";
import { type Colour, parseColour } from "./colours.ts";

/** What an element paints behind its content. */
export interface Surface {
  /** Undefined if it is an image, or if an effect changes what lies on it. */
  colour: Colour | undefined;
  /** It is taken out of the flow, so anything may lie behind it, and it behind anything. */
  isFloating: boolean;
}

const EFFECTS = ["opacity", "filter", "mix-blend-mode", "backdrop-filter"];
const CLIPS = ["background-clip", "-webkit-background-clip"];
const TEXT_EFFECTS = ["text-shadow", "-webkit-text-fill-color", "-webkit-text-stroke", "-webkit-text-stroke-width"];
/** The values with which these and `background-image` do nothing. */
const NO_EFFECT = /^(?:|none|normal|1|100%|initial|unset)$/i;
const FONT_PIXELS = 16;
const CONTROL_PIXELS = 13.33;

/** How elements look when a page opens on the narrowest screen, in one colour scheme. */
export class Appearance {
  readonly isDark: boolean;
  readonly #state: State;
  readonly #colours = new Map<string, Colour | undefined>();
  readonly #surfaces = new WeakMap<ElementStyle, Surface>();

  constructor(isDark: boolean) {
    this.isDark = isDark;
    const holds = (test: string): boolean => {
      const [, not, scheme] = /^@media (not (?:all and )?)?\(prefers-color-scheme: ?(dark|light)\)$/.exec(test) ?? [];
      return scheme
        ? ((scheme === "dark") === isDark) !== Boolean(not)
        : holdsOnScreen(test) || /^@supports (?!not)/.test(test);
    };
    this.#state = ({ isMatchedAsWritten, rule }) => isMatchedAsWritten && (rule?.tests.every(holds) ?? true);
  }

  /** A longhand's value with its variables filled in: empty if nothing sets it, and undefined if that fails. */
  valueOf(style: ElementStyle, longhand: string): string | undefined {
    const found = style.winner(longhand, this.#state);
    return found ? found.style.resolve(found.contender.property.value, this.#state)?.trim() : "";
  }

  /** The style that an element's colour comes from, if any sets one. */
  colourSource(style: ElementStyle): ElementStyle | undefined {
    return style.winner("color", this.#state)?.style;
  }

  textColour(style: ElementStyle): Colour | undefined {
    // A browser gives a control's text no shadow.
    const isPlain = TEXT_EFFECTS.map((it) => this.valueOf(style, it) ?? "?").every(
      (it) => it === "default" || NO_EFFECT.test(it),
    );
    return isPlain ? this.#parse(this.valueOf(style, "color") || "?") : undefined;
  }

  surface(style: ElementStyle): Surface {
    const surface = this.#surfaces.get(style) ?? {
      colour: this.#background(style),
      isFloating: /^(?:absolute|fixed)$/.test(this.valueOf(style, "position") ?? ""),
    };
    this.#surfaces.set(style, surface);
    return surface;
  }

  /** Whether text is large by WCAG's measure, or may be. */
  mayBeLarge(style: ElementStyle): boolean {
    const isBold = !/^(?:|normal|default|lighter|[1-6]\d\d)$/.test(this.valueOf(style, "font-weight") ?? "?");
    return !(this.#fontSize(style) < (isBold ? 18.66 : 24));
  }

  /** In pixels, or NaN. */
  #fontSize(style: ElementStyle | undefined): number {
    const owner = style?.winner("font-size", this.#state)?.style;
    if (!owner) return FONT_PIXELS;
    const value = this.valueOf(owner, "font-size") ?? "";
    if (value === "default") return CONTROL_PIXELS;
    if (value === "smaller") return this.#fontSize(owner.parent) / 1.2;
    // The first length, which in the `font` shorthand is the size. One inside `clamp(…)` does not match.
    const [, number, unit] = /^[^(]*?(?<![\d.])([\d.]+)(px|rem|em|%)/.exec(value) ?? [];
    const base = unit === "px" ? 1 : this.#fontSize(unit === "rem" ? owner.parent && owner.root : owner.parent);
    return (Number(number) * base) / (unit === "%" ? 100 : 1);
  }

  #background(style: ElementStyle): Colour | undefined {
    const paints = (target: string): boolean =>
      style.setting("content", target).length > 0 && style.setting("position", target).length > 0;
    if (
      ["&::before", "&::after"].some(paints) ||
      CLIPS.some((it) => /\btext\b/i.test(this.valueOf(style, it) ?? "text")) ||
      !EFFECTS.every((it) => NO_EFFECT.test(this.valueOf(style, it) ?? "?"))
    )
      return undefined;
    const [colour = "?", image = "?"] = ["background-color", "background-image"].map((it) => this.valueOf(style, it));
    // `background: teal` is the value of both longhands.
    if (!NO_EFFECT.test(image) && !this.#parse(image)) return undefined;
    if (NO_EFFECT.test(colour)) return [0, 0, 0, 0];
    return this.#parse(/^currentcolor$/i.test(colour) ? (this.valueOf(style, "color") ?? "?") : colour);
  }

  #parse(value: string): Colour | undefined {
    if (!this.#colours.has(value)) this.#colours.set(value, parseColour(value));
    return this.#colours.get(value);
  }
}
