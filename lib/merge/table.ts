import { compareText } from "../diagnostics/diagnostic.ts";
import type { Load } from "../link/loads.ts";
import type { Rule } from "../style/nodes.ts";
import type { SymbolTable } from "../symbols/table.ts";
import { type Effects, effectsOf, helpersIn, whollyOverrides, withLineHeight } from "./effects.ts";
import type { Table } from "./join.ts";

/** Classes that set the same things, and so override one another. */
interface Group {
  classes: string[];
  effects: Effects;
  /** What they override: their effects, and under `"tailwind": true` a little more. */
  reach: Effects;
  overrides: Group[];
}

/** Which of these classes override which. A class that overrides none and that none overrides is left out. */
export function tableOf(loads: Iterable<Load>, symbols: SymbolTable, likeTailwind: boolean): Table {
  const groups = groupsOf(loads, symbols, likeTailwind);
  const byEffect = new Map<string, Group[]>();
  for (const group of groups) {
    for (const key of group.reach.keys()) byEffect.get(key)?.push(group) ?? byEffect.set(key, [group]);
  }
  const overridden = new Set<Group>();
  for (const group of groups) {
    // What overrides a group has each of its effects, so the rarest one leaves the fewest to compare.
    const sharing = [...group.effects.keys()].map((key) => byEffect.get(key) ?? []);
    for (const other of sharing.reduce((fewest, it) => (it.length < fewest.length ? it : fewest))) {
      if (other === group || !whollyOverrides(other.reach, group.effects)) continue;
      other.overrides.push(group);
      overridden.add(group);
    }
  }
  const kept = groups.filter((it) => it.classes.length > 1 || it.overrides.length || overridden.has(it));
  const rows = new Map(kept.map((group, row) => [group, row]));
  return kept.map(({ classes, overrides }) => [classes.join(" "), ...overrides.flatMap((it) => rows.get(it) ?? [])]);
}

function groupsOf(loads: Iterable<Load>, symbols: SymbolTable, likeTailwind: boolean): Group[] {
  // As written, two files' locals may have one class, which then has the rules of both.
  const byClass = new Map<string, { rules: Rule[]; load: Load }>();
  for (const load of loads) {
    const rules = [...(byClass.get(load.className)?.rules ?? []), ...load.rules];
    if (load.symbol.name) byClass.set(load.className, { rules, load });
  }
  const helpers = [...byClass.values()].map(({ rules }) => helpersIn(rules));
  const shared = new Set(helpers.flatMap(({ read, set }) => read.filter((name) => !set.has(name))));
  const groups = new Map<string, Group>();
  for (const [className, { rules, load }] of [...byClass].sort(([a], [b]) => compareText(a, b))) {
    // Components written for tailwind-merge keep their size and padding beside `sr-only`.
    const isApart = likeTailwind && /^(?:not-)?sr-only$/.test(load.symbol.name);
    const effects = isApart ? new Map([[`${load.prefixes.toSorted()} sr-only`, 1]]) : effectsOf(rules, shared);
    if (!effects.size) continue;
    // Another class's selector needs this one, as `.btn.active` needs `active`. No later class does that for it.
    if (!load.prefixes.length && symbols.isMentioned(load.symbol.name)) effects.set(className, 0);
    const reach = likeTailwind && load.symbol.name.startsWith("text-") ? withLineHeight(effects) : effects;
    const key = [...effects].map(String).sort().join("\0") + reach.size;
    const group = groups.get(key) ?? { classes: [], effects, reach, overrides: [] };
    group.classes.push(className);
    groups.set(key, group);
  }
  return [...groups.values()];
}
