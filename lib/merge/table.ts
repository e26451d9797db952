import { compareText } from "../diagnostics/diagnostic.ts";
import type { Load } from "../link/loads.ts";
import type { Rule } from "../style/nodes.ts";
import type { SymbolTable } from "../symbols/table.ts";
import { type Effects, effectsOf, whollyOverrides } from "./effects.ts";
import type { Table } from "./join.ts";

/** Classes that set the same things, and so override one another. */
interface Group {
  classes: string[];
  effects: Effects;
  overrides: Group[];
}

/** Which of these classes override which. A class that overrides none and that none overrides is left out. */
export function tableOf(loads: Iterable<Load>, symbols: SymbolTable): Table {
  const groups = groupsOf(loads, symbols);
  const byEffect = new Map<string, Group[]>();
  for (const group of groups) {
    for (const key of group.effects.keys()) byEffect.get(key)?.push(group) ?? byEffect.set(key, [group]);
  }
  const overridden = new Set<Group>();
  for (const group of groups) {
    // What overrides a group has each of its effects, so the rarest one leaves the fewest to compare.
    const sharing = [...group.effects.keys()].map((key) => byEffect.get(key) ?? []);
    for (const other of sharing.reduce((fewest, it) => (it.length < fewest.length ? it : fewest))) {
      if (other === group || !whollyOverrides(other.effects, group.effects)) continue;
      other.overrides.push(group);
      overridden.add(group);
    }
  }
  const kept = groups.filter((it) => it.classes.length > 1 || it.overrides.length || overridden.has(it));
  const rows = new Map(kept.map((group, row) => [group, row]));
  return kept.map(({ classes, overrides }) => [classes.join(" "), ...overrides.flatMap((it) => rows.get(it) ?? [])]);
}

function groupsOf(loads: Iterable<Load>, symbols: SymbolTable): Group[] {
  // As written, two files' locals may have one class, which then has the rules of both.
  const byClass = new Map<string, { rules: Rule[]; isMentioned: boolean }>();
  for (const { className, rules, symbol, prefixes } of loads) {
    if (!symbol.name) continue;
    const isMentioned = !prefixes.length && symbols.isMentioned(symbol.name);
    byClass.set(className, { rules: [...(byClass.get(className)?.rules ?? []), ...rules], isMentioned });
  }
  const groups = new Map<string, Group>();
  for (const [className, { rules, isMentioned }] of [...byClass].sort(([a], [b]) => compareText(a, b))) {
    const effects = effectsOf(rules);
    if (!effects.size) continue;
    // Another class's selector needs this one, as `.btn.active` needs `active`. No later class does that for it.
    if (isMentioned) effects.set(className, 0);
    const key = [...effects].map(String).sort().join("\0");
    groups.get(key)?.classes.push(className) ?? groups.set(key, { classes: [className], effects, overrides: [] });
  }
  return [...groups.values()];
}
