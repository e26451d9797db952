import { diffArrays } from "diff";

/** An item of each version, or of only one. */
export type Pair<Item> = [before: Item | undefined, after: Item | undefined];

/** Lists that differ by more edits than this are not aligned by a key, as that takes quadratic time. */
const MOST_EDITS = 3000;

/** Pairs the items of two lists, in order: those with the same first key, then among the rest by the next key. */
export function align<Item>(
  before: readonly Item[],
  after: readonly Item[],
  keys: readonly ((item: Item) => string)[],
): Pair<Item>[] {
  const [keyOf, ...weaker] = keys;
  if (!keyOf || !before.length || !after.length)
    return [...before.map((it): Pair<Item> => [it, undefined]), ...after.map((it): Pair<Item> => [undefined, it])];
  const runs = diffArrays(before.map(keyOf), after.map(keyOf), { maxEditLength: MOST_EDITS }) ?? [];
  const pairs: Pair<Item>[] = [];
  const done = { before: 0, after: 0 };
  const seen = { before: 0, after: 0 };
  for (const { added, removed, count } of runs) {
    if (!added && !removed) {
      for (const it of align(before.slice(done.before, seen.before), after.slice(done.after, seen.after), weaker))
        pairs.push(it);
      for (let step = 0; step < count; step++) pairs.push([before[seen.before++], after[seen.after++]]);
      Object.assign(done, seen);
    } else seen[added ? "after" : "before"] += count;
  }
  return pairs.concat(align(before.slice(done.before), after.slice(done.after), weaker));
}
