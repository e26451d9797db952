import { nameCollision } from "../diagnostics/catalogue/symbols.ts";
import { type Place, type Problem, placeIn } from "../diagnostics/problem.ts";
import { comparePlaces } from "../symbols/order.ts";
import type { SourceFile } from "../symbols/types.ts";
import type { Load } from "./loads.ts";

/** A class or id that the compiler made up, and the place of what it stands for. */
export interface GeneratedName {
  name: string;
  at: Place;
}

export function classNamesOf(loads: Iterable<Load>): GeneratedName[] {
  const names: GeneratedName[] = [];
  // A library's rules without a class are loaded under an empty name, and no selector or tag has its class.
  for (const { className, symbol } of loads)
    if (symbol.name && className.startsWith("_")) names.push({ name: className, at: symbol.at });
  return names;
}

export function idNamesOf({ path, ids, scan }: SourceFile): GeneratedName[] {
  if (!ids.size) return [];
  const uses = new Map(scan.markup.idUses.toReversed().map((use) => [use.name, use]));
  return [...ids].map(([id, name]) => ({ name, at: placeIn(path, uses.get(id) ?? { start: 0, end: 0 }) }));
}

/** Generated names that stand for two things. Case is ignored, as a page in quirks mode ignores it. */
export function findCollisions(lists: readonly (readonly GeneratedName[])[]): Problem[] {
  const problems: Problem[] = [];
  const owners = new Map<string, Place>();
  for (const list of lists) {
    for (const { name, at } of list) {
      const folded = name.toLowerCase();
      const other = owners.get(folded);
      if (!other) owners.set(folded, at);
      else if (comparePlaces(other, at) < 0) problems.push(nameCollision(at, name, other));
      else problems.push(nameCollision(other, name, at));
    }
  }
  return problems;
}
