import type { Tokens } from "../../scaffold/flavour/types.ts";
import type { Place } from "../diagnostics/problem.ts";
import type { Condition, Property } from "../style/nodes.ts";
import { BUILT_IN } from "../symbols/table.ts";
import { type ProjectToken, type TokenRule, tokensIn } from "../symbols/tokens.ts";
import type { ChosenThemes, Theme } from "./theme-config.ts";

const PREFERS_DARK: Condition = { text: "@media (prefers-color-scheme: dark)", at: BUILT_IN };
const ROOT = [":root", ":host"];

/**
 * The rules that switch themes, each later one over those before: the page's theme, the dark one by preference, then
 * each by its attribute. `inStylesheet` are the tokens that the project's own CSS sets on `:root`.
 */
export function themeRules(
  { page, dark, all }: ChosenThemes,
  values: ReadonlyMap<Theme, Tokens>,
  inStylesheet: ReadonlyMap<string, ProjectToken>,
): TokenRule[] {
  const varying = all.length > 1 ? varyingTokens([...values.values()]) : [];
  // The project's CSS comes later in the stylesheet, so the config can only beat it by specificity.
  const contested = [...inStylesheet.keys()].filter((name) => all.some(({ own }) => own.has(name)));
  const hasDark = all.some(({ base }) => base.scheme === "dark");

  function rulesFor(theme: Theme, names: string[], selectors: string[], conditions: Condition[] = []): TokenRule[] {
    const token = (name: string): Property => {
      const at = theme.own.has(name) ? undefined : inStylesheet.get(name)?.at;
      return property(`---${name}`, values.get(theme)?.get(name) ?? "initial", at);
    };
    const always = hasDark ? [property("color-scheme", theme.base.scheme)] : [];
    const stronger = selectors.map((selector) => (selector === ":host" ? ":host(:defined)" : selector + selector));
    return [
      { conditions, selectors, always, tokens: names.filter((name) => !contested.includes(name)).map(token) },
      { conditions, selectors: stronger, always: [], tokens: contested.map(token) },
    ];
  }

  const atRoot = rulesFor(page, [], ROOT);
  if (all.length === 1) return atRoot;
  const attributeOf = ({ name }: Theme): string => `[data-theme="${name}"]`;
  // Text inherits its colour, not the token, so a subtree that changes theme has to be painted anew.
  const paint: TokenRule = {
    conditions: [],
    selectors: [`:where(${all.map(attributeOf).join(", ")}):where(:not(:root))`],
    always: [property("color", "var(---color-text)"), property("background-color", "var(---color-background)")],
    tokens: [],
  };
  return [
    ...atRoot,
    ...(dark ? rulesFor(dark, varying, ROOT, [PREFERS_DARK]) : []),
    ...all.flatMap((theme) => rulesFor(theme, varying, [attributeOf(theme)])),
    paint,
  ];
}

/** The tokens that differ between themes, and those that derive from them, as `var()` is resolved where it is set. */
function varyingTokens(themes: readonly Tokens[]): string[] {
  const varying = new Set<string>();
  const users = new Map<string, string[]>();
  for (const values of themes) {
    for (const [name, value] of values) {
      if (themes.some((other) => other.get(name) !== value)) varying.add(name);
      for (const source of tokensIn(value)) users.set(source, [...(users.get(source) ?? []), name]);
    }
  }
  for (const name of varying) for (const user of users.get(name) ?? []) varying.add(user);
  return [...varying].sort();
}

function property(name: string, value: string, { path, start, end }: Place = BUILT_IN): Property {
  return { kind: "property", path, start, end, name, value, important: false };
}
