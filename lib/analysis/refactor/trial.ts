// A refactoring is tried on a copy of the project before any file changes.
import type { Edit, Problem } from "../../diagnostics/problem.ts";
import type { ProjectFiles } from "../../files/project-files.ts";
import { splice } from "../../link/splice.ts";
import { Project } from "../../project/project.ts";
import type { Target } from "../index/occurrence.ts";
import { Refusal } from "./refusal.ts";

const isError = ({ severity }: Problem): boolean => severity === "error";

/** Refuses if a file that contains the name has a syntax error, as a use there might be missed. */
export function refuseUnreadable(project: Project, { name }: Pick<Target, "name">): void {
  const problems = [...project.setup.problems, ...[...project.files.values()].flatMap(({ scan }) => scan.problems)];
  const fault = problems.find((it) => isError(it) && project.textOf(it.at.path)?.includes(name));
  if (fault) throw new Refusal(`This error may hide a use, so mend it first: ${fault.message}`, fault.at);
}

export function refuseNewErrors(project: Project, copy: Project): void {
  const known = [...project.problems()].filter(isError);
  const errors = [...copy.problems()].filter(isError);
  if (errors.length <= known.length) return;
  const added = errors.find(({ code }) => !known.some((it) => it.code === code)) ?? errors.at(-1);
  throw new Refusal(`The project would no longer build: ${added?.message}`);
}

export function editedCopy(project: Project, sources: readonly string[], edits: ReadonlyMap<string, Edit[]>): Project {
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
