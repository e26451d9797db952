import { compareLoads, compareRules, type Load } from "../link/loads.ts";
import { escapeIdentifier } from "../style/css-text.ts";
import { atRuleName, type Definition, type Rule } from "../style/nodes.ts";
import { compareSymbols, ranksAsUtility } from "../symbols/order.ts";
import { BUILT_IN } from "../symbols/table.ts";
import type { Style } from "../symbols/types.ts";
import { type CascadeMode, resolveCascade, type SteppedItem, withoutSpecificity } from "./cascade.ts";
import { mentionResolver } from "./class-forms.ts";
import { type ClassItem, classItemsOf } from "./class-items.ts";
import type { Item, LocalRun } from "./items.ts";
import { lateLayerStatements, layerStatements } from "./layer-order.ts";
import { withLocalRuns } from "./local-runs.ts";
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

/** Puts the used styles, the runs of locals beside them, the tokens and the global CSS into the stylesheet's one order. */
export function assemble(
  used: UsedStyles,
  runs: readonly LocalRun[],
  global: GlobalStyles,
  options: SheetOptions,
): Item[] {
  const { beforeTokens, beforeClasses, afterClasses } = global;
  const isGlobal = new Set([...beforeTokens, ...beforeClasses, ...afterClasses]);
  const snippets = [...used.styles].filter((style) => style.topLevel.length && !isGlobal.has(style));
  const loads = [...used.loads].sort(compareLoads);

  const first = beforeTokens.flatMap(topLevelItems);
  const classes = classItems(loads, used, runs);
  const prefixed = options.cascade === "tailwind-3" ? classes.splice(firstPrefixed(classes)) : [];
  const rest = [
    ...beforeClasses.flatMap(topLevelItems),
    ...snippets.sort((a, b) => compareSymbols(a.symbol, b.symbol)).flatMap(topLevelItems),
    ...classes,
    ...afterClasses.flatMap(topLevelItems),
    ...prefixed,
  ];
  const tokens = tokenItems([...first, ...rest], used.tokens, options);
  const withForms = mentionResolver(loads);
  const all = [...first, ...tokens, ...rest].map((item) => {
    if (item.facts && !item.facts.mayNameClass) return item;
    const part = withForms(item.part);
    return part === item.part ? item : { ...item, part };
  });

  const late = new Set<Item["part"]>(
    [...isGlobal, ...snippets].flatMap(({ topLevel }) => lateLayerStatements(topLevel)),
  );
  const moves = ({ part, self }: Item): boolean => !self && !!statementName(part) && !late.has(part);
  const staying = all.filter((item) => !moves(item));
  const { layers, items } = resolveCascade(staying, options.cascade);
  const parts = options.cascade === "layers" ? staying.map(({ part }) => part) : [];
  const order = layerStatements(parts, layers).map((part) => ({ part }));
  // A condition may not come before an `@import`, nor a late statement before the layer of one.
  const isOrderFirst = order.length === 1 && !order[0]?.part.conditions.length && !late.size;
  const statements = [...all.filter(moves), ...(isOrderFirst ? order : [])];
  const preamble = PREAMBLE.flatMap((name) => statements.filter(({ part }) => statementName(part) === name));
  return [...preamble, ...(isOrderFirst ? [] : order), ...items];
}

/**
 * The name of a statement that is taken out of its place: one that moves to the top, or `@charset`, which is dropped.
 */
function statementName(part: Rule | Definition): string | undefined {
  if (part.kind === "rule" || part.node.kind !== "statement") return undefined;
  const name = atRuleName(part.node.head) ?? "";
  return name === "charset" || (PREAMBLE.includes(name) && !part.conditions.length) ? name : undefined;
}

function topLevelItems({ topLevel, symbol }: Style): SteppedItem[] {
  const isAuthored = symbol.at !== BUILT_IN;
  return topLevel.map((part) => ({ part: withoutSpecificity(part), step: 0, isAuthored }));
}

/** A default rule has no load, as it comes before every class. */
type RankedItem = SteppedItem & { load?: Load };

/** Where the utilities with a prefix start, which Tailwind 3 puts after all of a project's own CSS. */
function firstPrefixed(items: readonly RankedItem[]): number {
  const index = items.findIndex(({ load }) => load?.prefixes.length && ranksAsUtility(load.symbol));
  return index < 0 ? items.length : index;
}

function classItems(loads: readonly Load[], { sharedRules }: UsedStyles, runs: readonly LocalRun[]): RankedItem[] {
  const defaults: SteppedItem[] = [];
  const items: ClassItem[] = [];
  for (const load of loads) {
    const { items: own, facts } = classItemsOf(load);
    for (const item of own) {
      if (!facts.hasDefaults || !item.part.isDefault) items.push(item);
      else defaults.push({ part: withoutSpecificity(item.part), step: 0, self: item.self, origin: item.origin });
    }
    for (const shared of sharedRules.get(load) ?? []) {
      const self = `.${escapeIdentifier(load.className)}`;
      for (const part of shared.rules) items.push({ part, step: load.step, self, origin: part.at, load: shared });
    }
  }
  // The loads are in order already. Only a library's rules interleave.
  if (sharedRules.size || loads.some(({ symbol }) => symbol.kind === "library"))
    items.sort((a, b) => compareRules(a.load, a.part, b.load, b.part));
  return defaults.concat(withLocalRuns(items, runs));
}
