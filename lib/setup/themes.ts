import type { Tokens } from "../../scaffold/flavour/types.ts";
import { defaultTheme } from "../../scaffold/themes/index.ts";
import { faultyThemeToken } from "../diagnostics/catalogue/components.ts";
import { invalidSetting } from "../diagnostics/catalogue/setup.ts";
import type { Report } from "../style/nodes.ts";
import { type ProjectToken, type TokenRule, tokensIn } from "../symbols/tokens.ts";
import type { Config } from "./config.ts";
import type { JsonFile } from "./jsonc.ts";
import { readThemes, THEME_SETTINGS, type Theme } from "./theme-config.ts";
import { themeRules } from "./theme-rules.ts";
import type { TokenFile } from "./token-file/load.ts";

/** The flavour's tokens and the project's, before any theme. */
export interface UnthemedTokens {
  projectTokens: ReadonlyMap<string, ProjectToken>;
  tokens: Tokens;
  tokensOnDemand: Tokens;
  tokenFile?: TokenFile | undefined;
}

export interface ThemedTokens {
  tokens: Tokens;
  tokensOnDemand: Tokens;
  /** What switches between themes. */
  themeRules: TokenRule[];
}

/** Lays the page's theme over the flavour's tokens and under the project's, and makes the others switchable. */
export function withThemes(config: JsonFile<Partial<Config>>, given: UnthemedTokens, report: Report): ThemedTokens {
  const settings = Object.keys(THEME_SETTINGS).filter((key) => key in config.value);
  if (config.value.flavour === false) {
    for (const key of settings) {
      report(invalidSetting(config.placeOf(key), key, 'needs the flavour, which `"flavour": false` turns off'));
    }
    return { tokens: given.tokens, tokensOnDemand: given.tokensOnDemand, themeRules: [] };
  }
  const chosen = readThemes(config, report);
  if (settings.length) for (const theme of chosen.all) addFromFiles(theme, given);
  const inStylesheet = new Map(
    [...given.projectTokens].filter(([name, { everywhere }]) => everywhere && !given.tokensOnDemand.has(name)),
  );
  const tokens = new Map(given.tokens);
  const tokensOnDemand = new Map(given.tokensOnDemand);
  for (const [name, value] of layerOf(chosen.page, given)) {
    tokens.set(name, value);
    if (!inStylesheet.has(name)) tokensOnDemand.set(name, value);
  }
  if (!settings.length) return { tokens, tokensOnDemand, themeRules: [] };

  const values = new Map(chosen.all.map((it) => [it, new Map([...given.tokensOnDemand, ...layerOf(it, given)])]));
  for (const [theme, its] of values) {
    reportCycles(theme, its, report);
    // A token that only another theme has still makes its utilities.
    for (const [name, { value }] of theme.own) if (!tokens.has(name)) tokens.set(name, value);
  }
  return { tokens, tokensOnDemand, themeRules: themeRules(chosen, values, inStylesheet) };
}

/** Gives a theme the values that the token files have under its name, unless the config or a stylesheet sets them. */
function addFromFiles({ name, own }: Theme, { tokenFile, projectTokens }: UnthemedTokens): void {
  for (const [token, themed] of tokenFile?.inTheme(name) ?? []) {
    const usual = projectTokens.get(token);
    if (!own.has(token) && (!usual?.everywhere || usual === tokenFile?.tokens.get(token))) own.set(token, themed);
  }
}

/**
 * A theme's tokens. From weakest to strongest, they come from the built-in theme, the project, and the config for this
 * theme.
 */
function layerOf({ base, own }: Theme, { projectTokens }: UnthemedTokens): Tokens {
  const values = new Map(Object.entries({ ...defaultTheme.tokens, ...base.tokens }));
  const chosen = new Map([...[...projectTokens].filter(([, { everywhere }]) => everywhere), ...own]);
  for (const [name, { value }] of chosen) {
    values.set(name, value);
    const textOnIt = name.replace(/^color-/, "color-on-");
    if (Object.hasOwn(defaultTheme.tokens, textOnIt) && !chosen.has(textOnIt)) values.set(textOnIt, legibleOn(name));
  }
  return values;
}

/**
 * Black on a light colour and white on a dark one. At a lightness of 49.44 both have the same contrast, above 4.5:1.
 */
function legibleOn(token: string): string {
  return `lch(from var(---${token}) clamp(0, (49.44 - l) * 1000, 100) 0 0 / 1)`;
}

function reportCycles({ own }: Theme, values: Tokens, report: Report): void {
  for (const [name, { value, at }] of own) {
    const dependencies = new Set(tokensIn(value));
    for (const other of dependencies) for (const next of tokensIn(values.get(other) ?? "")) dependencies.add(next);
    if (dependencies.has(name)) report(faultyThemeToken(at, name, "depends on itself"));
  }
}
