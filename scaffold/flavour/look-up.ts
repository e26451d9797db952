import type { Family } from "./family.ts";
import { fill } from "./scale.ts";
import { dashed } from "./tokens.ts";
import { topics } from "./topics.ts";
import type { Tokens, Utility } from "./types.ts";

const FAMILIES = Object.values(topics).flat();

const BY_ROOT = new Map<string, Family[]>();
for (const family of FAMILIES) BY_ROOT.set(family.root, [...familiesOf(family.root), family]);

export function familiesOf(root: string): readonly Family[] {
  return BY_ROOT.get(root) ?? [];
}

/** The names of utilities that have no root and key, such as `flex`. They are all listed, so a set can hold them. */
const WHOLE_NAMES = new Set(familiesOf("").flatMap(({ scale }) => scale.forms));

/** A value with its sign changed. Nothing for a keyword, which has no negative. */
export function negated(value: string): string | undefined {
  if (/^[\d.]/.test(value)) return `-${value}`;
  return /^(calc|var)\(/.test(value) ? `calc(${value}*-1)` : undefined;
}

/** Each way to read a name as a root and a key: whole names first, then from the longest root to the shortest. */
function* readings(name: string): Generator<[root: string, key: string]> {
  if (WHOLE_NAMES.has(name)) yield ["", name];
  yield [name, ""];
  for (let dash = name.lastIndexOf("-", name.length - 2); dash > 0; dash = name.lastIndexOf("-", dash - 1)) {
    yield [name.slice(0, dash), name.slice(dash + 1)];
  }
}

function signedValue(family: Family, key: string, isNegative: boolean, tokens: Tokens): string | undefined {
  const value = family.scale.read(key, tokens);
  if (value === undefined || !isNegative) return value;
  return family.negative ? negated(value) : undefined;
}

export function utility(name: string, tokens: Tokens): Utility | undefined {
  const isNegative = name.startsWith("-");
  for (const [root, key] of readings(isNegative ? name.slice(1) : name)) {
    for (const family of familiesOf(root)) {
      const value = signedValue(family, key, isNegative, tokens);
      if (value === undefined) continue;
      return {
        body: fill(family.template, value),
        rank: FAMILIES.indexOf(family),
        snippets: typeof family.snippets === "function" ? family.snippets(key, tokens) : family.snippets,
        defaults: family.defaults,
      };
    }
  }
  return undefined;
}

export function utilityNames(tokens: Tokens): string[] {
  const names = FAMILIES.flatMap((family) => {
    const keys = family.scale.keys(tokens);
    const negatable = family.negative ? keys.filter((key) => signedValue(family, key, true, tokens)) : [];
    return [...keys.map((key) => dashed(family.root, key)), ...negatable.map((key) => `-${dashed(family.root, key)}`)];
  });
  return [...new Set(names)];
}
