import { compareLoads, type Load, wordFor } from "../../link/loads.ts";
import type { Project } from "../../project/project.ts";
import { align } from "./align.ts";

/** A load that has changed places in the cascade, as when its file was moved or the hashrules were reordered. */
export interface RankChange {
  load: string;
  /** A load that it has passed. */
  other: string;
  /** Whether it now beats that one. */
  rose: boolean;
}

/** The fewest moves that turn the earlier order of the loads into today's. */
export function rankChanges(earlier: Project, later: Project): RankChange[] {
  const [then, now] = [ranked(earlier), ranked(later)];
  const before = [...then.keys()].filter((it) => now.has(it));
  const after = [...now.keys()].filter((it) => then.has(it));
  const rankBefore = new Map(before.map((name, rank) => [name, rank]));
  const word = (name: string): string => wordFor(now.get(name) as Load, (now.get(name) as Load).step);
  return align(before, after, [String]).flatMap(([from, to]): RankChange[] => {
    if (from !== undefined || to === undefined) return [];
    const [position, rank] = [after.indexOf(to), rankBefore.get(to) ?? 0];
    // Two locals of different files are never on one tag.
    const canMeet = (name: string): boolean => {
      const [one, other] = [now.get(name)?.symbol, now.get(to)?.symbol];
      return one?.kind !== "local" || other?.kind !== "local" || one.file === other.file;
    };
    const below = after.slice(0, position).findLast((it) => (rankBefore.get(it) ?? 0) > rank && canMeet(it));
    const other = below ?? after.slice(position + 1).find((it) => (rankBefore.get(it) ?? 0) < rank && canMeet(it));
    return other === undefined ? [] : [{ load: word(to), other: word(other), rose: below !== undefined }];
  });
}

/** By class name, weakest first. */
function ranked(project: Project): Map<string, Load> {
  const loads = new Set(project.setup.entries.flatMap((entry) => [...project.bundle(entry).used.loads]));
  return new Map([...loads].sort(compareLoads).map((load) => [load.className, load]));
}
