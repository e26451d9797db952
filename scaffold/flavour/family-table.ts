import type { Family } from "./family.ts";
import { fill } from "./scale.ts";
import { dashed } from "./tokens.ts";
import type { Tokens, Utility } from "./types.ts";

/** The family that a name belongs to, with the name's key and the value that it stands for. */
export interface Match {
  family: Family;
  key: string;
  value: string;
}

/** Families in cascade order, and the look-up of a name among them. */
export class FamilyTable {
  readonly all: readonly Family[];
  readonly #byRoot = new Map<string, Family[]>();
  /** The names of utilities that have no root and key, such as `flex`. They are all listed, so a set can hold them. */
  readonly #wholeNames: Set<string>;

  constructor(all: readonly Family[]) {
    this.all = all;
    for (const family of all) this.#byRoot.set(family.root, [...this.withRoot(family.root), family]);
    this.#wholeNames = new Set(this.withRoot("").flatMap(({ scale }) => scale.forms));
  }

  withRoot(root: string): readonly Family[] {
    return this.#byRoot.get(root) ?? [];
  }

  match(name: string, tokens: Tokens): Match | undefined {
    const isNegative = name.startsWith("-");
    const unsigned = isNegative ? name.slice(1) : name;
    for (const [root, key] of readings(unsigned, this.#wholeNames.has(unsigned))) {
      for (const family of this.withRoot(root)) {
        const value = signedValue(family, key, isNegative, tokens);
        if (value !== undefined) return { family, key, value };
      }
    }
    return undefined;
  }

  names(tokens: Tokens): string[] {
    const names = this.all.flatMap((family) => {
      const keys = family.scale.keys(tokens);
      const negatable = family.negative ? keys.filter((key) => signedValue(family, key, true, tokens)) : [];
      return [
        ...keys.map((key) => dashed(family.root, key)),
        ...negatable.map((key) => `-${dashed(family.root, key)}`),
      ];
    });
    return [...new Set(names)];
  }
}

export function utilityOf({ family, key, value }: Match, rank: number, tokens: Tokens): Utility {
  return {
    body: fill(family.template, value),
    rank,
    snippets: typeof family.snippets === "function" ? family.snippets(key, tokens) : family.snippets,
    defaults: family.defaults,
  };
}

/** Each way to read a name as a root and a key: as a whole name first, then from the longest root to the shortest. */
export function* readings(name: string, isWhole = false): Generator<[root: string, key: string]> {
  if (isWhole) yield ["", name];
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

/** A value with its sign changed. Nothing for a keyword, which has no negative. */
function negated(value: string): string | undefined {
  if (/^[\d.]/.test(value)) return `-${value}`;
  return /^(calc|var)\(/.test(value) ? `calc(${value}*-1)` : undefined;
}
