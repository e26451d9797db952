import { existsSync, realpathSync } from "node:fs";
import { dirname, join, relative, resolve } from "node:path";
import { projectPath, SETUP_FOLDER } from "../../files/paths.ts";
import type { Options } from "../options.ts";
import { type Alias, bundlerAliases } from "../outside/aliases.ts";

/** A plugin's options with the bundler's paths filled in. It is JSON, so that another process can open the same project. */
export interface Settings {
  /** Absolute, with links followed. Other paths start from it. */
  root: string;
  outputs: string[];
  include: string[];
  exclude: string[];
  debug: boolean;
  strict: boolean;
  /** Absent where the config decides. */
  library?: boolean;
  aliases: Alias[];
}

/** The package at the start of a pattern: `ui-kit` in `ui-kit/src`, `@acme/ui` in `@acme/ui/src`. */
const PACKAGE_NAME = /^(?:@[\w.-]+\/)?\w[\w.-]*/;

/** `outputs` are what the bundler writes or copies as it is, absolute or from its root. `alias` is its own setting. */
export function settingsFor(
  options: Options,
  bundlerRoot: string,
  outputs: (string | false | undefined)[] = [],
  alias?: unknown,
): Settings {
  const root = followLinks(
    options.root === undefined ? findRoot(resolve(bundlerRoot)) : resolve(bundlerRoot, options.root),
  );
  return {
    root,
    outputs: outputs.flatMap((path) => (path ? projectPath(root, followLinks(resolve(bundlerRoot, path))) : [])),
    include: [options.include ?? []].flat().map((pattern) => inPackage(root, pattern) ?? pattern),
    exclude: [options.exclude ?? []].flat(),
    debug: options.debug ?? false,
    strict: options.strict ?? false,
    ...(options.library !== undefined && { library: options.library }),
    aliases: bundlerAliases(alias, bundlerRoot),
  };
}

/** A bundler's root may be a folder such as `src`, below the package that has the setup folder. */
function findRoot(bundlerRoot: string): string {
  const has = (name: string) => (folder: string) => existsSync(join(folder, name));
  const packageFolder = foldersUp(bundlerRoot).find(has("package.json"));
  return packageFolder && !has(SETUP_FOLDER)(bundlerRoot) && has(SETUP_FOLDER)(packageFolder)
    ? packageFolder
    : bundlerRoot;
}

/** `ui-kit/src` as `node_modules/ui-kit/src`, wherever Node would find the package. */
function inPackage(root: string, pattern: string): string | undefined {
  const [name] = PACKAGE_NAME.exec(pattern) ?? [];
  if (!name || existsSync(join(root, name))) return undefined;
  const folder = foldersUp(root).find((it) => existsSync(join(it, "node_modules", name)));
  return folder && `${projectPath(root, join(folder, "node_modules"))}/${pattern}`;
}

function foldersUp(folder: string): string[] {
  return folder === dirname(folder) ? [folder] : [folder, ...foldersUp(dirname(folder))];
}

/** The real path of something that need not exist yet. */
export function followLinks(path: string): string {
  const existing = foldersUp(path).find(existsSync);
  return existing ? join(realpathSync(existing), relative(existing, path)) : path;
}
