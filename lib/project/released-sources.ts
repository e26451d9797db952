import type { Usage } from "../link/linked.ts";
import type { Load } from "../link/loads.ts";
import type { Entry } from "../setup/entries.ts";
import type { Contribution } from "./contributions.ts";

interface ReleasedSource {
  entry: Entry;
  contribution: Contribution;
  /** What its styles count towards the limit on CSS. */
  weight: number;
}

/** The loads of an entry's released sources, each once. */
interface Pool {
  loads: Load[];
  /** By the load's id. */
  has: boolean[];
}

/** What the released sources of one entry give its bundle. */
export interface ReleasedPart {
  contributions: Contribution[];
  /** The loads that were taken out of those. */
  pooled: Usage;
}

/** What is left of the sources that a project has let go of. */
export class ReleasedSources {
  readonly #sources = new Map<string, ReleasedSource>();
  readonly #pools = new Map<Entry, Pool>();

  has(path: string): boolean {
    return this.#sources.has(path);
  }

  /**
   * Most sources have the same loads, so those are pooled. One that uses other symbols stays with its source, as it may
   * attach markup that the page must have a place for.
   */
  add(entry: Entry, contribution: Contribution, weight: number): void {
    const pool = this.#pools.get(entry) ?? { loads: [], has: [] };
    const { loads: all, dependencies, tokens } = contribution.usage;
    const loads: Load[] = [];
    for (let index = 0; index < all.length; index++) {
      const load = all[index] as Load;
      if (load.usesSymbols) loads.push(load);
      else if (!pool.has[load.id]) {
        pool.has[load.id] = true;
        pool.loads.push(load);
      }
    }
    const usage = { loads, dependencies, tokens };
    this.#pools.set(entry, pool);
    this.#sources.set(contribution.path, { entry, contribution: { ...contribution, usage }, weight });
  }

  /** Returns the source's weight, if it was released. */
  remove(path: string): number | undefined {
    const weight = this.#sources.get(path)?.weight;
    this.#sources.delete(path);
    return weight;
  }

  of(entry: Entry): ReleasedPart {
    const contributions: Contribution[] = [];
    for (const it of this.#sources.values()) if (it.entry === entry) contributions.push(it.contribution);
    return { contributions, pooled: { loads: this.#pools.get(entry)?.loads ?? [], dependencies: [], tokens: [] } };
  }
}
