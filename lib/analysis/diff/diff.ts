import { compareText } from "../../diagnostics/diagnostic.ts";
import type { Project } from "../../project/project.ts";
import { comparePlaces } from "../../symbols/order.ts";
import { Trace } from "../../symbols/trace.ts";
import type { StyleSymbol } from "../../symbols/types.ts";
import { labelOf } from "../index/occurrence.ts";
import { type Position, type PositionOf, positionsIn } from "../index/positions.ts";
import type { ProjectIndex } from "../index/project-index.ts";
import { type ClassListChange, classListChanges } from "./class-lists.ts";
import { type CssChange, changesBetween } from "./css-changes.ts";
import { Impact, markupNode } from "./impact.ts";
import { type HostSheets, ownCssChanges, type StylesheetChange } from "./own-css.ts";
import { Versions } from "./page-pairs.ts";
import { type RankChange, rankChanges } from "./ranks.ts";
import { type ReachedPlace, reachedPlaces } from "./reach.ts";
import { type Snapshot, snapshotOf } from "./snapshot.ts";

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

export interface ProjectDiff {
  symbols: SymbolChange[];
  tokens: { name: string; status: Status; changes: CssChange[] }[];
  hashrules: { name: string; status: Status; before: string | null; after: string | null }[];
  classLists: ClassListChange[];
  /** The project's own CSS, which Alchira does not bundle. */
  stylesheets: StylesheetChange[];
  ranks: RankChange[];
  /** Whether a build would write another stylesheet. */
  stylesheetChanged: boolean;
  reached: { path: string; places: ReachedPlace[] }[];
}

/** What compiles differently than in an earlier version of a project, and every place that this reaches. */
export function diffProjects(
  earlier: Project,
  index: ProjectIndex,
  earlierSheets: HostSheets = index.hostSheets,
): ProjectDiff {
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
  const versions = new Versions(earlier, index.project);
  return {
    symbols: [...symbols.values()],
    tokens,
    hashrules,
    classLists: classListChanges(versions, index),
    stylesheets: ownCssChanges(versions, [earlierSheets, index.hostSheets]),
    ranks: rankChanges(earlier, index.project),
    stylesheetChanged: cssOf(earlier) !== cssOf(index.project),
    reached: reachedPlaces(index, versions, impact),
  };
}

function cssOf(project: Project): string {
  return project.setup.entries.map((entry) => project.bundle(entry).stylesheet().css).join("\n");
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
