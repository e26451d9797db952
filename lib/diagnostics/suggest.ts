import { compareText } from "./diagnostic.ts";
import { PrefixTree } from "./prefix-tree.ts";
import type { Wording } from "./problem.ts";

/** Nobody types a longer name by hand. */
const LONGEST = 200;
/** From this length on, two edits still leave a name plain to see. */
const LONG = 10;
const MOST_ANSWERS = 20_000;

/** Names to suggest from, for when many look-ups share them. */
export class Dictionary {
  /** By their lower case. */
  readonly #names = new Map<string, string[]>();
  readonly #tree: PrefixTree;
  /** In a flood of problems, one misspelling recurs. */
  readonly #answers = new Map<string, string[]>();

  constructor(names: Iterable<string>) {
    for (const name of names) {
      const key = name.toLowerCase();
      if (key.length <= LONGEST) this.#names.get(key)?.push(name) ?? this.#names.set(key, [name]);
    }
    this.#tree = new PrefixTree(this.#names.keys());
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
    if (this.#answers.size > MOST_ANSWERS) this.#answers.clear();
    const question = `${allowed} ${name}`;
    const answer = this.#answers.get(question) ?? this.#search(name, allowed);
    this.#answers.set(question, answer);
    return answer;
  }

  #search(name: string, allowed: number): string[] {
    for (let edits = 0; edits <= allowed && name.length <= LONGEST; edits++) {
      const found = this.#tree.within(name.toLowerCase(), edits).flatMap((key) => this.#names.get(key) ?? []);
      const others = found.filter((other) => other !== name);
      if (others.length) return others.sort(compareText);
    }
    return [];
  }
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
