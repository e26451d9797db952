import { expect, test } from "vitest";
import { PrefixTree } from "../../lib/diagnostics/prefix-tree.ts";

const wordsOf = (length) => (length ? wordsOf(length - 1).flatMap((it) => [..."abc"].map((end) => it + end)) : [""]);

/** The whole table, with nothing shared or skipped. */
function distance(a, b) {
  const table = [];
  for (let i = 0; i <= a.length; i++) {
    table.push([i]);
    for (let j = 1; j <= b.length; j++) {
      const ways = i ? [table[i - 1][j] + 1, table[i][j - 1] + 1, table[i - 1][j - 1] + (a[i - 1] !== b[j - 1])] : [j];
      if (i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1]) ways.push(table[i - 2][j - 2] + 1);
      table[i].push(Math.min(...ways));
    }
  }
  return table[a.length][b.length];
}

test.each([0, 1, 2, 3])("finds just the words within %i edits", (bound) => {
  const words = [1, 2, 4, 5].flatMap(wordsOf).filter((_, index) => index % 4 !== 1);
  const tree = new PrefixTree(words);
  for (const wanted of [0, 1, 3, 4].flatMap(wordsOf)) {
    expect(tree.within(wanted, bound)).toEqual(words.filter((it) => distance(it, wanted) <= bound).sort());
  }
});
