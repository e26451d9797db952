import { posix } from "node:path";
import { decode } from "../../files/encoding.ts";
import { type GlobFiles, matchGlobs } from "../../files/globs.ts";
import { isLibraryFile, isWithin, projectPath, SETUP_FOLDER } from "../../files/paths.ts";
import type { ProjectFiles } from "../../files/project-files.ts";
import { keepFor } from "../../project/discovery.ts";
import { Project } from "../../project/project.ts";
import type { Workspace } from "../../project/workspace.ts";
import { collectionOf, isDataFile } from "../../setup/collections.ts";
import { appendedPaths, readingOf, targetsOf } from "../../setup/entries.ts";
import { LIBRARY_FOLDER } from "../../symbols/library.ts";
import { isInstalled } from "../index/occurrence.ts";
import { GitTree } from "./git.ts";

/** The project as a commit has it. What Git does not hold, such as packages and ignored files, is as it is today. */
export function projectAt(workspace: Workspace, ref: string): Project {
  const { disk, project: current } = workspace;
  const tree = new GitTree(disk.root, ref);
  const isReadFromDisk = (path: string): boolean => isOutsideGit(tree, path);
  const paths = [...tree.files.keys(), ...[...workspace.sources.keys(), ...disk.libraries()].filter(isReadFromDisk)];
  const folders = foldersOf(paths);
  const kindOf = (path: string) =>
    folders.has(path) ? "folder" : folders.get(posix.dirname(path))?.has(posix.basename(path)) ? "file" : undefined;
  const textAt = (path: string): string | undefined => {
    const bytes = tree.read(path);
    return bytes && decode(bytes).text;
  };
  const files: ProjectFiles = {
    root: disk.root,
    read: (path, ...rest) => (isReadFromDisk(path) ? disk.read(path, ...rest) : textAt(path)),
    kindOf,
    spell: disk.spell,
    libraries: () => paths.filter((path) => isWithin(LIBRARY_FOLDER, path) && isLibraryFile(path)),
    match: (glob) => [
      ...new Set([
        ...matchGlobs(disk.root, [glob], [], undefined, globFiles(files, folders)),
        ...disk.match(glob).filter(isReadFromDisk),
      ]),
    ],
  };

  tree.fetch(paths.filter((path) => isWithin(SETUP_FOLDER, path) && /\.(?:css|jsonc)$/i.test(path)));
  const project = new Project(files, current.setup.options);
  const sources = sourcesAmong(paths, project, globFiles(files, folders));
  tree.fetch(sources);
  for (const path of sources) project.updateSource(path, isReadFromDisk(path) ? current.textOf(path) : textAt(path));
  return project;
}

/** The texts that some files had at a commit, given today's. */
export function textsAt({ disk }: Workspace, ref: string, today: ReadonlyMap<string, string>): Map<string, string> {
  if (!today.size) return new Map();
  const tree = new GitTree(disk.root, ref);
  tree.fetch([...today.keys()]);
  return new Map(
    [...today].flatMap(([path, text]): [string, string][] => {
      const bytes = tree.read(path);
      return bytes ? [[path, decode(bytes).text]] : isOutsideGit(tree, path) ? [[path, text]] : [];
    }),
  );
}

export function isOutsideGit({ files, untracked }: GitTree, path: string): boolean {
  if (files.has(path)) return false;
  return !isWithin(".", path) || isInstalled(path) || [path, ...foldersAbove(path)].some((it) => untracked.has(it));
}

function foldersAbove(path: string): string[] {
  const parent = posix.dirname(path);
  return parent === path ? [] : [parent, ...foldersAbove(parent)];
}

/** The names in each folder. */
function foldersOf(paths: readonly string[]): Map<string, Set<string>> {
  const folders = new Map<string, Set<string>>([[".", new Set()]]);
  for (const path of paths) {
    let child = path;
    for (const folder of foldersAbove(path)) {
      folders.set(folder, (folders.get(folder) ?? new Set<string>()).add(posix.basename(child)));
      child = folder;
    }
  }
  return folders;
}

function sourcesAmong(paths: readonly string[], { root, setup }: Project, files: GlobFiles): string[] {
  const { entries, config } = setup;
  const targets = targetsOf(entries);
  const excluded = new Set([
    ...matchGlobs(root, config.value.exclude, targets, undefined, files),
    ...entries.flatMap(appendedPaths),
  ]);
  const discovered = entries.flatMap((entry) => {
    if (entry.only) return [entry.only];
    const keep = keepFor(root, entry, setup);
    const isBelow = (path: string): boolean => path !== entry.source && isWithin(entry.source, path);
    return paths.filter(
      (path) =>
        isBelow(path) &&
        keep(path, false) &&
        foldersAbove(path)
          .filter(isBelow)
          .every((it) => keep(it, true)),
    );
  });
  const included = matchGlobs(root, config.value.include, targets, undefined, files);
  const built = [...new Set([...discovered, ...included])].filter((path) => !excluded.has(path));
  return [
    ...built.filter((path) => readingOf(entries, path) || collectionOf(setup, path)),
    ...paths.filter(isDataFile),
  ];
}

/** As much of a file system as a glob needs. */
function globFiles({ root, kindOf }: ProjectFiles, folders: ReadonlyMap<string, ReadonlySet<string>>): GlobFiles {
  const entryAt = (path: string) => {
    const kind = kindOf(projectPath(root, path));
    return {
      name: posix.basename(path),
      isFile: () => kind === "file",
      isDirectory: () => kind === "folder",
      isSymbolicLink: () => false,
    };
  };
  return {
    existsSync: (path) => kindOf(projectPath(root, path)) !== undefined,
    lstatSync: entryAt,
    readdirSync: (path) => [...(folders.get(projectPath(root, path)) ?? [])].map((name) => entryAt(`${path}/${name}`)),
  };
}
