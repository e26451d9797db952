import { execFileSync } from "node:child_process";
import { ProjectIndex } from "../../lib/analysis/index/project-index.ts";
import { NO_FILES } from "../../lib/files/project-files.ts";
import { Project } from "../../lib/project/project.ts";
import { scratch } from "../support/project.js";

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

/** A real repository with these files in its one commit. */
export function repository(files) {
  const root = scratch(files);
  const git = (...args) =>
    execFileSync(
      "git",
      ["-c", "user.name=test", "-c", "user.email=test@example.com", "-c", "commit.gpgsign=false", ...args],
      { cwd: root, stdio: "pipe" },
    );
  git("init");
  git("add", ".");
  git("commit", "-m", "first");
  return { root, git };
}
