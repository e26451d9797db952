import fc from "fast-check";
import { expect, test } from "vitest";
import { WordTree } from "../../lib/link/word-tree.ts";

function find(tree, token) {
  expect(tree.walk(` ${token}\u00A0x`, 1, token.length + 3)).toBe(token.length + 1);
  return tree.found;
}

test("a token finds its own value, and never another's", () => {
  const token = fc.string({ unit: fc.constantFrom("a", "b", "~", "\x7f", "á", "\u0161"), minLength: 1, maxLength: 5 });
  const property = fc.property(fc.array(token), token, (held, asked) => {
    const tree = new WordTree();
    for (const it of held) tree.set(it, it);
    for (const it of [...held, asked]) {
      expect(find(tree, it)).toBe(held.includes(it) && !/[á\u0161]/.test(it) ? it : undefined);
    }
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});

test("a full tree keeps what it has, and finds nothing for the rest", () => {
  const tree = new WordTree();
  const tokens = Array.from({ length: 20_000 }, (_, n) => `~${n}-abcd`);
  for (const token of tokens) tree.set(token, token);
  const found = tokens.map((token) => find(tree, token));
  const held = found.indexOf(undefined);
  expect(held).toBeGreaterThan(5000);
  expect(found).toEqual(tokens.map((token, index) => (index < held ? token : undefined)));
});
