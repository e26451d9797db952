// A stylesheet is printed in sections, about one for each source's classes, so that an edit reprints only its own.
import type { Condition } from "../../style/nodes.ts";
import type { Item, Section } from "../items.ts";

export interface PrintedRun {
  items: readonly Item[];
  section: Section;
}

/** Cuts the items into the runs that are printed apart. */
export function cutIntoRuns(items: readonly Item[]): Item[][] {
  const runs: Item[][] = [];
  let start = 0;
  for (let end = 1; end <= items.length; end++) {
    const next = items[end];
    if (next && !mayCutBetween(items[end - 1] as Item, next)) continue;
    runs.push(items.slice(start, end));
    start = end;
  }
  return runs;
}

/** Whether two neighbours are of different files, or only one is a class, so that their rules would not be merged into one. */
function mayCutBetween(a: Item, b: Item): boolean {
  if (a.locals || b.locals) return true;
  if (a.self === b.self) return false;
  return (!a.self || !b.self || a.origin?.path !== b.origin?.path) && contentOf(a) !== contentOf(b);
}

/** Gives a function that finds the section which was printed from the same items as a run. */
export function sectionFinder(earlier: readonly PrintedRun[]): (run: readonly Item[]) => Section | undefined {
  const byStart = new Map(earlier.map((it) => [contentOf(it.items[0] as Item), it]));
  return (run) => {
    const found = byStart.get(contentOf(run[0] as Item));
    return found && isSameList(found.items, run, isSameItem) ? found.section : undefined;
  };
}

/** It stays the same object until its style is compiled again. */
function contentOf({ part }: Item): object {
  return part.kind === "rule" ? part.properties : part.node;
}

function isSameItem(a: Item, b: Item): boolean {
  if (a === b) return true;
  if (a.self !== b.self || a.origin !== b.origin) return false;
  if (a.part === b.part) return true;
  // The cascade makes a new rule each time, for a class on a higher step or in a layer.
  if (a.part.kind !== "rule" || b.part.kind !== "rule") return false;
  return (
    a.part.properties === b.part.properties &&
    a.part.at === b.part.at &&
    isSameList(a.part.selectors, b.part.selectors) &&
    isSameList(a.part.conditions, b.part.conditions, isSameCondition)
  );
}

const isSameCondition = (a: Condition, b: Condition): boolean => a.text === b.text && a.at === b.at;

export function isSameList<Value>(
  a: readonly Value[],
  b: readonly Value[],
  isSame: (one: Value, other: Value) => boolean = Object.is,
): boolean {
  if (a.length !== b.length) return false;
  for (let index = 0; index < a.length; index++) if (!isSame(a[index] as Value, b[index] as Value)) return false;
  return true;
}
