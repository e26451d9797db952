import { readFileSync } from "node:fs";
import { join, posix } from "node:path";
import { GitTree } from "../analysis/diff/git.ts";
import { isOutsideGit, projectAt } from "../analysis/diff/project-at.ts";
import { compiledText } from "../analysis/page/compiled-text.ts";
import { isDocument } from "../analysis/page/html-tree.ts";
import { decode } from "../files/encoding.ts";
import { listFiles } from "../files/list-files.ts";
import { below, isWithin, STATE_FOLDER, under } from "../files/paths.ts";
import { NO_FILES } from "../files/project-files.ts";
import { isPublishable } from "../output/outputs.ts";
import { Project } from "../project/project.ts";
import type { Workspace } from "../project/workspace.ts";
import { ASSET_FOLDER, type Entry, isCompiled } from "../setup/entries.ts";
import { encodePath } from "../style/urls.ts";

/** One version of a site. Nothing of it is written to disk. */
export interface Site {
  name: string;
  /** It knows the pages' lines and stylesheets. */
  project: Project;
  /** A file of an entry's output, by its path there. Text is what the compiler made. */
  read(entry: Entry, path: string): Buffer | string | undefined;
}

export interface SitePair {
  before: Site;
  after: Site;
  /** Another tool built them, so the cascade cannot be trusted to tell which pages differ. */
  areBuilt: boolean;
  /** The files whose bytes differ, as far as they are only copied. */
  changedFiles: string[];
}

export const isPagePath = (path: string): boolean => /\.html?$/i.test(path);

/** A project at a commit, and as it is on disk. */
export function projectSites(workspace: Workspace, ref: string): SitePair {
  const { disk, project, sources } = workspace;
  const tree = new GitTree(disk.root, ref);
  const touched = new Set(tree.touched());
  const today = (path: string): Buffer | undefined =>
    sources.has(path) || isPublishable(disk, path) ? readFileSync(join(disk.root, path)) : undefined;
  // An untouched file is read from disk, where a filter such as Git LFS has made it whole.
  const earlier = (path: string): Buffer | undefined =>
    touched.has(path) ? tree.read(path) : tree.files.has(path) || isOutsideGit(tree, path) ? today(path) : undefined;
  const assets = project.setup.entries.flatMap((entry) => [...project.bundle(entry).assets().keys()]);
  const isInSite = (path: string): boolean =>
    sources.has(path) ||
    assets.includes(path) ||
    (!disk.kindOf(path) && project.setup.entries.some((it) => isWithin(it.source, path)));
  const isCopied = (path: string): boolean => !isPagePath(path) && !/\.css$/i.test(path);
  const isNew = (path: string): boolean => !tree.files.has(path) && !isOutsideGit(tree, path);
  const candidates = [...[...touched].filter(isInSite), ...[...sources.keys(), ...assets].filter(isNew)];
  tree.fetch(candidates.filter(isCopied));
  return {
    before: compiledSite(ref, projectAt(workspace, ref), earlier),
    after: compiledSite("work tree", project, today),
    areBuilt: false,
    changedFiles: candidates.filter((path) => isCopied(path) && !areEqual(earlier(path), today(path))),
  };
}

function compiledSite(name: string, project: Project, bytesOf: (path: string) => Buffer | undefined): Site {
  function read(entry: Entry, path: string): Buffer | string | undefined {
    const bundle = project.bundle(entry);
    if (path === entry.stylesheet) return bundle.stylesheet().css;
    const asset = isWithin(ASSET_FOLDER, path) && below(ASSET_FOLDER, path);
    if (asset && bundle.assets().has(asset)) return bytesOf(asset);
    const source = under(entry.source, path);
    const text = isCompiled(project.setup.entries, source) ? compiledText(project, source).text : "";
    if (!text) return bytesOf(source);
    // A part of a page gets no link from a build. It is shown on a blank page, which has one.
    const isPart = isPagePath(path) && !isDocument(text) && !text.includes(posix.basename(entry.stylesheet));
    return isPart ? `<!doctype html><link rel="stylesheet" href="/${encodePath(entry.stylesheet)}">${text}` : text;
  }
  return { name, project, read };
}

/** Two folders that any tool has built. Each is an absolute path and the name to show. */
export function folderSites(before: [string, string], after: [string, string]): SitePair {
  const [then, now] = [folderSite(...before), folderSite(...after)];
  const paths = [...new Set([...then.paths, ...now.paths])];
  const changedFiles = paths.filter((path) => !areEqual(then.bytesOf(path), now.bytesOf(path)));
  return { before: then, after: now, areBuilt: true, changedFiles };
}

/** A built folder is read as a project that has no styles of its own. Its stylesheet gets a name that nothing links. */
const AS_PROJECT = JSON.stringify({ proxymap: [{ source: ".", target: STATE_FOLDER, stylesheet: ".none.css" }] });

function folderSite(
  folder: string,
  name: string,
): Site & { paths: Set<string>; bytesOf(path: string): Buffer | undefined } {
  const paths = new Set(listFiles(folder, ".", (path) => !/(?:^|\/)\.(?:git|alchira)$/.test(path)));
  const bytesOf = (path: string): Buffer | undefined =>
    paths.has(path) ? readFileSync(join(folder, path)) : undefined;
  const project = new Project(
    { ...NO_FILES, read: (path) => (path === "alchira/configure.jsonc" ? AS_PROJECT : undefined) },
    {},
  );
  for (const path of paths) {
    if (isPagePath(path) || /\.css$/i.test(path))
      project.updateSource(path, decode(readFileSync(join(folder, path))).text);
  }
  return { name, project, paths, bytesOf, read: (_entry, path) => bytesOf(path) };
}

function areEqual(one: Buffer | undefined, other: Buffer | undefined): boolean {
  return one && other ? one.equals(other) : one === other;
}
