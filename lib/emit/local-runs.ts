// The CSS of most locals depends on nothing outside their file. It is then printed once, and the stylesheet handles it
// as one item. So an edit visits files and not rules, and a file's rules need not outlive their printing.
import type { Usage } from "../link/linked.ts";
import { compareGroups, compareLoads, type Load } from "../link/loads.ts";
import { isCustomProperty, layerOpenedBy, type Property, type Rule } from "../style/nodes.ts";
import { comparePaths } from "../symbols/order.ts";
import type { Styles } from "../symbols/styles.ts";
import { BUILT_IN } from "../symbols/table.ts";
import type { Dependency, SourceFile, Style, StyleSymbol } from "../symbols/types.ts";
import { type CascadeMode, resolveCascade, type SteppedItem } from "./cascade.ts";
import { factsOf, itemsFor } from "./class-items.ts";
import type { LocalRun } from "./items.ts";
import { ANIMATION, NAME } from "./shared-names/keyframes.ts";

/** Stands for the ids that a higher step adds to a selector. Their number depends on the whole stylesheet. */
export const BOOST_PLACEHOLDER = "#_al-ids_";

export interface OwnStyles {
  runs: LocalRun[];
  loads: Load[];
  /** How many locals are loaded or applied. */
  count: number;
  /** All else that the file uses, directly or through its locals. */
  others: Usage;
}

/** Takes a file's locals out of what it uses, unless their CSS depends on other files. No other may reach them. */
export function separateLocals(
  file: SourceFile,
  usage: Usage,
  styles: Styles,
  cascade: CascadeMode,
): OwnStyles | undefined {
  const isOwn = (symbol: StyleSymbol): boolean => symbol.kind === "local" && symbol.file === file;
  const loads = usage.loads.filter(({ symbol }) => isOwn(symbol));
  const otherLoads = usage.loads.filter(({ symbol }) => !isOwn(symbol));
  if (loads.some(({ asWritten, trace }) => asWritten || trace.problems.length)) return undefined;

  const own = new Set(loads.map(({ style }) => style));
  const dependencies: Dependency[] = [];
  /** Returns false for an attached local, which is a further class and may bring markup. */
  const follow = (dependency: Dependency): boolean => {
    const isLocal = isOwn(dependency.symbol);
    if (isLocal) own.add(styles.of(dependency.symbol));
    else dependencies.push(dependency);
    return !isLocal || dependency.how === "apply";
  };
  if (!usage.dependencies.every(follow)) return undefined;
  for (const style of own) if (!standsAlone(style) || !style.dependencies.every(follow)) return undefined;

  const runs: LocalRun[] = [];
  for (const group of groupsOf(loads)) {
    const run = runOf(group, file.path, cascade);
    if (!run) return undefined;
    if (run.items.length) runs.push(run);
  }
  return { runs, loads, count: own.size, others: { loads: otherLoads, dependencies, tokens: usage.tokens } };
}

/** Top-level CSS has a place of its own, and an animation's name depends on the keyframes of other files. */
function standsAlone({ topLevel, rules, trace }: Style): boolean {
  return !topLevel.length && !trace.problems.length && !rules.some(({ properties }) => properties.some(mayAnimate));
}

/** A word that names no animation: `1s`, `#fff`, or an operator. Any other may, as `spin` or the `--a` of `var(--a)`. */
const NO_NAME = /^(?:-?[\d.]|#|[-+*/]$)/;

function mayAnimate(property: Property): boolean {
  if (ANIMATION.test(property.name)) return true;
  return isCustomProperty(property) && (property.value.match(NAME) ?? []).some((word) => !NO_NAME.test(word));
}

function groupsOf(loads: Load[]): Load[][] {
  const groups: Load[][] = [];
  for (const load of loads.sort(compareLoads)) {
    const last = groups.at(-1);
    if (last && !compareGroups(last[0] as Load, load)) last.push(load);
    else groups.push([load]);
  }
  return groups;
}

function runOf(loads: readonly Load[], path: string, cascade: CascadeMode): LocalRun | undefined {
  const rules: Rule[] = [];
  for (const load of loads) for (const rule of load.rules) rules.push(rule);
  const facts = factsOf(rules);
  // Defaults and layers go before all classes, and a URL starts from wherever the stylesheet is put.
  if (facts.hasDefaults || facts.mayNameClass || facts.mayHoldUrl || rules.some(opensLayer)) return undefined;
  const given: SteppedItem[] = [];
  for (const load of loads) for (const item of itemsFor(load)) given.push(item);
  const { items } = resolveCascade(given, cascade, BOOST_PLACEHOLDER);
  // Native layers put important declarations after all others.
  if (items.length > given.length) return undefined;
  const { step, kindRank, prefixOrder } = loads[0] as Load;
  return { step, kindRank, prefixOrder, path, facts, items, section: undefined, boosted: undefined };
}

const opensLayer = (rule: Rule): boolean => rule.conditions.length > 0 && layerOpenedBy(rule) !== undefined;

const NO_RULE: Rule = { kind: "rule", conditions: [], selectors: [], properties: [], at: BUILT_IN };

/** Puts an item for each run among the ordered items of the other classes. */
export function withLocalRuns<Kind extends SteppedItem & { load: Load }>(
  items: readonly Kind[],
  runs: readonly LocalRun[],
): (Kind | SteppedItem)[] {
  const all: (Kind | SteppedItem)[] = [];
  const isBefore = ({ load }: Kind, run: LocalRun): boolean =>
    (compareGroups(load, run) || comparePaths(load.symbol.at.path, run.path)) < 0;
  let next = 0;
  for (const run of runs.toSorted((a, b) => compareGroups(a, b) || comparePaths(a.path, b.path))) {
    for (let item = items[next]; item && isBefore(item, run); item = items[++next]) all.push(item);
    all.push({ part: NO_RULE, step: run.step, facts: run.facts, locals: run });
  }
  return all.concat(items.slice(next));
}
