import { compareText } from "../../diagnostics/diagnostic.ts";
import { labelOf } from "../index/occurrence.ts";
import { type Position, positionsIn } from "../index/positions.ts";
import type { ProjectIndex } from "../index/project-index.ts";
import { type ChangedProperty, ElementComparer } from "./changed-elements.ts";
import { type ChainLink, type Impact, isInStyle } from "./impact.ts";
import type { Versions } from "./page-pairs.ts";
import { keyOf } from "./snapshot.ts";

/** A tag, or a use outside any tag, that a change reaches. */
export interface ReachedPlace extends Omit<Position, "path"> {
  tag: string | null;
  /** For each affected name at this place, the chain of uses that leads to the change. */
  through: ChainLink[][];
  /** What may compute differently. Empty for a new tag, and for a use that is no element. */
  properties: ChangedProperty[];
}

/** By path, and then by the offset of a tag. */
type ByTag<Value> = Map<string, Map<number, Value>>;

/** Every place that the changes reach: the elements whose style differs, and the other uses of what changed. */
export function reachedPlaces(
  index: ProjectIndex,
  versions: Versions,
  impact: Impact,
): { path: string; places: ReachedPlace[] }[] {
  const { changed, unchanged, unknown } = compareElements(versions);
  const withTree = new Set(versions.after.paths());
  const positionOf = positionsIn(index);
  return [...new Set([...index.paths(), ...changed.keys()])].sort(compareText).flatMap((path) => {
    const text = index.textOf(path);
    const chains = chainsIn(path, index, impact);
    const elements = changed.get(path) ?? new Map<number, Map<string, ChangedProperty>>();
    const { declarations = [], previews = [] } = index.project.files.get(path)?.scan ?? {};
    const sketches = [...declarations, ...previews].flatMap(({ template }) => template ?? []);
    const isCompared = (start: number): boolean =>
      sketches.some((it) => it.start <= start && start < it.end)
        ? !!unchanged.get(path)?.has(start)
        : withTree.has(path) && !unknown.has(path);

    const starts = [...new Set([...chains.keys(), ...elements.keys()])].sort((a, b) => a - b);
    const places = starts.flatMap((start): ReachedPlace[] => {
      const tag = /^<([^\s/>\\]+)/.exec(text.slice(start, start + 200))?.[1] ?? null;
      // An attached style may be put on by a script, and an insertion is no element, so the cascade cannot rule those out.
      const isHidden = tag !== null && !elements.has(start) && isCompared(start);
      const through = [...(chains.get(start)?.values() ?? [])].filter(
        (chain) => !isHidden || chain.some(({ how }) => how === "attach" || how === "insert"),
      );
      if (!through.length && !elements.has(start)) return [];
      const { line, column } = positionOf({ path, start });
      return [{ line, column, tag, through, properties: [...(elements.get(start)?.values() ?? [])] }];
    });
    return places.length ? [{ path, places }] : [];
  });
}

/** A tag in a sketch becomes many elements, and has changed if any of them has. `unknown` are the new files. */
function compareElements(versions: Versions): {
  changed: ByTag<Map<string, ChangedProperty>>;
  unchanged: ByTag<true>;
  unknown: Set<string>;
} {
  const comparer = new ElementComparer(versions);
  const changed: ByTag<Map<string, ChangedProperty>> = new Map();
  const unchanged: ByTag<true> = new Map();
  const unknown = new Set<string>();
  for (const [earlier, later] of versions.differing()) {
    if (later && !earlier) unknown.add(later.path);
    for (const { before, after, properties } of earlier && later ? comparer.compare(earlier, later) : []) {
      if (!after.at?.path) continue;
      const { path, start } = after.at;
      if (properties.length || (!before && after.loads.length)) {
        const known = changed.get(path)?.get(start) ?? new Map<string, ChangedProperty>();
        for (const it of properties) known.set(`${it.target} ${it.property}`, it);
        changed.set(path, (changed.get(path) ?? new Map()).set(start, known));
      } else if (path !== later?.path || after.loads.length)
        unchanged.set(path, (unchanged.get(path) ?? new Map()).set(start, true));
    }
  }
  return { changed, unchanged, unknown };
}

/** For each tag or other use in a file, the distinct chains that lead from it to a change. */
function chainsIn(path: string, index: ProjectIndex, impact: Impact): Map<number, Map<string, ChainLink[]>> {
  const file = index.project.files.get(path);
  const text = index.textOf(path);
  const chains = new Map<number, Map<string, ChainLink[]>>();
  const add = (start: number, chain: ChainLink[] | undefined): unknown =>
    chain && chains.set(start, (chains.get(start) ?? new Map()).set(JSON.stringify(chain), chain));

  // The text before the offset ends inside a token's value, as in `---accent: var(`.
  const isTokenValue = (start: number): boolean =>
    /---[^\s:;{}]+\s*:[^;{}]*$/.test(text.slice(Math.max(start - 500, 0), start));
  for (const occurrence of index.occurrencesIn(path)) {
    const { kind, role, tag, start } = occurrence;
    // A token or hashrule defined in terms of another only passes a change on, so it is not listed as a place.
    const isLink =
      !file && role === "reference" && (kind === "hashrule" ? path.endsWith(".jsonc") : isTokenValue(start));
    if (!isInStyle(occurrence) && !isLink) add(tag ?? start, impact.chainAt(occurrence));
  }
  for (const [{ kind, tag }, symbol] of file?.symbols ?? []) {
    const chain = kind === "unnamed" ? impact.chainOf(keyOf(symbol)) : undefined;
    add(tag.start, chain && [{ how: "load", name: labelOf(symbol) }, ...chain]);
  }
  return chains;
}
