/**
 * Finds the words within a few edits of another. Words with a common start share rows of the edit-distance table, and a
 * start that is too far off is skipped whole. A flood of unknown names spends its time here, so the nodes lie in flat
 * arrays, each before its descendants.
 */
export class PrefixTree {
  readonly #characters: number[] = [];
  readonly #depths: number[] = [];
  /** The index after each node's last descendant. */
  readonly #ends: number[] = [];
  /** The words, by the node that they end in. */
  readonly #words = new Map<number, string>();

  constructor(words: Iterable<string>) {
    const path: number[] = [];
    const closeBelow = (depth: number): void => {
      while (path.length > depth) this.#ends[path.pop() as number] = this.#depths.length;
    };
    let previous = "";
    for (const word of [...words].sort()) {
      let shared = 0;
      while (shared < previous.length && word[shared] === previous[shared]) shared++;
      closeBelow(shared);
      while (path.length < word.length) {
        this.#characters.push(word.charCodeAt(path.length));
        this.#depths.push(path.push(this.#ends.push(0) - 1));
      }
      if (word) this.#words.set(this.#depths.length - 1, word);
      previous = word;
    }
    closeBelow(0);
  }

  /** Insertions, deletions, changes and swaps of neighbours each count as one edit. */
  within(wanted: string, bound: number): string[] {
    const found: string[] = [];
    const width = wanted.length + 1;
    // A row for each depth. Only cells near the diagonal can be within the bound, so the others keep this value.
    const table: number[] = new Array((width + bound + 1) * width).fill(bound + 1);
    for (let edits = 0; edits <= bound; edits++) table[edits * width] = edits;
    for (let edits = 0; edits <= Math.min(bound, wanted.length); edits++) table[edits] = edits;
    const path: number[] = [-1];
    for (let node = 0; node < this.#depths.length; ) {
      const depth = this.#depths[node] as number;
      const character = this.#characters[node] as number;
      const row = depth * width;
      path[depth] = character;
      let least = table[row] as number;
      for (let at = Math.max(depth - bound, 1); at <= depth + bound && at < width; at++) {
        const above = row - width + at;
        const own = wanted.charCodeAt(at - 1);
        const changed = (table[above - 1] as number) + (own === character ? 0 : 1);
        let edits = Math.min(changed, (table[above] as number) + 1, (table[row + at - 1] as number) + 1);
        if (at > 1 && own === path[depth - 1] && wanted.charCodeAt(at - 2) === character) {
          edits = Math.min(edits, (table[above - width - 2] as number) + 1);
        }
        table[row + at] = edits;
        least = Math.min(least, edits);
      }
      const word = (table[row + wanted.length] as number) <= bound && this.#words.get(node);
      if (word) found.push(word);
      node = least <= bound ? node + 1 : (this.#ends[node] as number);
    }
    return found;
  }
}
