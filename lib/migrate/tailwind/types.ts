import type { Root } from "postcss";

export interface ThemeValue {
  value: string;
  /** The project set it, and not Tailwind or a plugin. */
  isOwn: boolean;
  /** Utilities hold the value itself, so a variable in it is read on their tag and not on the root. */
  isInline: boolean;
  /** Its variable is emitted whether or not something uses it. */
  isStatic?: boolean;
  /** It has no variable, as with a value from a config file or a plugin. */
  hasNoVariable?: boolean;
}

export interface Sources {
  /** Globs from the root. */
  include: string[];
  exclude: string[];
  /** Every file that Git does not ignore counts too. */
  isAutomatic: boolean;
}

/** The CSS that Tailwind emits whichever classes are used, without its preflight. */
export interface Base {
  /** What goes before the project's own CSS, and what after. */
  before: string;
  after: string;
  /** Tailwind 3's rule that clears its helper variables on every tag. */
  helpers: string;
}

/** The project's own installed Tailwind, with its config and plugins. Names have neither prefix nor forced `!`. */
export interface Tailwind {
  major: 3 | 4;
  version: string;
  hasPreflight: boolean;
  sources: Sources;
  /** Names that are emitted though no file has them. */
  safelist: string[];
  /** By the name of the variable in Tailwind 4, without its dashes. */
  theme: Map<string, ThemeValue>;
  /** The variants that get a hashrule even where nothing uses them. */
  ownVariants: string[];
  /** What the config says that has no counterpart. */
  cautions: string[];
  /** A word of markup as Alchira spells it. Nothing if it lacks the project's prefix. */
  respell(word: string): string | undefined;
  accepts(name: string): boolean;
  /** The CSS of a name without variants. */
  compile(name: string): Root | undefined;
  /** The heads of the blocks that a variant stands for, outermost first: one list for each of its alternatives. */
  conditionsOf(variant: string): string[][];
  /** Whether a plugin or the project has made a utility or variant differ from Tailwind 4's own. Unknown in 3. */
  isAltered?(name: string): boolean;
  isComponent(name: string): boolean;
  /** From the weakest to the strongest. */
  sort(names: readonly string[]): string[];
  /** The value of a call such as `theme(colors.red.500)` or `--spacing(4)`. */
  evaluate(call: string): string | undefined;
  base(): Base;
  /** The keyframes of the theme and of plugins, by name. `isStock` ones are built into Alchira too. */
  keyframes(names: readonly string[]): Map<string, { css: string; isStock: boolean }>;
}
