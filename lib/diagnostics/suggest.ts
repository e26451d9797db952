import { compareText } from "./diagnostic.ts";
import type { Wording } from "./problem.ts";

/** Nobody types a longer name by hand. */
const LONGEST = 200;
/** From this length on, two edits still leave a name plain to see. */
const LONG = 10;

/** Names to suggest from, for when many look-ups share them. */
export class Dictionary {
  /** In lower case and sorted, so that names with one start lie together. */
  readonly #keys: string[];
  readonly #names = new Map<string, string[]>();

  constructor(names: Iterable<string>) {
    for (const name of names) {
      const key = name.toLowerCase();
      if (key.length <= LONGEST) this.#names.get(key)?.push(name) ?? this.#names.set(key, [name]);
    }
    this.#keys = [...this.#names.keys()].sort(compareText);
  }

  /** The name that the fewest edits turn `name` into, if `allowed` edits are enough. Ties go to the first by code unit. */
  nearest(name: string, allowed = Math.min(Math.max(Math.floor(name.length / 3), 1), 3)): string | undefined {
    return this.#allNearest(name, allowed)[0];
  }

  /** The nearest names, if a slip of the finger explains the difference: one edit, or two in a long name. */
  typosOf(name: string): string[] {
    return this.#allNearest(name, name.length < LONG ? 1 : 2);
  }

  #allNearest(name: string, allowed: number): string[] {
    for (let edits = 0; edits <= allowed && name.length <= LONGEST; edits++) {
      const found = this.#within(name.toLowerCase(), edits).flatMap((key) => this.#names.get(key) ?? []);
      const others = found.filter((other) => other !== name);
      if (others.length) return others.sort(compareText);
    }
    return [];
  }

  /**
   * The keys within `bound` edits. Keys with a common prefix share rows of the edit-distance table, and a prefix that
   * is too far off is skipped whole.
   */
  #within(wanted: string, bound: number): string[] {
    const found: string[] = [];
    const rows = [Array.from({ length: wanted.length + 1 }, (_, column) => column)];
    let previous = "";
    for (let index = 0; index < this.#keys.length; ) {
      const key = this.#keys[index] as string;
      let depth = 0;
      while (depth < rows.length - 1 && key[depth] === previous[depth]) depth++;
      rows.length = depth + 1;
      previous = key;
      let isNear = true;
      while (isNear && depth < key.length) isNear = addRow(rows, wanted, key, depth++) <= bound;
      if (isNear && (rows[depth]?.[wanted.length] ?? 0) <= bound) found.push(key);
      index = isNear ? index + 1 : this.#after(key.slice(0, depth), index);
    }
    return found;
  }

  /** The index of the first key after `from` that does not have this prefix. */
  #after(start: string, from: number): number {
    let [low, high] = [from + 1, this.#keys.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.#keys[middle]?.startsWith(start)) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}

/**
 * Adds the edits from each start of `wanted` to the key up to `depth`, and gives the least of them. Insertions,
 * deletions, changes and swaps of neighbours count.
 */
function addRow(rows: number[][], wanted: string, key: string, depth: number): number {
  const above = rows[depth] as number[];
  const row = [depth + 1];
  let least = depth + 1;
  for (let at = 0; at < wanted.length; at++) {
    const changed = (above[at] as number) + (wanted[at] === key[depth] ? 0 : 1);
    let edits = Math.min(changed, (above[at + 1] as number) + 1, (row[at] as number) + 1);
    const isSwap = at > 0 && depth > 0 && wanted[at] === key[depth - 1] && wanted[at - 1] === key[depth];
    if (isSwap) edits = Math.min(edits, (rows[depth - 1]?.[at - 1] as number) + 1);
    row.push(edits);
    least = Math.min(least, edits);
  }
  rows.push(row);
  return least;
}

/** One look-up among some candidates. */
export function nearest(name: string, candidates: Iterable<string>, allowed?: number): string | undefined {
  return new Dictionary(candidates).nearest(name, allowed);
}

export function didYouMean(suggestion: string | undefined): string | undefined {
  return suggestion && `did you mean \`${suggestion}\`?`;
}

/** Offers the first of some equally likely corrections. It is sure only if there is no other. */
export function correction([first, second]: readonly string[]): Omit<Wording, "message"> {
  const help = second === undefined ? didYouMean(first) : `did you mean \`${first}\` or \`${second}\`?`;
  return { help, replacement: first, isGuess: second !== undefined };
}
