import { posix } from "node:path";
import { Refusal } from "../analysis/refactor/refusal.ts";
import { hostFor } from "../scan/hosts/hosts.ts";
import { diskFiles } from "../setup/disk-files.ts";
import { check, expandApplies } from "./check.ts";
import { convertOwnCss } from "./css/components.ts";
import { type Change, Draft, type Task } from "./draft.ts";
import { followLookUps } from "./markup/look-ups.ts";
import { markAll } from "./markup/mark.ts";
import { swapMerge } from "./markup/merge.ts";
import { uncommitted, writtenFiles } from "./project-files.ts";
import { foldersOf } from "./setup/config.ts";
import { writeSetup } from "./setup/write.ts";
import { findTailwind, isTailwindOutput, openTargets, STYLESHEET, type Target } from "./targets.ts";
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
  const loads = markAll(draft, targets, new Set(files));
  const sources = files.filter((path) => !/\.mdx?$/.test(path) && !isTailwindOutput(draft.read(path) ?? ""));
  const own = sources.filter((path) => !targets.some(({ names }) => names.sheets.all.has(path)));
  for (const path of own) convertCode(draft, path, targetOf(path, targets));
  const compiled = targets.flatMap((target) =>
    writeSetup(
      draft,
      target,
      own.filter((path) => target.covered.has(path) || STYLESHEET.test(path)),
    ),
  );
  for (const target of targets) wire(draft, files, target);
  for (const target of targets.filter(({ tool }) => !tool)) {
    expandApplies(
      draft,
      target,
      own.filter((path) => targetOf(path, targets) === target),
    );
  }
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

/** The target whose names a file uses. */
function targetOf(path: string, targets: readonly Target[]): Target {
  const covering = targets.filter(({ covered }) => covered.has(path));
  return covering.find(({ marked }) => marked.has(path)) ?? covering.at(-1) ?? (targets[0] as Target);
}

/** All that changes in a file beside its class lists. */
function convertCode(draft: Draft, path: string, target: Target): void {
  const { names, tool, covered } = target;
  const text = draft.read(path) ?? "";
  const isCode = !STYLESHEET.test(path) && hostFor(path) && !/\.config\.\w+$/.test(path);
  if (STYLESHEET.test(path) || (isCode && (covered.has(path) || text.includes("@apply"))))
    convertOwnCss(draft, path, names);
  if (!isCode) return;
  followLookUps(draft, path, names.loaded, tool !== undefined);
  if (swapMerge(draft, path, text) && !tool) {
    const module = posix.join(foldersOf(target).out, "alchira-merge.js");
    draft.leave(
      path,
      text.indexOf("tailwind-merge"),
      `Have alchira/merge lead to ${module}, which the build writes: use an alias or an import map.`,
    );
  }
}
