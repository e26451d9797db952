import { type Linked, needsStylesheet, type Usage } from "../link/linked.ts";
import type { Load } from "../link/loads.ts";
import type { Scan } from "../scan/types.ts";

/** What is asked about a source once it is compiled, and so all that is remembered of a finished one. */
export interface SourceFacts {
  path: string;
  isDocument: boolean;
  needsStylesheet: boolean;
  escapedTags: number;
}

/** A source without Alchira syntax was neither scanned nor linked. */
export function factsOf(path: string, scan?: Scan, linked?: Linked): SourceFacts {
  return {
    path,
    isDocument: scan?.document !== undefined || linked?.composed?.isDocument === true,
    needsStylesheet: linked !== undefined && !scan?.declaresOnly && needsStylesheet(linked),
    escapedTags: scan?.escapedTags ?? 0,
  };
}

/** The sources of one entry whose output a one-off build has made already, and what they ask of its stylesheet. */
export class FinishedSources {
  readonly sources = new Map<string, SourceFacts>();
  readonly #loads = new Set<Load>();
  readonly #tokens = new Set<string>();

  add(source: SourceFacts, newLoads: readonly Load[], tokens: readonly string[]): void {
    this.sources.set(source.path, source);
    for (const load of newLoads) this.#loads.add(load);
    for (const token of tokens) this.#tokens.add(token);
  }

  /** The loads that no finished source has yet. */
  newAmong(loads: readonly Load[]): Load[] {
    return loads.filter((load) => !this.#loads.has(load));
  }

  usage(): Usage {
    return { loads: [...this.#loads], dependencies: [], tokens: [...this.#tokens] };
  }
}
