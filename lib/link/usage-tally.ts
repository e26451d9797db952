import type { Usage } from "./linked.ts";
import type { Load } from "./loads.ts";

/** Counts the files that use each load, so that an edit need not visit the loads of every other file. */
export class UsageTally {
  /** By the load's id. */
  readonly #users: number[] = [];
  readonly #used = new Set<Load>();
  #counted = new Set<Usage>();

  /** What these usages ask for together. Only those that differ from the last call's are counted. */
  update(usages: readonly Usage[]): Usage {
    const current = new Set(usages);
    for (const usage of this.#counted) if (!current.has(usage)) this.#subtract(usage.loads);
    for (const usage of current) if (!this.#counted.has(usage)) this.#add(usage.loads);
    this.#counted = current;
    return {
      loads: [...this.#used],
      dependencies: usages.flatMap(({ dependencies }) => dependencies),
      tokens: usages.flatMap(({ tokens }) => tokens),
    };
  }

  #add(loads: readonly Load[]): void {
    // A large site has millions of these, and until it is optimised `for…of` makes an object for each.
    for (let index = 0; index < loads.length; index++) {
      const load = loads[index] as Load;
      const users = this.#users[load.id] ?? 0;
      this.#users[load.id] = users + 1;
      if (!users) this.#used.add(load);
    }
  }

  #subtract(loads: readonly Load[]): void {
    for (const load of loads) if (!--(this.#users[load.id] as number)) this.#used.delete(load);
  }
}
