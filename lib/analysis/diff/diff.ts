import { compareText } from "../../diagnostics/diagnostic.ts";
import type { Project } from "../../project/project.ts";
import { comparePlaces } from "../../symbols/order.ts";
import { Trace } from "../../symbols/trace.ts";
import type { StyleSymbol } from "../../symbols/types.ts";
import { labelOf } from "../index/occurrence.ts";
import { type Position, type PositionOf, positionsIn } from "../index/positions.ts";
import type { ProjectIndex } from "../index/project-index.ts";
import { type CssChange, changesBetween } from "./css-changes.ts";
import { type ChainLink, Impact, isInStyle, markupNode } from "./impact.ts";
import { keyOf, type Snapshot, snapshotOf } from "./snapshot.ts";

type Status = "added" | "removed" | "changed";

export interface SymbolChange {
  name: string;
  kind: StyleSymbol["kind"];
  status: Status;
  /** Where it is declared, or was in the earlier commit if it is removed. Null for a utility. */
  at: Position | null;
  changes: CssChange[];
  /** Whether the markup that its template compiles to has changed. */
  markup: boolean;
}

/** A tag, or a use outside any tag, that a change reaches. */
export interface ReachedPlace extends Omit<Position, "path"> {
  tag: string | null;
  /** For each affected name at this place, the chain of uses that leads to the change. */
  through: ChainLink[][];
}

export interface ProjectDiff {
  symbols: SymbolChange[];
  tokens: { name: string; status: Status; changes: CssChange[] }[];
  hashrules: { name: string; status: Status; before: string | null; after: string | null }[];
  reached: { path: string; places: ReachedPlace[] }[];
}

/** What compiles differently than in an earlier version of a project, and every place that this reaches. */
export function diffProjects(earlier: Project, index: ProjectIndex): ProjectDiff {
  const names = [...index.names("symbol")];
  const snapshot = (project: Project): Snapshot => {
    const found = names.flatMap((name) => project.stages.table.find(name, {}, new Trace()) ?? []);
    return snapshotOf(
      project,
      found.filter(({ kind }) => kind === "utility" || kind === "component"),
    );
  };
  const [before, after] = [snapshot(earlier), snapshot(index.project)];
  const symbols = symbolChanges(before, after, positionsIn(earlier), positionsIn(index), new Set(names));
  const tokens = paired(before.tokens, after.tokens).flatMap(([name, from = [], to = [], status]) => {
    const changes = changesBetween(from, to);
    return changes.length ? [{ name, status, changes }] : [];
  });
  const hashrules = paired(before.hashrules, after.hashrules).flatMap(([name, from = null, to = null, status]) =>
    from === to ? [] : [{ name: `#{${name}}`, status, before: from, after: to }],
  );

  const changed = new Set([...tokens, ...hashrules].map(({ name }) => name));
  for (const [key, { changes, markup, status }] of symbols) {
    if (changes.length || status !== "changed") changed.add(key);
    if (markup) changed.add(markupNode(key));
  }
  const impact = new Impact(index, after, earlier, changed);
  const reached = index
    .paths()
    .sort(compareText)
    .map((path) => ({ path, places: placesIn(path, index, impact) }));
  return { symbols: [...symbols.values()], tokens, hashrules, reached: reached.filter(({ places }) => places.length) };
}

function paired<Value>(
  before: ReadonlyMap<string, Value>,
  after: ReadonlyMap<string, Value>,
): [string, Value | undefined, Value | undefined, Status][] {
  const keys = [...new Set([...before.keys(), ...after.keys()])].sort(compareText);
  return keys.map((key) => [
    key,
    before.get(key),
    after.get(key),
    !before.has(key) ? "added" : after.has(key) ? "changed" : "removed",
  ]);
}

function symbolChanges(
  before: Snapshot,
  after: Snapshot,
  positionThen: PositionOf,
  positionNow: PositionOf,
  written: ReadonlySet<string>,
): Map<string, SymbolChange> {
  const found = paired(before.symbols, after.symbols).flatMap(([key, from, to, status]) => {
    const { symbol } = to ?? from ?? {};
    // A built-in symbol that merely came into use or went out of use has not changed.
    const isOnlyUsageChange =
      status !== "changed" && (symbol?.kind === "utility" || symbol?.kind === "component") && !written.has(symbol.name);
    if (!symbol || isOnlyUsageChange) return [];
    const changes = changesBetween(from?.lines ?? [], to?.lines ?? []);
    const markup = from?.markup !== to?.markup;
    if (!changes.length && !markup && (status === "changed" || symbol.kind === "sheet")) return [];
    const at = symbol.at.path ? (to ? positionNow : positionThen)(symbol.at) : null;
    return [{ key, symbol, change: { name: labelOf(symbol), kind: symbol.kind, status, at, changes, markup } }];
  });
  return new Map(found.sort((a, b) => comparePlaces(a.symbol.at, b.symbol.at)).map(({ key, change }) => [key, change]));
}

function placesIn(path: string, index: ProjectIndex, impact: Impact): ReachedPlace[] {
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
  const positionOf = positionsIn(index);
  return [...chains]
    .sort(([a], [b]) => a - b)
    .map(([start, through]) => {
      const { line, column } = positionOf({ path, start });
      return {
        line,
        column,
        tag: /^<([^\s/>\\]+)/.exec(text.slice(start, start + 200))?.[1] ?? null,
        through: [...through.values()],
      };
    });
}
