import { compareLoads, compareRules, type Load } from "../link/loads.ts";
import { hasMention, replaceMentions } from "../style/classes.ts";
import { escapeIdentifier } from "../style/css-text.ts";
import { atRuleName, type Definition, type Rule } from "../style/nodes.ts";
import { compareSymbols } from "../symbols/order.ts";
import { BUILT_IN } from "../symbols/table.ts";
import type { Style } from "../symbols/types.ts";
import { type CascadeMode, resolveCascade, type SteppedItem, withoutSpecificity } from "./cascade.ts";
import type { Item } from "./printer.ts";
import { type TokenSources, tokenItems } from "./token-items.ts";
import type { UsedStyles } from "./used-styles.ts";

/** The global CSS, by where it goes. */
export interface GlobalStyles {
  beforeTokens: Style[];
  beforeClasses: Style[];
  afterClasses: Style[];
}

export interface SheetOptions extends TokenSources {
  cascade: CascadeMode;
}

/** Statements that are valid only at the top, in the order that they must have. */
const PREAMBLE = ["layer", "import", "namespace"];

/** Puts the used styles, the tokens and the global CSS into the stylesheet's one order. */
export function assemble(used: UsedStyles, global: GlobalStyles, options: SheetOptions): Item[] {
  const { beforeTokens, beforeClasses, afterClasses } = global;
  const isGlobal = new Set([...beforeTokens, ...beforeClasses, ...afterClasses]);
  const snippets = [...used.styles].filter((style) => style.topLevel.length && !isGlobal.has(style));
  const loads = [...used.loads].sort(compareLoads);

  const first = beforeTokens.flatMap(topLevelItems);
  const rest = [
    ...beforeClasses.flatMap(topLevelItems),
    ...snippets.sort((a, b) => compareSymbols(a.symbol, b.symbol)).flatMap(topLevelItems),
    ...classItems(loads),
    ...afterClasses.flatMap(topLevelItems),
  ];
  const tokens = tokenItems([...first, ...rest], used.tokens, options);
  const withForms = mentionResolver(loads);
  const all = [...first, ...tokens, ...rest].map((item) => {
    const part = withForms(item.part);
    return part === item.part ? item : { ...item, part };
  });

  const { layers, items } = resolveCascade(
    all.filter(({ part }) => !statementName(part)),
    options.cascade,
  );
  const order: Item[] = layers.length ? [{ part: statement(`@layer ${layers.join(", ")}`) }] : [];
  const statements = [...all.filter(({ part }) => statementName(part)), ...order];
  const preamble = PREAMBLE.flatMap((name) => statements.filter(({ part }) => statementName(part) === name));
  return [...preamble, ...items];
}

/**
 * The name of a statement that is taken out of its place: one that moves to the top, or `@charset`, which is dropped.
 */
function statementName(part: Rule | Definition): string | undefined {
  if (part.kind === "rule" || part.node.kind !== "statement") return undefined;
  const name = atRuleName(part.node.head) ?? "";
  return name === "charset" || (PREAMBLE.includes(name) && !part.conditions.length) ? name : undefined;
}

function statement(head: string): Definition {
  return { kind: "definition", conditions: [], node: { kind: "statement", ...BUILT_IN, head } };
}

function topLevelItems({ topLevel }: Style): SteppedItem[] {
  return topLevel.map((part) => ({ part: withoutSpecificity(part), step: 0 }));
}

function classItems(loads: readonly Load[]): SteppedItem[] {
  const defaults: SteppedItem[] = [];
  const items: (SteppedItem & { part: Rule; load: Load })[] = [];
  for (const load of loads) {
    const { symbol, step } = load;
    const self = `.${escapeIdentifier(load.className)}`;
    for (const part of load.rules) {
      const origin = "declaration" in symbol && part.at.path !== symbol.at.path ? symbol.at : part.at;
      if (part.isDefault) defaults.push({ part: withoutSpecificity(part), step: 0, self, origin });
      else items.push({ part, step, self, origin, load });
    }
  }
  // The loads are in order already. Only a library's rules interleave.
  if (loads.some(({ symbol }) => symbol.kind === "library"))
    items.sort((a, b) => compareRules(a.load, a.part, b.load, b.part));
  return defaults.concat(items);
}

/**
 * Makes a selector that mentions a class match however it is loaded: `.flex` becomes `:is(.flex, ._flex, .__1-flex)`.
 */
export function mentionResolver(loads: readonly Load[]): (part: Rule | Definition) => Rule | Definition {
  const forms = new Map<string, string[]>();
  for (const { symbol, prefixes, className } of loads) {
    if (prefixes.length || "declaration" in symbol) continue;
    forms.get(symbol.name)?.push(className) ?? forms.set(symbol.name, [className]);
  }
  const spell = (name: string): string => {
    const classes = [name.replace(/^[^$]*\$+/, ""), ...(forms.get(name) ?? [])].map((it) => `.${escapeIdentifier(it)}`);
    return classes.length > 1 ? `:is(${classes.join(", ")})` : classes.join();
  };
  return (part) =>
    part.kind === "rule" && part.selectors.some(hasMention)
      ? { ...part, selectors: part.selectors.map((it) => replaceMentions(it, spell)) }
      : part;
}
