import { explainRefusal } from "../files/busy-files.ts";
import { projectPath, under } from "../files/paths.ts";
import { foldName } from "../files/spelling.ts";
import { type KeptFile, keepIfEdited } from "./edited-outputs.ts";
import { type Listing, type OpenManifest, withManifest } from "./manifest.ts";
import type { TargetFolder } from "./target-folder.ts";

export interface StagedTarget {
  target: string;
  /** All that belongs in the target, by its path there. */
  outputs: ReadonlyMap<string, unknown>;
  folder: TargetFolder;
}

/** Paths are from the project root. */
export interface Committed {
  removed: string[];
  kept: KeptFile[];
}

interface Change extends StagedTarget {
  /** What earlier builds wrote. */
  earlier: Listing;
  /** What only they wrote. */
  stale: string[];
  /** For an output that the disk takes for a stale one, such as `about.html` for `About.html`, the stale spelling. */
  respelled: Map<string, string>;
}

/** Moves the staged files into place, and removes those that only an earlier build wrote: all of that, or none. */
export function commit(root: string, targets: readonly StagedTarget[], sources: ReadonlySet<string>): Committed {
  return withManifest(root, (list) => {
    // Another build may have changed the list since these files were staged.
    const changes = targets.map((it) => changeTo(it, list.manifest.get(it.target) ?? new Map(), sources));
    const kept = list.isWritable ? changes.flatMap((change) => keepEdited(root, change)) : [];
    // New files are listed before they are moved in, so that the next build can clean up if this one dies.
    record(list, changes, (change) => new Map([...listingAfter(change), ...change.earlier]));
    try {
      for (const { folder, stale, respelled } of changes) {
        const oldSpellings = new Set(respelled.values());
        for (const path of stale) if (!oldSpellings.has(path)) folder.remove(path);
        for (const path of respelled.keys()) folder.respell(path);
        folder.commit();
      }
      record(list, changes, listingAfter);
    } catch (error) {
      for (const { folder } of changes) folder.undo();
      record(list, changes, ({ earlier }) => earlier);
      throw explained(root, error);
    }
    return { removed: changes.flatMap(({ target, stale }) => stale.map((path) => under(target, path))), kept };
  });
}

function changeTo(staged: StagedTarget, earlier: Listing, sources: ReadonlySet<string>): Change {
  const { target, outputs, folder } = staged;
  const stale = [...earlier.keys()].filter((path) => !outputs.has(path) && !sources.has(under(target, path)));
  const staleByName = new Map(stale.map((path) => [foldName(path), path]));
  const respelled = new Map<string, string>();
  for (const path of stale.length ? outputs.keys() : []) {
    const old = staleByName.get(foldName(path));
    if (old !== undefined && folder.spell(old) === folder.spell(path)) respelled.set(path, old);
  }
  return { ...staged, earlier, stale, respelled };
}

function keepEdited(root: string, { target, outputs, folder, earlier, stale, respelled }: Change): KeptFile[] {
  const oldSpellings = new Set(respelled.values());
  const replaced = [...outputs.keys()].filter((path) => folder.isStaged(path));
  return [...replaced, ...stale.filter((path) => !oldSpellings.has(path))].flatMap((path) => {
    const file = folder.existing(path);
    const listedAs = respelled.get(path) ?? path;
    return (file && keepIfEdited(root, { file, path: under(target, path), listedAs }, earlier)) || [];
  });
}

function listingAfter({ outputs, folder, earlier }: Change): Listing {
  const listing = new Map<string, number | null>();
  for (const path of outputs.keys()) listing.set(path, folder.checksumOf(path) ?? earlier.get(path) ?? null);
  return listing;
}

/** Saves the list, if these listings change it. */
function record({ manifest, save }: OpenManifest, changes: Change[], listingOf: (change: Change) => Listing): void {
  let differs = false;
  for (const change of changes) {
    const [before, after] = [manifest.get(change.target), listingOf(change)];
    differs ||= before?.size !== after.size || [...after].some(([path, checksum]) => before.get(path) !== checksum);
    manifest.set(change.target, after);
  }
  if (differs) save();
}

/** A refused rename names a temporary file too. The message names only the user's. */
function explained(root: string, error: unknown): unknown {
  const { path, dest } = error as NodeJS.ErrnoException & { dest?: string };
  const file = [dest, path].find((it) => it && !it.includes(".alchira-staging-"));
  if (!file) return error;
  const message = `Cannot write ${projectPath(root, file)}: ${explainRefusal(error)}`;
  return Object.assign(error as Error, { message });
}
