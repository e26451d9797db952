import { type Dirent, existsSync, lstatSync, readdirSync, readFileSync, realpathSync, statSync } from "node:fs";
import { join, posix, resolve } from "node:path";
import type { Ignore } from "ignore";
import { compareText } from "../diagnostics/diagnostic.ts";
import { LIMITS } from "../limits.ts";
import { loadGlob, loadIgnore } from "../on-demand.ts";
import { appendedPaths, type Entry, targetsOf } from "../setup/entries.ts";
import type { Setup } from "../setup/setup.ts";
import { decode } from "./encoding.ts";
import { below, isWithin, projectPath, SETUP_FOLDER, UsageError, under } from "./paths.ts";
import type { OnAccess } from "./project-files.ts";

const PUBLISHED_DOT_FILES = [".well-known", ".htaccess", ".nojekyll"];
const MANIFEST =
  /^(?:package(?:-lock)?\.json|npm-shrinkwrap\.json|yarn\.lock|pnpm-(?:lock|workspace)\.yaml|bun\.lockb?|deno\.(?:jsonc?|lock)|composer\.(?:json|lock)|Gemfile(?:\.lock)?)$/;

/** No glob matches a name with one of these, such as macOS's `Icon\r`, and no walk lists it. */
const LINE_BREAK = /[\n\r\u2028\u2029]/;

type Keep = (path: string, isFolder: boolean) => boolean;

/**
 * The files below a folder, sorted. What `keep` refuses is never entered. A link is followed only if it stays in the
 * project or the folder, and does not lead back to a folder that the walk is already in.
 */
export function listFiles(root: string, folder: string, keep: Keep, onAccess?: OnAccess): string[] {
  const bounds = [root, realpathSync(resolve(root, folder))];
  let links = 0;

  function follow(link: string, around: string): Pick<Dirent, "isFile" | "isDirectory"> | undefined {
    onAccess?.(projectPath(root, link), "look");
    if (!existsSync(link)) return undefined;
    const real = realpathSync(link);
    if (!bounds.some((bound) => isWithin(".", projectPath(bound, real)))) return undefined;
    const stats = statSync(real);
    for (
      let above = around;
      stats.isDirectory() && above.length >= resolve(root, folder).length;
      above = join(above, "..")
    ) {
      if (isWithin(".", projectPath(real, realpathSync(above)))) return undefined;
    }
    // Folders that link to each other twice over hold no cycle, but more paths than any disk could.
    if (stats.isDirectory() && ++links > LIMITS.links) {
      throw new UsageError(`${folder} leads through more than ${LIMITS.links} links to folders.`);
    }
    return keep(projectPath(root, real), stats.isDirectory()) ? stats : undefined;
  }

  const found: string[] = [];
  const pending = [folder];
  for (const parent of pending) {
    const directory = resolve(root, parent);
    onAccess?.(parent, "list");
    for (const entry of entriesIn(directory)) {
      if (LINE_BREAK.test(entry.name)) continue;
      const path = under(parent, entry.name);
      const target = entry.isSymbolicLink() ? follow(join(directory, entry.name), directory) : entry;
      if (!target || !keep(path, target.isDirectory())) continue;
      if (target.isDirectory()) pending.push(path);
      else if (target.isFile()) found.push(path);
    }
  }
  return found.sort(compareText);
}

/** A folder may be gone by the time that the walk gets to it. */
function entriesIn(directory: string): Dirent[] {
  try {
    return readdirSync(directory, { withFileTypes: true });
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "ENOENT") return [];
    throw error;
  }
}

/** The files that an entry builds or copies. */
export function discoverEntry(root: string, entry: Entry, setup: Setup, onAccess?: OnAccess): string[] {
  return entry.only ? [entry.only] : listFiles(root, entry.source, keepFor(root, entry, setup, onAccess), onAccess);
}

/** Whether an entry takes a file below its source, or enters a folder. */
export function keepFor(root: string, entry: Entry, setup: Setup, onAccess?: OnAccess): Keep {
  const outputs = targetsOf(setup.entries).filter((target) => !isWithin(target, entry.source));
  const appended = appendedPaths(entry);
  const isIgnored = gitIgnores(root, entry.source, onAccess);
  return (path, isFolder) => {
    const name = posix.basename(path);
    if (name === "node_modules" || (name.startsWith(".") && !PUBLISHED_DOT_FILES.includes(name))) return false;
    if (isWithin(SETUP_FOLDER, path) || outputs.some((output) => isWithin(output, path))) return false;
    if (path === setup.tokenFile?.path && entry.source === ".") return false;
    if (appended.includes(path) || (name === path && MANIFEST.test(name))) return false;
    return !isIgnored(path, isFolder);
  };
}

/** The file system that globs are matched in. */
export interface GlobFiles {
  existsSync(path: string): boolean;
  lstatSync(path: string): unknown;
  readdirSync(path: string): unknown;
}

