import type { Tokens } from "../../scaffold/flavour/types.ts";
import { compareText } from "../diagnostics/diagnostic.ts";
import { type Property, propertiesOf } from "../style/nodes.ts";
import { BUILT_IN } from "../symbols/table.ts";
import { type TokenRule, tokensIn } from "../symbols/tokens.ts";
import type { SteppedItem } from "./cascade.ts";

export interface TokenSources {
  /** The tokens that no global stylesheet sets, and that are emitted where something uses them. */
  tokensOnDemand: Tokens;
  themeRules: readonly TokenRule[];
}

/** The rules that set the tokens that are used, directly or through other tokens. `:host` is for shadow roots. */
export function tokenItems(
  items: readonly SteppedItem[],
  alsoUsed: ReadonlySet<string>,
  sources: TokenSources,
): SteppedItem[] {
  const { tokensOnDemand, themeRules } = sources;
  const used = new Set(alsoUsed);
  const useAll = (properties: readonly Property[]): void => {
    for (const { value } of properties) for (const name of tokensIn(value)) used.add(name);
  };
  for (const { part, facts } of items) {
    if (facts) for (const name of facts.tokens) used.add(name);
    else useAll(propertiesOf(part));
  }
  for (const { always } of themeRules) useAll(always);
  for (const name of used) {
    for (const other of tokensIn(tokensOnDemand.get(name) ?? "")) used.add(other);
    for (const { tokens } of themeRules) useAll(tokens.filter((token) => token.name.slice(3) === name));
  }

  const onDemand = [...used].sort(compareText).flatMap((name): Property[] => {
    const value = tokensOnDemand.get(name);
    return value === undefined ? [] : [{ kind: "property", ...BUILT_IN, name: `---${name}`, value, important: false }];
  });
  const root: TokenRule = { conditions: [], selectors: [":root", ":host"], always: onDemand, tokens: [] };
  return [root, ...themeRules].flatMap(({ conditions, selectors, always, tokens }): SteppedItem[] => {
    const properties = [...always, ...tokens.filter(({ name }) => used.has(name.slice(3)))];
    return properties.length
      ? [{ part: { kind: "rule", conditions, selectors, properties, at: BUILT_IN }, step: 0 }]
      : [];
  });
}
