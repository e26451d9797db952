import type { Usage } from "../emit/linker.ts";
import type { Load } from "../emit/loads.ts";
import { Trace } from "../symbols/trace.ts";
import type { Stages } from "./stages.ts";

/** All that a one-off build remembers of a page whose output it has already made. */
export interface FinishedPage {
  path: string;
  /** Whether its output is staged. It is not where the target holds the same already. */
  isStaged: boolean;
  isDocument: boolean;
  needsStylesheet: boolean;
  escapedTags: number;
}

/** A load that means the same in every file. */
export interface NamedLoad {
  name: string;
  step: number;
  className: string;
}

/** Some finished pages of one entry, and what they ask of its stylesheet. It is plain data, so a thread can send it. */
export interface FinishedPages {
  pages: FinishedPage[];
  loads: NamedLoad[];
  tokens: string[];
}

export const NONE_FINISHED: FinishedPages = { pages: [], loads: [], tokens: [] };

export function joinFinished(parts: readonly FinishedPages[]): FinishedPages {
  return {
    pages: parts.flatMap(({ pages }) => pages),
    loads: parts.flatMap(({ loads }) => loads),
    tokens: parts.flatMap(({ tokens }) => tokens),
  };
}

export function namedLoad({ prefixes, symbol, step, className }: Load): NamedLoad {
  return { name: [...prefixes, symbol.name].join(":"), step, className };
}

export function finishedUsage(finished: FinishedPages, { table, loads }: Stages): Usage {
  const found = finished.loads.flatMap(({ name, step, className }) => {
    const resolved = table.resolve(name, {}, new Trace());
    return resolved ? [loads.of(resolved, step, className)] : [];
  });
  return { loads: found, needs: [], tokens: finished.tokens };
}
