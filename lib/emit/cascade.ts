import { FINAL_STEP } from "../link/names.ts";
import { maskNested } from "../style/css-text.ts";
import { layerOpenedBy, type Rule } from "../style/nodes.ts";
import { countIds, subjectEnd } from "../style/selectors.ts";
import { BUILT_IN } from "../symbols/table.ts";
import type { Item, RuleFacts } from "./items.ts";
import { inTailwindLayer, TAILWIND_LAYERS } from "./tailwind-layers.ts";

export type CascadeMode = "specificity" | "layers" | "tailwind" | "tailwind-3";

export interface SteppedItem extends Item {
  /** Global CSS is on step 0, with `~`. */
  step: number;
  /** It is of the project's global CSS or snippets, and so neither a class nor built in. */
  isAuthored?: boolean;
  /** Those of its load, where they are known. */
  facts?: RuleFacts;
}

/** The id that a higher step repeats in its selectors. */
export const BOOST_ID = "#_";

/**
 * Makes each step beat the ones below it, whatever their selectors. Where these are not all of the stylesheet's items,
 * `standIn` is written in the place of a step's ids.
 */
export function resolveCascade(
  items: readonly SteppedItem[],
  mode: CascadeMode,
  standIn?: string,
): { layers: string[]; items: Item[] } {
  const boosts = boostsOf(items);
  const boosted = (item: SteppedItem): Item => {
    if (!item.step || item.part.kind !== "rule") return item;
    const ids = boosts.get(item.step) ?? 0;
    return item.locals ? { ...item, ids } : { ...item, part: boost(item.part, standIn ?? BOOST_ID.repeat(ids)) };
  };
  if (mode === "specificity" || mode === "tailwind-3") return { layers: [], items: items.map(boosted) };
  if (mode === "tailwind")
    return { layers: TAILWIND_LAYERS, items: items.map((it) => inTailwindLayer(boosted(it), it.isAuthored)) };

  const normal: Item[] = [];
  const important: Item[] = [];
  for (const item of items) {
    const { part, step } = item;
    if (part.kind !== "rule" || layerOpenedBy(part)) {
      normal.push(boosted(item));
      continue;
    }
    // Layers rank important declarations in reverse, so above step 0 those get layers in the opposite order.
    const apart = part.properties.filter((property) => step > 0 && property.important);
    const rest = apart.length ? part.properties.filter((property) => !property.important) : part.properties;
    normal.push({ ...item, part: inLayer({ ...part, properties: rest }, layerName(step)) });
    if (apart.length)
      important.push({ ...item, part: inLayer({ ...part, properties: apart }, `${layerName(step)}-important`) });
  }
  const steps = [...boosts.keys()];
  const reversed = important.length ? steps.filter(Boolean).reverse() : [];
  const layers = [...reversed.map((step) => `${layerName(step)}-important`), ...steps.map(layerName)];
  return { layers, items: [...normal, ...important] };
}

/** Browsers cap the number of ids in a selector's specificity, and none of them higher than this. */
const MOST_IDS = 1023;

/** How many ids each step adds: one more than any selector on the step below can count. */
function boostsOf(items: readonly SteppedItem[]): Map<number, number> {
  const mostIds = new Map<number, number>();
  const count = (step: number, ids: number): void => {
    if (ids > (mostIds.get(step) ?? -1)) mostIds.set(step, ids);
  };
  for (const { part, step, facts } of items) {
    if (facts) count(step, facts.mostIds);
    else if (part.kind === "rule") for (const selector of part.selectors) count(step, countIds(selector));
  }
  const boosts = new Map<number, number>();
  let next = mostIds.has(0) ? 0 : 1;
  for (const [step, ids] of [...mostIds].sort(([a], [b]) => a - b)) {
    boosts.set(step, Math.min(next, MOST_IDS));
    next += ids + 1;
  }
  return boosts;
}

function boost(rule: Rule, ids: string): Rule {
  const selectors = rule.selectors.map((selector) => {
    const end = subjectEnd(selector);
    // A shadow host matches no `:not(#_)`, nor any other selector that does not name `:host`.
    const lead = mayStyleHost(selector.slice(0, end), rule) ? ":is(*,:host," : ":not(";
    return `${selector.slice(0, end)}${lead}${ids})${selector.slice(end)}`;
  });
  return { ...rule, selectors };
}

/** Whether a selector's subject has `:host`, or the `:scope` of an `@scope` that does. */
function mayStyleHost(selector: string, { conditions }: Rule): boolean {
  if (!/:host|:scope/i.test(selector)) return false;
  const subject = selector.slice(maskNested(selector).search(/[^\s>+~]*$/));
  return /:host/i.test(subject) || (/:scope/i.test(subject) && conditions.some(({ text }) => /:host/i.test(text)));
}

/** Makes a default rule yield to every class. Any other part stays as it is. */
export function withoutSpecificity<Kind extends Item["part"]>(part: Kind): Kind {
  if (part.kind !== "rule" || !part.isDefault) return part;
  const selectors = part.selectors.map((selector) => {
    const end = subjectEnd(selector);
    return `:where(${selector.slice(0, end).replace(/[\s>+~]$/, "$&*")})${selector.slice(end)}`;
  });
  return { ...part, selectors };
}

function layerName(step: number): string {
  return `alchira.${step === 0 ? "base" : step === FINAL_STEP ? "final" : `plus-${step}`}`;
}

function inLayer(rule: Rule, name: string): Rule {
  return { ...rule, conditions: [{ text: `@layer ${name}`, at: BUILT_IN }, ...rule.conditions] };
}
