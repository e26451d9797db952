import { posix } from "node:path";
import { isWithin, SETUP_FOLDER } from "../files/paths.ts";
import { packageRoot } from "../package-root.ts";
import type { Workspace } from "../project/workspace.ts";
import { type Entry, isCompiled } from "../setup/entries.ts";
import { type FileSet, readFileSet } from "./file-set.ts";

/** Files that a repository has before it has a site: `README.md`, `LICENSE.md`, `vite.config.ts` and the like. */
const HOUSEKEEPING =
  /^(?:(?:readme|licen[cs]e|changelog|contributing|security|code_of_conduct)\.md|[^/]+\.config\.[cm]?[jt]s)$/i;

/** Whether the project has sources. If the source folder is the root, only files that would be compiled count. */
export function hasSources(workspace: Workspace): boolean {
  const { entries } = workspace.project.setup;
  const counts = ({ source }: Entry, path: string): boolean =>
    source !== "." || (isCompiled(entries, path) && !HOUSEKEEPING.test(path));
  return entries.some((entry) => workspace.pathsOf(entry).some((path) => counts(entry, path)));
}

/**
 * The starter's files in a source folder; nothing if the set-up could not build them, as when a flavour has replaced
 * the built-in utilities. To find that out, its pages are added to the workspace's project.
 */
export function starterFor({ project }: Workspace, source: string): FileSet | undefined {
  // A flavour's config may name any folder, so refuse one that is outside the project, hidden, or in `node_modules`.
  const isPlainFolder = isWithin(".", source) && !/(?:^|\/)(?:\.[^/]|node_modules)/.test(source);
  if (!isPlainFolder || project.setup.problems.some(({ severity }) => severity === "error")) return undefined;
  const site = readFileSet(packageRoot(), "scaffold/starter/src", source);
  const pages = [...site].filter(([path]) => posix.extname(path) === ".html");
  for (const [path, content] of pages) project.updateSource(path, content.toString());
  const builds =
    pages.every(([path]) => project.files.has(path)) && !project.diagnostics().some(({ path }) => site.has(path));
  return builds
    ? new Map([...readFileSet(packageRoot(), "scaffold/starter/alchira", SETUP_FOLDER), ...site])
    : undefined;
}
