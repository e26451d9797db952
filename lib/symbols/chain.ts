import { limitExceeded } from "../diagnostics/catalogue/limits.ts";
import { symbolCycle } from "../diagnostics/catalogue/symbols.ts";
import type { Problem } from "../diagnostics/problem.ts";
import { LIMITS } from "../limits.ts";
import { comparePlaces } from "./order.ts";
import type { StyleSymbol } from "./types.ts";

/** The symbols being expanded right now, each inside the one before. */
export class Chain {
  readonly #verb: "applies" | "inserts";
  readonly #symbols: StyleSymbol[] = [];
  #hasRefused = false;

  constructor(verb: "applies" | "inserts") {
    this.#verb = verb;
  }

  /** Why expanding this symbol now would never end, if so. */
  refusal(symbol: StyleSymbol): Problem | undefined {
    const start = this.#symbols.indexOf(symbol);
    if (start < 0 && this.#symbols.length < LIMITS.depth) return undefined;
    this.#hasRefused = true;
    if (start < 0) return limitExceeded(symbol.at, "The chain of symbols that leads here", LIMITS.depth);
    // Told from its first member, a cycle reads the same wherever it was entered.
    const members = this.#symbols.slice(start);
    const first = members.reduce((least, other) => (comparePlaces(other.at, least.at) < 0 ? other : least));
    const turn = members.indexOf(first);
    const names = [...members.slice(turn), ...members.slice(0, turn + 1)].map(({ name }) => name);
    return symbolCycle(first.at, this.#verb, names);
  }

  /** Whether anything was refused since this was last asked. */
  takeRefused(): boolean {
    const hasRefused = this.#hasRefused;
    this.#hasRefused = false;
    return hasRefused;
  }

  within<Result>(symbol: StyleSymbol, expand: () => Result): Result {
    this.#symbols.push(symbol);
    try {
      return expand();
    } finally {
      this.#symbols.pop();
    }
  }
}
