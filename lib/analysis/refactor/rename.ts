import type { Edit, Place, Problem } from "../../diagnostics/problem.ts";
import type { ProjectFiles } from "../../files/project-files.ts";
import { orderEdits, splice } from "../../link/splice.ts";
import { Project } from "../../project/project.ts";
import { isInstalled, isNamedTarget, spell, type Target } from "../index/occurrence.ts";
import type { ProjectIndex } from "../index/project-index.ts";
import { Refusal } from "./refusal.ts";
import { respell } from "./rename-edits.ts";
import { compareStyles } from "./rename-safety.ts";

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

const isError = ({ severity }: Problem): boolean => severity === "error";

/** Refuses if a file that contains the name has a syntax error, as a use there might be missed. */
function refuseUnreadable(project: Project, { name }: Target): void {
  const problems = [...project.setup.problems, ...[...project.files.values()].flatMap(({ scan }) => scan.problems)];
  const fault = problems.find((it) => isError(it) && project.textOf(it.at.path)?.includes(name));
  if (fault) throw new Refusal(`This error may hide a use, so mend it first: ${fault.message}`, fault.at);
}

function refuseNewErrors(project: Project, copy: Project): void {
  const known = [...project.problems()].filter(isError);
  const errors = [...copy.problems()].filter(isError);
  if (errors.length <= known.length) return;
  const added = errors.find(({ code }) => !known.some((it) => it.code === code)) ?? errors.at(-1);
  throw new Refusal(`The project would no longer build: ${added?.message}`);
}

function editedCopy(project: Project, sources: readonly string[], edits: ReadonlyMap<string, Edit[]>): Project {
  const { texts, kinds, libraries, options, spell, tokenFile } = project.setup;
  const edited = (path: string, text: string | undefined) => text && splice(text, edits.get(path) ?? []);
  const files: ProjectFiles = {
    root: project.root,
    read: (path) => edited(path, texts.get(path)),
    kindOf: (path) => kinds.get(path),
    spell,
    libraries: () => libraries.map(({ name }) => name.path),
    match: (glob) => tokenFile?.matches.get(glob) ?? [],
  };
  const copy = new Project(files, options);
  for (const path of sources) copy.updateSource(path, edited(path, texts.has(path) ? undefined : project.textOf(path)));
  return copy;
}
