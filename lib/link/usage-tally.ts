import type { Usage } from "./linked.ts";
import type { Load } from "./loads.ts";

/** Counts the files that use each load, so that an edit need not visit the loads of every other file. */
export class UsageTally {
  readonly #users = new Map<Load, number>();
  #counted = new Set<Usage>();

  /** What these usages ask for together. Only those that differ from the last call's are counted. */
  update(usages: readonly Usage[]): Usage {
    const current = new Set(usages);
    for (const usage of this.#counted) if (!current.has(usage)) this.#count(usage, -1);
    for (const usage of current) if (!this.#counted.has(usage)) this.#count(usage, 1);
    this.#counted = current;
    return {
      loads: [...this.#users.keys()],
      dependencies: usages.flatMap(({ dependencies }) => dependencies),
      tokens: usages.flatMap(({ tokens }) => tokens),
    };
  }

  #count({ loads }: Usage, change: number): void {
    for (const load of loads) {
      const users = (this.#users.get(load) ?? 0) + change;
      if (users) this.#users.set(load, users);
      else this.#users.delete(load);
    }
  }
}
