// Every edit assembles the stylesheet anew. What that asks about a load's rules is worked out once, as visiting every
// rule of a large project takes far longer than compiling the edited file.
import type { Place } from "../diagnostics/problem.ts";
import type { Load } from "../link/loads.ts";
import { hasMention } from "../style/classes.ts";
import { escapeIdentifier } from "../style/css-text.ts";
import type { Rule } from "../style/nodes.ts";
import { countIds } from "../style/selectors.ts";
import { mayHoldUrl } from "../style/urls.ts";
import { tokensIn } from "../symbols/tokens.ts";
import type { Item, RuleFacts } from "./items.ts";

export interface ClassItem extends Item {
  part: Rule;
  self: string;
  origin: Place;
  step: number;
  load: Load;
  facts?: RuleFacts;
}

const NOTHING: RuleFacts = { tokens: [], mostIds: 0, mayNameClass: false, mayHoldUrl: false, hasDefaults: false };
const known = new WeakMap<Load, { items: readonly ClassItem[]; facts: RuleFacts }>();

/** An item for each rule of a load. They are the same objects each time. */
export function classItemsOf(load: Load): { items: readonly ClassItem[]; facts: RuleFacts } {
  let result = known.get(load);
  if (!result) {
    const facts = factsOf(load.rules);
    result = { items: itemsFor(load).map((item) => ({ ...item, load, facts })), facts };
    known.set(load, result);
  }
  return result;
}

/** Items that do not lead back to the load, and so keep neither it nor its file in memory. */
export function itemsFor(load: Load): Omit<ClassItem, "load">[] {
  const { symbol, step, rules } = load;
  const self = `.${escapeIdentifier(load.className)}`;
  return rules.map((part) => {
    const origin = "declaration" in symbol && part.at.path !== symbol.at.path ? symbol.at : part.at;
    return { part, step, self, origin };
  });
}

export function factsOf(rules: readonly Rule[]): RuleFacts {
  const tokens: string[] = [];
  const facts = { ...NOTHING, tokens };
  for (const { selectors, conditions, properties, position, isDefault = false } of rules) {
    facts.hasDefaults ||= isDefault;
    facts.mayNameClass ||= position !== undefined || selectors.some(hasMention);
    for (const { text } of conditions) facts.mayNameClass ||= hasMention(text);
    for (const selector of isDefault ? [] : selectors) facts.mostIds = Math.max(facts.mostIds, countIds(selector));
    for (const { value } of properties) {
      facts.mayHoldUrl ||= mayHoldUrl(value);
      if (value.includes("---")) for (const name of tokensIn(value)) tokens.push(name);
    }
  }
  const hasAny = tokens.length || facts.mostIds || facts.mayNameClass || facts.mayHoldUrl || facts.hasDefaults;
  return hasAny ? facts : NOTHING;
}
