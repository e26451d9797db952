import type { Usage } from "../emit/linker.ts";
import type { Load } from "../emit/loads.ts";

/** All that a one-off build remembers of a page whose output it has already made. */
export interface FinishedPage {
  path: string;
  /** Whether its output is staged. It is not where the target holds the same already. */
  isStaged: boolean;
  isDocument: boolean;
  needsStylesheet: boolean;
  escapedTags: number;
}

/** The finished pages of one entry, and what they ask of its stylesheet between them. */
export class FinishedPages {
  readonly pages = new Map<string, FinishedPage>();
  readonly #loads = new Set<Load>();
  readonly #tokens = new Set<string>();

  add(page: FinishedPage, newLoads: readonly Load[], tokens: readonly string[]): void {
    this.pages.set(page.path, page);
    for (const load of newLoads) this.#loads.add(load);
    for (const token of tokens) this.#tokens.add(token);
  }

  /** The loads that no finished page has yet. */
  newAmong(loads: readonly Load[]): Load[] {
    return loads.filter((load) => !this.#loads.has(load));
  }

  usage(): Usage {
    return { loads: [...this.#loads], needs: [], tokens: [...this.#tokens] };
  }
}
