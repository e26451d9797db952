import { posix } from "node:path";
import { gitIgnores } from "../files/git-ignore.ts";
import { type Keep, listFiles } from "../files/list-files.ts";
import { isWithin, SETUP_FOLDER } from "../files/paths.ts";
import type { OnAccess } from "../files/project-files.ts";
import { appendedPaths, type Entry, targetsOf } from "../setup/entries.ts";
import type { Setup } from "../setup/setup.ts";

const PUBLISHED_DOT_FILES = [".well-known", ".htaccess", ".nojekyll"];
/** A package manager's files, such as `package.json` or `yarn.lock`. At the project's root they are not copied. */
const PACKAGE_FILE =
  /^(?:package(?:-lock)?\.json|npm-shrinkwrap\.json|yarn\.lock|pnpm-(?:lock|workspace)\.yaml|bun\.lockb?|deno\.(?:jsonc?|lock)|composer\.(?:json|lock)|Gemfile(?:\.lock)?)$/;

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
    if (entry.source === "." && setup.tokenFile?.paths.includes(path)) return false;
    if (appended.includes(path) || (name === path && PACKAGE_FILE.test(name))) return false;
    return !isIgnored(path, isFolder);
  };
}
