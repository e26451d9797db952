import type { Edit, Place } from "../../diagnostics/problem.ts";
import { orderEdits } from "../../link/splice.ts";
import { isInstalled, isNamedTarget, spell, type Target } from "../index/occurrence.ts";
import type { ProjectIndex } from "../index/project-index.ts";
import { Refusal } from "./refusal.ts";
import { respell } from "./rename-edits.ts";
import { compareStyles } from "./rename-safety.ts";
import { editedCopy, refuseNewErrors, refuseUnreadable } from "./trial.ts";

export type RenamePlan =
  | {
      kind: "edits";
      /** The new name in full: `shop$panel`, `---color-accent`, `#{wide}`. */
      name: string;
      /** By path, in order. */
      edits: Map<string, Edit[]>;
      /** Warnings about changes of appearance that the sources alone cannot rule out. */
      cautions: string[];
    }
  | { kind: "refusal"; reason: string; at: Place | undefined };

/**
 * The edits that rename a symbol, token or hashrule everywhere, once a copy of the project has shown that every tag
 * keeps its styles. A symbol's new name may leave out its group and `$`s, and a token's its dashes. Changes nothing.
 */
export function planRename(index: ProjectIndex, target: Target, newName: string): RenamePlan {
  const { project } = index;
  if ([target.name, spell(target)].includes(newName))
    return { kind: "edits", name: spell(target), edits: new Map(), cautions: [] };
  try {
    refuseUnreadable(project, target);
    const { name, changes, renameIn } = respell(index, target, newName);
    const edits = new Map<string, Edit[]>();
    for (const { at, text } of changes) {
      if (isInstalled(at.path)) throw new Refusal(`\`${spell(target)}\` is also written in an installed package.`, at);
      const edit = { start: at.start, end: at.end, text };
      edits.get(at.path)?.push(edit) ?? edits.set(at.path, [edit]);
    }
    for (const [path, list] of edits) edits.set(path, orderEdits(list));
    // A symbol that stays local or stays global keeps its rank in the cascade, so only the edited files need
    // comparing.
    const keepsRank =
      !isNamedTarget(target) && (target.kind === "library" || name.includes("$$") === (target.kind === "global"));
    const paths = keepsRank ? [...edits.keys()] : project.sourcePaths();
    const before = keepsRank ? editedCopy(project, paths, new Map()) : project;
    const after = editedCopy(project, paths, edits);
    const cautions = compareStyles(before, after, renameIn);
    refuseNewErrors(before, after);
    return { kind: "edits", name, edits, cautions };
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return { kind: "refusal", reason: error.message, at: error.at };
  }
}
