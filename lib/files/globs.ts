import { existsSync, lstatSync, readdirSync } from "node:fs";
import { posix, resolve } from "node:path";
import { LIMITS } from "../limits.ts";
import { loadGlob } from "../on-demand.ts";
import { projectPath, UsageError } from "./paths.ts";
import type { OnAccess } from "./project-files.ts";
import { spellOnDisk } from "./spelling.ts";

/** The file system that globs are matched in. */
export interface GlobFiles {
  existsSync(path: string): boolean;
  lstatSync(path: string): unknown;
  readdirSync(path: string): unknown;
  spell?(root: string, path: string): string;
}

/** Brackets that the author escaped, as in `\(site\)` or `\[slug\]`. Any other backslash is Windows' separator. */
const ESCAPED_GROUP = /\\([([][^\\/]*)\\([)\]])/g;
/** Parentheses that are part of a name: `(site)`, but not a choice, `(a|b)`, or an extended glob, `!(draft)`. */
const NAME_IN_PARENTHESES = /(?<![?*+@!])\(([^()|/]*)\)/g;

/** The files that globs from the config name. A folder's name stands for all that is in it. */
export function matchGlobs(
  root: string,
  patterns: readonly string[] = [],
  skip: readonly string[] = [],
  onAccess?: OnAccess,
  files: GlobFiles = { existsSync, lstatSync, readdirSync, spell: spellOnDisk },
): string[] {
  if (!patterns.length) return [];
  const glob = loadGlob();
  // A name with accents may be saved composed or decomposed.
  const spellings = new Set(patterns.flatMap((it) => [it, it.normalize("NFC"), it.normalize("NFD")]));
  const expanded = [...spellings].flatMap((written) => {
    if (expandsTooFar(written))
      throw new UsageError(`The braces in the pattern "${written.slice(0, 100)}" expand too far.`);
    const typed = posix.normalize(written.replace(ESCAPED_GROUP, "$1$2").replaceAll("\\", "/"));
    const pattern = files.spell?.(root, typed) ?? typed;
    const exists = files.existsSync(resolve(root, pattern));
    const readings = exists ? [glob.escapePath(pattern.replace(/\/$/, ""))] : readingsOf(pattern);
    return readings.flatMap((it) => [it, `${it}/**`]);
  });
  const ignored = [...skip.map((folder) => `${glob.escapePath(folder)}/**`), "**/.git/**"];
  const depthOf = (path: string): number => path.split(/\bnode_modules(?=[\\/]|$)/).length - 1;
  // A pattern enters only as many levels of `node_modules` as it names, so a package's own dependencies stay out.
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
  // fast-glob's `ignore` misses paths that start with `../`, so the depth is checked again.
  return found.map((path) => projectPath(root, path)).filter((path) => depthOf(path) <= packageDepth);
}

/**
 * Routers give folders names such as `(site)` and `[...slug]`. Square brackets may also be a class of characters, so
 * they are read both ways. A class of one character escapes in every part of a pattern, which a backslash does not.
 */
function readingsOf(pattern: string): string[] {
  const readings = new Set([pattern, pattern.replace(/[[\]]/g, "[\\$&]")]);
  return [...readings].map((it) => it.replace(NAME_IN_PARENTHESES, "[(]$1[)]"));
}

/** Whether a glob's `{a,b}` and `{1..9}` may expand to more patterns than the limit allows. */
function expandsTooFar(pattern: string): boolean {
  const sizeOf = (group: string): number => {
    const [, from, to] = /^\{(-?\d+)\.\.(-?\d+)/.exec(group) ?? [];
    return from ? Math.abs(Number(to) - Number(from)) + 1 : group.includes("..") ? 26 : group.split(",").length;
  };
  const count = (pattern.match(/\{[^{}]*/g) ?? []).reduce((product, group) => product * sizeOf(group), 1);
  return count > LIMITS.patterns || pattern.length > LIMITS.nameLength;
}
