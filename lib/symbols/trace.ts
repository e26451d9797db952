import { limitExceeded } from "../diagnostics/catalogue/limits.ts";
import { isHint, type Problem } from "../diagnostics/problem.ts";
import { LIMITS } from "../limits.ts";

/** Stands for every global. Among changed names, it makes stale whatever has a problem. */
export const ANY_GLOBAL = "*";

/**
 * What one cached result found wrong, and which globals it looked for. Globals are the only way that one file
 * affects another, so these names say when the result is stale.
 */
export class Trace {
  readonly problems: Problem[] = [];
  #diagnostics = 0;
  #hints = 0;
  #globals: Set<string> | undefined;
  #followed: Set<Trace> | undefined;

  /** The names that were looked for. `*` stands for all. */
  get globals(): Iterable<string> {
    return this.#globals ?? [];
  }

  /** Whether a change in another source could make the result stale. One with a problem always can. */
  get canGoStale(): boolean {
    return this.#globals !== undefined;
  }

  readonly report = (problem: Problem): void => {
    // Hints are counted apart, so that no number of them fails a build.
    const room = LIMITS.problems - (isHint(problem) ? this.#hints++ : this.#diagnostics++);
    if (room > 0) this.problems.push(problem);
    else if (room === 0 && !isHint(problem)) {
      this.problems.push(limitExceeded(problem.at, "The number of diagnostics", LIMITS.problems));
    }
    // Any global may change a problem, by becoming the nearest suggestion or by ending a cycle.
    this.readAll();
  };

  read(name: string): void {
    this.#globals ??= new Set();
    this.#globals.add(name);
  }

  readAll(): void {
    this.read(ANY_GLOBAL);
  }

  /** Makes this result stale whenever the other is. */
  dependOn(other: Trace): void {
    if (!other.#globals || this.#followed?.has(other)) return;
    this.#followed ??= new Set();
    this.#followed.add(other);
    for (const name of other.#globals) this.read(name);
  }

  isStale(changed: ReadonlySet<string>): boolean {
    for (const name of this.#globals ?? []) if (name === ANY_GLOBAL || changed.has(name)) return true;
    return false;
  }
}
