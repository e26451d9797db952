import { ProjectIndex } from "../../lib/analysis/project-index.ts";
import { NO_FILES } from "../../lib/project/files.ts";
import { Project } from "../../lib/project/project.ts";

/** The index of a project that lives in memory. Sources go in `src/`. */
export function indexOf(files, options = {}) {
  const paths = Object.keys(files);
  const disk = {
    ...NO_FILES,
    read: (path) => files[path],
    kindOf: (path) => (path in files ? "file" : paths.some((it) => it.startsWith(`${path}/`)) ? "folder" : undefined),
    libraries: () => paths.filter((path) => path.startsWith("alchira/libraries/")),
  };
  const project = new Project(disk, options);
  for (const path of paths) if (!project.isSetupPath(path)) project.update(path, files[path]);
  return new ProjectIndex(project);
}

export function textAt({ project }, { path, start, end }) {
  return project.textOf(path).slice(start, end);
}

/** What the first `written` in a file means. */
export function targetAt(index, path, written) {
  return index.targetOf(index.occurrenceAt(path, index.project.textOf(path).indexOf(written) + written.length));
}
