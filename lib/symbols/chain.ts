import { limitExceeded } from "../diagnostics/catalogue/limits.ts";
import { symbolCycle } from "../diagnostics/catalogue/symbols.ts";
import type { Problem } from "../diagnostics/problem.ts";
import { LIMITS } from "../limits.ts";
import { comparePlaces } from "./order.ts";
import type { StyleSymbol } from "./types.ts";

/** How many expansions may be on the call stack at once. Each may be deep inside nested blocks. */
const MOST_NESTED = 10;

/** Unwinds the call stack, so that the innermost symbol is expanded first and the others start again. */
class Postponed {}

/**
 * Expands symbols that apply or insert others, and refuses cycles and overlong chains, whichever symbol is asked for
 * first.
 */
export class Chain<Link extends StyleSymbol> {
  readonly #verb: "applies" | "inserts";
  /** Works a symbol out, and caches the result. */
  readonly #work: (symbol: Link) => void;
  /** The symbols being expanded right now, each inside the one before. */
  readonly #open: Link[] = [];
  readonly #positions = new Map<Link, number>();
  /** The length of the longest chain that starts at each symbol, or the problem if it is past the limit. */
  readonly #lengths = new WeakMap<Link, number | Problem>();
  #nested = 0;
  #hasRefused = false;

  constructor(verb: "applies" | "inserts", work: (symbol: Link) => void) {
    this.#verb = verb;
    this.#work = work;
  }

  expand(symbol: Link): void {
    this.#positions.set(symbol, this.#open.push(symbol) - 1);
    if (this.#nested >= MOST_NESTED) throw new Postponed();
    if (this.#nested) this.#finishInnermost();
    else while (this.#open.length) this.#tryInnermost();
  }

  /** Why the symbol being expanded cannot apply or insert this one, if so. `ensure` expands it unless it is cached. */
  refusal(symbol: Link, ensure: (symbol: Link) => unknown): Problem | undefined {
    const start = this.#positions.get(symbol);
    if (start !== undefined) return this.#cycleFrom(start, symbol);
    ensure(symbol);
    const outer = this.#open.at(-1);
    const inner = this.#lengths.get(symbol) ?? 0;
    if (!outer) return typeof inner === "number" ? undefined : inner;
    const length = typeof inner !== "number" ? inner : inner < LIMITS.depth ? inner + 1 : tooLong(outer);
    const known = this.#lengths.get(outer) ?? 0;
    if (typeof known === "number")
      this.#lengths.set(outer, typeof length === "number" ? Math.max(known, length) : length);
    return typeof length === "number" ? undefined : length;
  }

  /** Whether a cycle was cut since this was last asked. Where it is cut depends on where it was entered. */
  takeRefused(): boolean {
    const hasRefused = this.#hasRefused;
    this.#hasRefused = false;
    return hasRefused;
  }

  #tryInnermost(): void {
    try {
      this.#finishInnermost();
    } catch (error) {
      this.#nested = 0;
      if (error instanceof Postponed) return;
      this.#open.length = 0;
      this.#positions.clear();
      throw error;
    }
  }

  #finishInnermost(): void {
    const symbol = this.#open.at(-1) as Link;
    this.#lengths.delete(symbol);
    this.#nested++;
    this.#work(symbol);
    this.#nested--;
    this.#open.pop();
    this.#positions.delete(symbol);
  }

  /** Reports a cycle from its earliest declared member, so that it reads the same wherever it was entered. */
  #cycleFrom(start: number, symbol: Link): Problem {
    this.#hasRefused = true;
    if (this.#open.length - start > LIMITS.depth) return tooLong(symbol);
    const members = this.#open.slice(start);
    const first = members.reduce((least, other) => (comparePlaces(other.at, least.at) < 0 ? other : least));
    const turn = members.indexOf(first);
    const names = [...members.slice(turn), ...members.slice(0, turn + 1)].map(({ name }) => name);
    return symbolCycle(first.at, this.#verb, names);
  }
}

function tooLong({ at }: StyleSymbol): Problem {
  return limitExceeded(at, "The chain of symbols that starts here", LIMITS.depth);
}
