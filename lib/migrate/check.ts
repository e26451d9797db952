import { posix, resolve } from "node:path";
import { isWithin } from "../files/paths.ts";
import { NO_FILES, type ProjectFiles } from "../files/project-files.ts";
import { splice } from "../link/splice.ts";
import { Project } from "../project/project.ts";
import { diskFiles } from "../setup/disk-files.ts";
import type { SetupOptions } from "../setup/setup.ts";
import { LIBRARY_FOLDER } from "../symbols/library.ts";
import { Trace } from "../symbols/trace.ts";
import type { Draft, Task } from "./draft.ts";
import type { Target } from "./targets.ts";

export interface Checked {
  unresolved: string[];
  /** The errors that a build will report, and the warnings about the setup folder. */
  faults: Task[];
  /** How many other warnings it will report. */
  warnings: number;
}

/** A target's project, with its set-up as it will be. */
function openProject(draft: Draft, folder: string, options: SetupOptions): Project {
  const fromRoot = (path: string): string => posix.join(folder, path);
  const disk = diskFiles(draft.root);
  const created = draft.changes().map(({ path }) => posix.relative(folder, path));
  const libraries = [
    ...(folder === "." ? disk.libraries() : []),
    ...created.filter((it) => isWithin(LIBRARY_FOLDER, it)),
  ];
  const files: ProjectFiles = {
    ...NO_FILES,
    root: resolve(draft.root, folder),
    read: (path) => draft.result(fromRoot(path)),
    kindOf: (path) => disk.kindOf(fromRoot(path)),
    libraries: () => [...new Set(libraries)],
  };
  return new Project(files, options);
}

const IN_PLACE = { bundler: { outputs: [], include: [], exclude: [] } };

/** `--css-only` changes no source, so an apply outside the setup folder is replaced by its CSS once and for all. */
export function expandApplies(draft: Draft, { folder }: Target, paths: readonly string[]): void {
  const applying = paths.filter((path) => draft.result(path)?.includes("@--apply"));
  const project = applying.length ? openProject(draft, folder, IN_PLACE) : undefined;
  for (const path of applying) {
    const [source, text] = [posix.relative(folder, path), draft.result(path) ?? ""];
    project?.updateSource(source, text);
    const edits = project
      ?.edits(source)
      .filter(({ start, end }) => start === end || text.slice(start, end).includes("@--apply"));
    const expanded = splice(text, edits?.filter((edit) => !edit.text.includes("<link")) ?? []);
    draft.write(path, expanded);
    if (expanded.includes("@--apply"))
      draft.leave(path, draft.read(path)?.indexOf("@apply") ?? 0, "Write this apply out as CSS.");
  }
}

/** Builds a target in memory, from the files as they will be. */
export function check(draft: Draft, { folder, names, marked, tool }: Target): Checked {
  const fromRoot = (path: string): string => posix.join(folder, path);
  const project = openProject(draft, folder, tool ? IN_PLACE : { cssOnly: true });
  for (const path of marked) project.updateSource(posix.relative(folder, path), draft.result(path));
  const diagnostics = project.diagnostics();
  const faults = diagnostics.filter(({ severity, path }) => severity === "error" || !marked.has(fromRoot(path)));
  return {
    unresolved: [...names.used].filter((name) => !project.stages.table.resolve(name, {}, new Trace())),
    faults: faults.map(({ path, line, code, message }) => ({
      path: fromRoot(path),
      line,
      message: `${message} (${code})`,
    })),
    warnings: diagnostics.length - faults.length,
  };
}
