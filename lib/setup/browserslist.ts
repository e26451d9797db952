import { createRequire } from "node:module";
import { dirname, resolve } from "node:path";
import type Browserslist from "browserslist";
import type { Targets } from "../../vendor/types.ts";
import { loadLightning } from "../emit/load-lightning.ts";
import { under } from "../files/paths.ts";
import type { ReadOptions } from "../files/project-files.ts";

export interface ConfigFiles {
  /** Absolute. */
  root: string;
  /** Reads a file as part of the set-up. */
  read(path: string, how?: ReadOptions): string | undefined;
  /** Reads a file above the project, which is not part of the set-up. */
  peek(path: string): string | undefined;
}

/** A browserslist config, as it is written. */
export interface FoundConfig {
  /** From the root. */
  path: string;
  /** The text of a config file, or the value in a `package.json`. */
  content: { text: string } | { value: unknown };
}

/** Every mode uses the production targets, so that development shows what ships. */
const ENVIRONMENT = "production";
const ABOVE: ReadOptions = { mayLieOutside: true, isQuiet: true };
const STATS_FILE = "browserslist-stats.json";

const loadBrowserslist = (): typeof Browserslist => createRequire(import.meta.url)("browserslist");

/** The nearest browserslist config: the project's own, or else one in a folder above it, as in a monorepo. */
export function findConfig(files: ConfigFiles): FoundConfig | undefined {
  for (const path of nearestFirst(files.root, [".browserslistrc", "browserslist", "package.json"])) {
    const text = textAt(files, path);
    const content = text !== undefined && (path.endsWith("package.json") ? inPackage(text) : { text });
    if (!content) continue;
    // From now on, a change to this file is a change to the set-up.
    files.read(path, ABOVE);
    return { path, content };
  }
  return undefined;
}

/** Undefined if the config has no queries, or they select nothing. Throws if browserslist refuses it. */
export function targetsFor(
  { path, content }: FoundConfig,
  files: ConfigFiles,
  onNone?: () => void,
): Targets | undefined {
  const config = "text" in content ? loadBrowserslist().parseConfig(withoutMark(content.text)) : content.value;
  const sections = typeof config === "string" || Array.isArray(config) ? { defaults: config } : config;
  const { [ENVIRONMENT]: production, defaults } = sections as Record<string, string | string[] | undefined>;
  const queries = production ?? defaults;
  if (!queries?.length) return undefined;
  // A shared config may ask for the statistics too.
  const stats = /\b(?:my\s+stats|extends)\b/i.test(String(queries)) ? readStats(files) : {};
  // `extends` finds its package from `path`.
  const options = { path: dirname(resolve(files.root, path)), env: ENVIRONMENT, ...(stats && { stats }) };
  const browsers = loadBrowserslist()(queries, options);
  if (browsers.length) return loadLightning().browserslistToTargets(browsers);
  onNone?.();
  return undefined;
}

/** Targets that cover both: each browser's older version. */
export function widen(targets: Targets, more: Targets = {}): Targets {
  const widened: Record<string, number> = { ...targets };
  for (const [browser, version] of Object.entries(more))
    widened[browser] = Math.min(version, widened[browser] ?? version);
  return widened;
}

function readStats(files: ConfigFiles): Browserslist.Stats | undefined {
  const path = nearestFirst(files.root, [STATS_FILE]).find((it) => textAt(files, it) !== undefined);
  try {
    return path && JSON.parse(withoutMark(files.read(path, ABOVE) ?? ""));
  } catch {
    throw new Error(`${path} is not valid JSON`);
  }
}

/** The paths from the root of files with these names, in the root and in each folder above it. */
function nearestFirst(root: string, names: string[]): string[] {
  const folders = ["."];
  for (let folder = root; dirname(folder) !== folder; folder = dirname(folder)) {
    folders.push(under(folders.at(-1) ?? ".", ".."));
  }
  return folders.flatMap((folder) => names.map((name) => under(folder, name)));
}

function textAt({ read, peek }: ConfigFiles, path: string): string | undefined {
  return path.startsWith("../") ? peek(path) : read(path);
}

function inPackage(text: string): { value: unknown } | undefined {
  try {
    const value: unknown = text.includes('"browserslist"') && JSON.parse(withoutMark(text)).browserslist;
    return value ? { value } : undefined;
  } catch {
    return undefined;
  }
}

const withoutMark = (text: string): string => text.replace(/^\uFEFF/, "");