/** The files that globs from the config name. A folder's name stands for all that is in it. */
export function matchGlobs(
  root: string,
  patterns: readonly string[] = [],
  skip: readonly string[] = [],
  onAccess?: OnAccess,
  files: GlobFiles = { existsSync, lstatSync, readdirSync },
): string[] {
  if (!patterns.length) return [];
  const glob = loadGlob();
  // A name with accents may be saved composed or decomposed.
  const spellings = new Set(patterns.flatMap((it) => [it, it.normalize("NFC"), it.normalize("NFD")]));
  const expanded = [...spellings].flatMap((written) => {
    if (expandsTooFar(written))
      throw new UsageError(`The braces in the pattern "${written.slice(0, 100)}" expand too far.`);
    const pattern = posix.normalize(written.replaceAll("\\", "/"));
    const literal = files.existsSync(resolve(root, pattern)) ? glob.escapePath(pattern.replace(/\/$/, "")) : pattern;
    return [literal, `${literal}/**`];
  });
  const ignored = [...skip.map((folder) => `${glob.escapePath(folder)}/**`), "**/.git/**"];
  const depthOf = (path: string): number => path.split(/\bnode_modules(?=[\\/]|$)/).length - 1;
  // Naming a package does not name the packages that it depends on.
  const packageDepth = Math.max(...patterns.map(depthOf));
  const announcing = <Call>(call: (path: string, ...rest: never[]) => unknown, how: "list" | "look"): Call =>
    ((path: string, ...rest: never[]) => {
      onAccess?.(projectPath(root, path), how);
      return call(path, ...rest);
    }) as Call;
  const fs = {
    readdirSync: announcing<typeof readdirSync>(files.readdirSync, "list"),
    lstatSync: announcing<typeof lstatSync>(files.lstatSync, "look"),
  };
  const options = { cwd: root, dot: true, followSymbolicLinks: false, suppressErrors: true, fs };
  const found = glob.sync(expanded, {
    ...options,
    ignore: [...ignored, `**${"/node_modules/**".repeat(packageDepth + 1)}`],
  });
  // What is ignored is matched from the root down, and so misses paths that start above it.
  return found.map((path) => projectPath(root, path)).filter((path) => depthOf(path) <= packageDepth);
}

/** Whether a glob's `{a,b}` and `{1..9}` may stand for more patterns than there can be use for. */
function expandsTooFar(pattern: string): boolean {
  const sizeOf = (group: string): number => {
    const [, from, to] = /^\{(-?\d+)\.\.(-?\d+)/.exec(group) ?? [];
    return from ? Math.abs(Number(to) - Number(from)) + 1 : group.includes("..") ? 26 : group.split(",").length;
  };
  const count = (pattern.match(/\{[^{}]*/g) ?? []).reduce((product, group) => product * sizeOf(group), 1);
  return count > LIMITS.patterns || pattern.length > LIMITS.nameLength;
}

/** Applies each `.gitignore` from the root down, the deepest last, to what lies below the source. */
function gitIgnores(root: string, source: string, onAccess?: OnAccess): (path: string, isFolder: boolean) => boolean {
  const chains = new Map<string, [folder: string, rules: Ignore][]>();

  function chainFor(folder: string): [string, Ignore][] {
    let chain = chains.get(folder);
    if (!chain) {
      const isTop = folder === "." || (!isWithin(".", folder) && !isWithin(source, posix.dirname(folder)));
      const file = resolve(root, folder, ".gitignore");
      onAccess?.(under(folder, ".gitignore"), "look");
      // Like Git, this follows no link.
      const exists = lstatSync(file, { throwIfNoEntry: false })?.isFile();
      const rules = exists
        ? loadIgnore()({ ignorecase: false, allowRelativePaths: true }).add(decode(readFileSync(file)).text)
        : undefined;
      // A source that Git ignores was still asked for by name.
      if (rules && folder !== source && isWithin(folder, source)) rules.add(foldersDownTo(below(folder, source)));
      chain = [
        ...(isTop ? [] : chainFor(posix.dirname(folder))),
        ...(rules ? [[folder, rules] as [string, Ignore]] : []),
      ];
      chains.set(folder, chain);
    }
    return chain;
  }

  return (path, isFolder) =>
    chainFor(posix.dirname(path)).reduce((soFar, [folder, rules]) => {
      const { ignored, unignored } = rules.test(below(folder, path) + (isFolder ? "/" : ""));
      return ignored || (soFar && !unignored);
    }, false);
}

/** `!/a/` and `!/a/b/` for `a/b`. */
function foldersDownTo(path: string): string[] {
  const names = path.replace(/[[\]*?\\]/g, "\\$&").split("/");
  return names.map((_name, index) => `!/${names.slice(0, index + 1).join("/")}/`);
}
