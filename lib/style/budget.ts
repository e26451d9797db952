import { limitExceeded } from "../diagnostics/catalogue/limits.ts";
import type { Place, Problem } from "../diagnostics/problem.ts";
import { LIMITS } from "../limits.ts";
import type { Rule } from "./nodes.ts";

/** What a rule and a declaration cost in memory beyond their text, in characters. */
const RULE_WEIGHT = 100;
const PROPERTY_WEIGHT = 20;

function weightOf({ conditions, selectors, properties }: Rule): number {
  let weight = RULE_WEIGHT;
  for (const { text } of conditions) weight += PROPERTY_WEIGHT + text.length;
  for (const selector of selectors) weight += PROPERTY_WEIGHT + selector.length;
  for (const { name, value } of properties) weight += PROPERTY_WEIGHT + name.length + value.length;
  return weight;
}

/** Bounds the CSS that a whole project expands to: styles that are each within their limits can still multiply. */
export class Budget {
  /** Once this is set, nothing more expands, and no other result is to be trusted. */
  overrun: Problem | undefined;
  #spent = 0;
  #spentOnSetup = 0;
  /** The part of `#spent` that belongs to a cached result. */
  #weighed = 0;

  get spent(): number {
    return this.#spent;
  }

  /** Starts weighing one cached result, so that its weight can be given back when it is dropped. */
  mark(): number {
    return this.#spent - this.#weighed;
  }

  /** What was spent since the mark, but for the results that were weighed on their own meanwhile. */
  weightSince(mark: number): number {
    const weight = this.mark() - mark;
    this.#weighed += weight;
    return weight;
  }

  /** Adds a result's weight, or with a negative one gives it back. After an overrun, this changes nothing. */
  adjust(weight: number): void {
    if (this.overrun) return;
    this.#spent += weight;
    this.#weighed += weight;
  }

  /** Counts a rule, and says whether there is room for it. */
  spend(rule: Rule, at: Place): boolean {
    if (this.overrun) return false;
    this.#spent += weightOf(rule);
    if (this.#spent <= LIMITS.expandedLength) return true;
    this.overrun = limitExceeded(at, "The CSS that the project expands to", LIMITS.expandedLength);
    return false;
  }

  /** Marks what the set-up cost, which starting afresh would not save. */
  endSetup(): void {
    this.#spentOnSetup = this.#spent;
  }

  /**
   * Whether half of what the set-up left is used. An edit gives back only what was weighed, so a watcher must
   * then start afresh.
   */
  get cacheIsStale(): boolean {
    return this.#spent > this.#spentOnSetup && this.#spent > (this.#spentOnSetup + LIMITS.expandedLength) / 2;
  }
}
