import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { join, posix } from "node:path";
import { gitIgnores } from "../files/git-ignore.ts";
import { listFiles } from "../files/list-files.ts";
import { SETUP_FOLDER } from "../files/paths.ts";
import type { Draft } from "./draft.ts";

/** Folders that tools write, for a project whose `.gitignore` does not say so. */
const OF_TOOLS = /^(?:node_modules|\.(?:git|alchira|astro|next|nuxt|output|svelte-kit|vercel|yarn|venv|cache))$/;
/** `a.min.js`, `a.js.map`, lock files, pictures, fonts and the like. */
const NOT_WRITTEN_BY_HAND =
  /\.(?:min\.\w+|map|lockb?|png|jpe?g|gif|webp|avif|ico|woff2?|[ot]tf|pdf|mp[34]|zip)$|-lock\./i;

/** The files that a person may have written. A folder that Git ignores is not among them. */
export function writtenFiles({ root }: Draft): string[] {
  const isIgnored = gitIgnores(root, ".");
  return listFiles(root, ".", (path, isFolder) => {
    const name = posix.basename(path);
    const isOfTools = (): boolean => OF_TOOLS.test(name) || path === SETUP_FOLDER || holdsPackages(join(root, path));
    const isSkipped = isFolder ? isOfTools() : NOT_WRITTEN_BY_HAND.test(name);
    return !isSkipped && !isIgnored(path, isFolder);
  });
}

/** Composer's, Bundler's or Go's `vendor`, or a Python environment. */
function holdsPackages(folder: string): boolean {
  const signs = folder.endsWith("vendor") ? ["autoload.php", "bundle", "modules.txt"] : ["pyvenv.cfg"];
  return signs.some((name) => existsSync(join(folder, name)));
}

/** The paths below the root that differ from the last commit. None outside a repository, or without Git. */
export function uncommitted(root: string): string[] {
  const options = { cwd: root, encoding: "utf8", maxBuffer: Number.POSITIVE_INFINITY } as const;
  const { stdout } = spawnSync("git", ["status", "--porcelain", "--no-renames", "-z", "--", "."], options);
  const paths = (stdout ?? "").split("\0").map((line) => line.slice("?? ".length));
  return paths.filter((path) => path && !/(?:^|\/)node_modules\/?$/.test(path));
}
