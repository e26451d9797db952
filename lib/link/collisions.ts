import { nameCollision } from "../diagnostics/catalogue/symbols.ts";
import { type Place, type Problem, placeIn } from "../diagnostics/problem.ts";
import { comparePlaces } from "../symbols/order.ts";
import type { SourceFile } from "../symbols/types.ts";
import type { Load } from "./loads.ts";

/** Generated names that stand for two things. Case is ignored, as a page in quirks mode ignores it. */
export function findCollisions(loads: Iterable<Load>, files: Iterable<SourceFile>): Problem[] {
  const problems: Problem[] = [];
  const owners = new Map<string, Place>();
  const claim = (name: string, at: Place): void => {
    const other = owners.get(name.toLowerCase());
    if (!other) owners.set(name.toLowerCase(), at);
    else problems.push(comparePlaces(other, at) < 0 ? nameCollision(at, name, other) : nameCollision(other, name, at));
  };
  // A library's rules without a class are loaded under an empty name, and no selector or tag has its class.
  for (const { className, symbol } of loads) if (symbol.name && className.startsWith("_")) claim(className, symbol.at);
  for (const { path, ids, scan } of files) {
    if (!ids.size) continue;
    const uses = new Map(scan.markup.idUses.toReversed().map((use) => [use.name, use]));
    for (const [name, generated] of ids) claim(generated, placeIn(path, uses.get(name) ?? { start: 0, end: 0 }));
  }
  return problems;
}
