import { posix } from "node:path";
import { Refusal } from "../analysis/refactor/refusal.ts";
import { hostFor } from "../scan/hosts/hosts.ts";
import { diskFiles } from "../setup/disk-files.ts";
import { check } from "./check.ts";
import { convertOwnCss } from "./css/components.ts";
import { type Change, Draft, type Task } from "./draft.ts";
import { followLookUps } from "./markup/look-ups.ts";
import { markAll } from "./markup/mark.ts";
import { swapMerge } from "./markup/merge.ts";
import { uncommitted, writtenFiles } from "./project-files.ts";
import { writeSetup } from "./setup/write.ts";
import { findTailwind, isOwn, isTailwindOutput, openTargets, STYLESHEET, type Target } from "./targets.ts";
import { noteLeftovers } from "./tools/leftovers.ts";
import { wire } from "./tools/wiring.ts";

export interface MigrateOptions {
  root: string;
  dryRun?: boolean | undefined;
  /** Goes ahead in a work tree with uncommitted changes. */
  force?: boolean | undefined;
}

export interface Migration {
  /** Tailwind's. */
  version: string;
  /** How many words got a `~`. */
  loads: number;
  /** Counts of distinct names. `compiled` ones are in a library that Tailwind wrote. */
  names: { all: number; compiled: number; unresolved: string[] };
  changes: Change[];
  tasks: Task[];
  /** How many warnings a build will have about the sources. */
  warnings: number;
}

/** Moves a project from Tailwind. Returns nothing if it has none, and throws a `Refusal` where it cannot be moved. */
export async function migrate({ root, dryRun, force }: MigrateOptions): Promise<Migration | undefined> {
  const draft = new Draft(diskFiles(root).root);
  const files = writtenFiles(draft);
  const found = findTailwind(draft, files);
  if (!found) return undefined;
  const [changed, ...others] = dryRun || force ? [] : uncommitted(draft.root);
  if (changed) {
    const subject = others.length ? `${changed} and ${others.length} more have` : `${changed} has`;
    throw new Refusal(
      `${subject} uncommitted changes. Commit them, so that you can review and undo this, or use --force.`,
    );
  }

  const targets = await openTargets(draft, files, found.entries);
  const loads = markAll(draft, targets);
  const sources = files.filter(
    (path) => isOwn(path) && !/\.mdx?$/.test(path) && !isTailwindOutput(draft.read(path) ?? ""),
  );
  const own = sources.filter((path) => !targets.some(({ names }) => names.sheets.all.has(path)));
  for (const path of own) convertCode(draft, path, targets);
  const compiled = targets.flatMap((target) =>
    writeSetup(
      draft,
      target,
      own.filter((path) => target.covered.has(path) || STYLESHEET.test(path)),
    ),
  );
  for (const target of targets) wire(draft, files, target);
  noteLeftovers(draft, files, targets);

  const checked = targets.map((target) => check(draft, target));
  const all = new Set(targets.flatMap(({ names }) => [...names.used]));
  const migration = {
    version: targets[0]?.names.tailwind.version ?? "",
    loads,
    names: {
      all: all.size,
      compiled: new Set(compiled).size,
      unresolved: [...new Set(checked.flatMap((it) => it.unresolved))],
    },
    changes: draft.changes(),
    tasks: [...checked.flatMap(({ faults }) => faults), ...draft.tasks()],
    warnings: checked.reduce((sum, { warnings }) => sum + warnings, 0),
  };
  if (!dryRun) draft.commit();
  return migration;
}

/** All that changes in a file beside its class lists. */
function convertCode(draft: Draft, path: string, targets: readonly Target[]): void {
  const covering = targets.filter(({ covered }) => covered.has(path));
  const target =
    covering.find(({ marked }) => marked.has(path)) ??
    covering.at(-1) ??
    (STYLESHEET.test(path) ? targets[0] : undefined);
  if (STYLESHEET.test(path) || (target && hostFor(path))) convertOwnCss(draft, path, (target as Target).names);
  if (STYLESHEET.test(path) || !hostFor(path) || /\.config\.\w+$/.test(posix.basename(path))) return;
  const { names, tool } = target ?? (targets[0] as Target);
  followLookUps(draft, path, names.loaded, tool !== undefined);
  swapMerge(draft, path, draft.read(path) ?? "");
}
