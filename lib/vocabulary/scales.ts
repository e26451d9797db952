import type { Tokens } from "../../scaffold/flavour/types.ts";
import { defaultTheme } from "../../scaffold/themes/index.ts";

/** Each closed scale, with how messages call it. */
export const SCALE_TITLES = {
  color: "colour",
  spacing: "spacing",
  "font-size": "font size",
  "font-weight": "font weight",
  radius: "radius",
  shadow: "shadow",
} as const;

export type ScaleName = keyof typeof SCALE_TITLES;

/**
 * The start of a token's name that says its scale: the `color` of `color-brand`, the `inset-shadow` of
 * `inset-shadow-sm`.
 */
const NAMESPACE = /^(?:color|spacing|font-size|font-weight|radius|(?:inset-|drop-|text-)?shadow|text(?=-))(?=-|$)/;
/** `1.5rem`, `clamp(…)` or `var(---size)`, but not `var(---color-muted)`. */
const LIKE_LENGTH = /^(?:[\d.]|(?:calc|min|max|clamp)\(|var\((?!-+color))/;

/** The tokens that authors may use: of each scale the project's if it has any, and else the built-in ones. */
export class Scales {
  readonly tokens: Tokens;
  readonly #own: ReadonlySet<string>;
  readonly #valid = new Map<ScaleName, Set<string>>();
  readonly #defined = new Set<ScaleName | undefined>();

  /** `themed` are those that the config's themes set. They restyle a theme, so they join a scale but define none. */
  constructor(tokens: Tokens, own: readonly string[], themed: readonly string[]) {
    this.tokens = tokens;
    this.#own = new Set([...own, ...themed, ...Object.keys(defaultTheme.tokens)]);
    for (const name of own) if (!isCompanion(name)) this.#defined.add(this.scaleOf(name));
    // A palette's hundreds of shades would bury the theme's tokens, so they come last.
    const isShade = (name: string): number => Number(/^color-.*\d$/.test(name) || tokens.has(`${name}-500`));
    const builtIn = [...tokens.keys()].filter((name) => !this.#defined.has(this.scaleOf(name)));
    for (const name of [...own, ...builtIn.sort((a, b) => isShade(a) - isShade(b)), ...themed]) {
      const scale = this.scaleOf(name);
      if (scale && !isCompanion(name)) this.#valid.set(scale, (this.#valid.get(scale) ?? new Set()).add(name));
    }
  }

  /** The scale that a name claims to be of, whether or not there is such a token. */
  scaleOf(name: string): ScaleName | undefined {
    const namespace = NAMESPACE.exec(name)?.[0];
    if (namespace === "text") return LIKE_LENGTH.test(this.tokens.get(name) ?? "") ? "font-size" : undefined;
    return namespace?.endsWith("shadow") ? "shadow" : (namespace as ScaleName | undefined);
  }

  /** The tokens that authors may use on a scale, in the order that they were written. */
  valid(scale: ScaleName): string[] {
    return [...(this.#valid.get(scale) ?? [])];
  }

  /**
   * The scale that a token claims to be of but is not on, if any. A companion is judged by the token that it
   * accompanies.
   */
  refusing(name: string): ScaleName | undefined {
    const scale = this.scaleOf(name);
    return scale && !this.#valid.get(scale)?.has(name.replace(/--.*/, "")) ? scale : undefined;
  }

  isDefined(scale: ScaleName): boolean {
    return this.#defined.has(scale);
  }

  /** Whether the project or its theme has a token, as opposed to the utilities alone. */
  isOwn(name: string): boolean {
    return this.#own.has(name);
  }
}

/** Whether a token only accompanies another, as `font-size-lg--line-height` does `font-size-lg`. `step--1` does not. */
export function isCompanion(name: string): boolean {
  return /--(?!\d)/.test(name);
}

/** What follows the namespace, as in a utility's name. Empty for the token that is named like its namespace. */
export function keyOf(name: string): string {
  return name.replace(NAMESPACE, "").slice(1);
}
