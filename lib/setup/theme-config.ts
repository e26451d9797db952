import namedColors from "color-name";
import { BUILT_IN_THEMES, defaultTheme } from "../../scaffold/themes/index.ts";
import type { BuiltInTheme } from "../../scaffold/themes/types.ts";
import { faultyThemeToken, misspeltThemeToken, unknownTheme } from "../diagnostics/catalogue/components.ts";
import { invalidSetting } from "../diagnostics/catalogue/setup.ts";
import type { Place } from "../diagnostics/problem.ts";
import { nearest } from "../diagnostics/suggest.ts";
import { oneLine } from "../style/css-text.ts";
import type { Report } from "../style/nodes.ts";
import { valueFault } from "../style/value-fault.ts";
import type { JsonFile, Schema } from "./jsonc.ts";

type ThemeEntry = string | { name?: string; extends?: string; tokens?: Record<string, string | number> };

export interface ThemeConfig {
  theme: ThemeEntry;
  themes: ThemeEntry[];
  darkTheme: string;
}

const NAME: Schema = { type: "string", description: "default, dark, minimal, brutalist, or one of your own." };
const TOKENS: Schema = {
  type: "object",
  description: 'Values for this theme, such as "color-primary": "teal".',
  additionalProperties: { anyOf: [{ type: "string" }, { type: "number" }] },
};

export const THEME_SETTINGS: Readonly<Record<keyof ThemeConfig, Schema>> = {
  theme: {
    description: "The theme of every page.",
    anyOf: [NAME, { type: "object", properties: { name: NAME, tokens: TOKENS }, additionalProperties: false }],
  },
  themes: {
    type: "array",
    description: "More themes, which data-theme switches to on any tag.",
    items: {
      anyOf: [
        NAME,
        {
          type: "object",
          required: ["name"],
          properties: {
            name: NAME,
            extends: { type: "string", description: "The built-in theme that one of your own starts from." },
            tokens: TOKENS,
          },
          additionalProperties: false,
        },
      ],
    },
  },
  darkTheme: { type: "string", description: "The theme for visitors who prefer a dark colour scheme." },
};

export interface Theme {
  name: string;
  base: BuiltInTheme;
  /** The tokens that the config gives it. */
  own: Map<string, { value: string; at: Place }>;
}

export interface ChosenThemes {
  page: Theme;
  dark: Theme | undefined;
  /** Every theme that the config names, these two included. */
  all: Theme[];
}

// Every build asks about `light` and `dark`, and the second pattern takes a millisecond to compile.
const isIdentifier = (name: string): boolean =>
  /^[a-z]+$/.test(name) || /^[\p{L}\p{N}][\p{L}\p{M}\p{N}_-]*$/u.test(name);

/** The themes that the config asks for. What is faulty is reported and left out. */
export function readThemes(config: JsonFile<Partial<ThemeConfig>>, report: Report): ChosenThemes {
  const themes = new Map<string, Theme>();

  function builtIn(name: string, at: Place, others: Iterable<string> = []): BuiltInTheme {
    const known = [...new Set([...BUILT_IN_THEMES.keys(), ...others])];
    if (!BUILT_IN_THEMES.has(name)) report(unknownTheme(at, name, known, nearest(name, known)));
    return BUILT_IN_THEMES.get(name) ?? defaultTheme;
  }

  function read(entry: ThemeEntry, ...keys: (string | number)[]): Theme {
    const { name = "default", extends: parent, tokens = {} } = typeof entry === "string" ? { name: entry } : entry;
    const at = config.placeOf(...keys, "name");
    if (keys[0] === "themes" && themes.has(name)) report(invalidSetting(at, "themes", `lists \`${name}\` twice`));
    if (parent !== undefined && !isIdentifier(name)) {
      report(invalidSetting(at, "name", "must be made of letters, digits, `-` and `_`"));
    }
    const theme = themes.get(name) ?? {
      name,
      base:
        parent === undefined ? builtIn(name, at, themes.keys()) : builtIn(parent, config.placeOf(...keys, "extends")),
      own: new Map(),
    };
    themes.set(name, theme);
    for (const [key, value] of Object.entries(tokens)) {
      addToken(theme, key.replace(/^-{2,3}/, ""), String(value), config.placeOf(...keys, "tokens", key), report);
    }
    return theme;
  }

  const { theme = "default", themes: listed = [], darkTheme } = config.value;
  for (const [index, entry] of listed.entries()) read(entry, "themes", index);
  const page = read(theme, "theme");
  const dark = darkTheme === undefined ? undefined : read(darkTheme, "darkTheme");
  return { page, dark, all: [...themes.values()].filter(({ name }) => isIdentifier(name)) };
}

/**
 * Finds a value that does not suit its token's name. A browser would say nothing, as a custom property takes any value.
 */
function typeFault(name: string, value: string): string | undefined {
  if (name.startsWith("color-") && /^(?:#|[\da-f]+$)/i.test(value)) {
    return /^#(?:[\da-f]{3,4}|[\da-f]{6}|[\da-f]{8})$/i.test(value) ? undefined : "is not a colour";
  }
  if (name.startsWith("color-") && !Object.hasOwn(namedColors, value.toLowerCase())) {
    const meant = /^[a-z]+$/i.test(value) && nearest(value, Object.keys(namedColors), 1);
    return meant ? `is not a colour; did you mean \`${meant}\`?` : undefined;
  }
  const isLength = /^(?:spacing|radius|font-size|border-width)(?:-|$)/.test(name) && !name.includes("--");
  // A radius is never computed with. Elsewhere even a zero may end up in `calc()`, which takes no bare number.
  const isFine = !isLength || !/^-?[\d.]+$/.test(value) || (value === "0" && name.startsWith("radius"));
  return isFine ? undefined : `needs a unit, as in ${value}px`;
}

function addToken(theme: Theme, name: string, value: string, at: Place, report: Report): void {
  const fault = isIdentifier(name)
    ? (valueFault(value) ?? typeFault(name, value.trim()))
    : "needs a name of letters, digits, `-` and `_`";
  if (fault) report(faultyThemeToken(at, name, fault));
  else theme.own.set(name, { value: oneLine(value), at });

  // Only names that end in a word are checked for typos. Sizes such as `spacing-2xl` and `spacing-3xl` differ by one
  // letter on purpose, as do `color-primary` and `color-primary2`.
  const words = Object.keys(defaultTheme.tokens).filter((known) => !/-\d?\w\w$/.test(known));
  const meant = words.includes(name) || /\d/.test(name) ? undefined : nearest(name, words, 1);
  if (meant && !fault) report(misspeltThemeToken(at, name, meant));
}
