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
  #claimed = 0;

  get spent(): number {
    return this.#spent;
  }

  /** The part of what is spent that no style has claimed. */
  get unclaimed(): number {
    return this.#spent - this.#claimed;
  }

  /** Gives what was spent since `unclaimed` had this value, less what was claimed meanwhile. */
  claimSince(unclaimed: number): number {
    const amount = this.unclaimed - unclaimed;
    this.#claimed += amount;
    return amount;
  }

  /** Counts claimed CSS in, or out if the amount is negative. An overrun stays one. */
  adjust(amount: number): void {
    if (this.overrun) return;
    this.#spent += amount;
    this.#claimed += amount;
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
   * Whether half of what the set-up left is used. An edit gives back only what styles have claimed, so a watcher must
   * then start afresh.
   */
  get cacheIsStale(): boolean {
    return this.#spent > this.#spentOnSetup && this.#spent > (this.#spentOnSetup + LIMITS.expandedLength) / 2;
  }
}
