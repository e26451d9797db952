import { invalidSetting } from "../diagnostics/catalogue/setup.ts";
import type { Place } from "../diagnostics/problem.ts";
import { isWithin, projectPath, SETUP_FOLDER } from "../files/paths.ts";
import type { ProjectFiles } from "../files/project-files.ts";
import { HTML_HOST, hostFor } from "../scan/hosts/hosts.ts";
import type { Report } from "../style/nodes.ts";
import type { Config } from "./config.ts";
import { type Entry, type Reading, readingOf } from "./entries.ts";
import type { JsonFile } from "./jsonc.ts";

export const MARKDOWN_FILE = /\.(?:md|markdown)$/i;

export const DATA_FOLDER = `${SETUP_FOLDER}/data`;
/** The end of `alchira/data/team.yaml`. Editors' own files start with a dot, `#` or `~`. */
const DATA_FILE = /^\/[^./#~][^/]*\.(?:jsonc?|ya?ml)$/i;

/** A folder of Markdown files, each of which becomes a page. */
export interface Collection {
  name: string;
  source: string;
  layout: string;
  sort: string | undefined;
  placeOf(key: "source" | "layout" | "sort"): Place;
}

export function readCollections(
  config: JsonFile<Partial<Config>>,
  { root, spell, kindOf }: ProjectFiles,
  report: Report,
): Collection[] {
  const { site, collections = {}, proxymap = [] } = config.value;
  const sources = proxymap.map(({ source }) => spell(projectPath(root, source)));
  if (site !== undefined && !(/^https?:\/\/[^?#\s]+$/i.test(site) && URL.canParse(site)))
    report(invalidSetting(config.placeOf("site"), "site", "must be a URL such as https://example.com"));
  if (!sources.length && Object.keys(collections).length) sources.push(kindOf("src") === "folder" ? "src" : ".");
  const found = Object.entries(collections).map(([name, { source, layout, sort }]): Collection => {
    const placeOf = (key: string): Place => config.placeOf("collections", name, key);
    const folder = spell(projectPath(root, source));
    const refuse = (reason: string): void => report(invalidSetting(placeOf("source"), "source", reason));
    if (kindOf(folder) !== "folder") refuse(`names ${folder}, which is no folder`);
    else if (!sources.some((it) => isWithin(it, folder) || isWithin(folder, it)))
      refuse(`must lie in a folder that is built: ${sources.join(", ")}`);
    if (name === "url" || !/^[\p{L}\p{M}\p{N}_-]+$/u.test(name))
      report(invalidSetting(config.placeOf("collections", name), name, "cannot be a collection's name"));
    return { name: name.normalize(), source: folder, layout, sort, placeOf };
  });
  // Where one folder lies in another, the inner one takes its files.
  return found.sort((a, b) => b.source.length - a.source.length);
}

/** The collection that a file is an entry of. */
export function collectionOf({ collections }: { collections: Collection[] }, path: string): Collection | undefined {
  return collections.length && MARKDOWN_FILE.test(path)
    ? collections.find((it) => isWithin(it.source, path))
    : undefined;
}

export function isDataFile(path: string): boolean {
  return path.startsWith(DATA_FOLDER) && DATA_FILE.test(path.slice(DATA_FOLDER.length));
}

/** Whether a file is an entry or a data file, and so counts even if it holds no Alchira syntax. */
export function isPageInput(setup: { collections: Collection[] }, path: string): boolean {
  return isDataFile(path) || collectionOf(setup, path) !== undefined;
}

/** How an entry is scanned: as Markdown, also where the config's `extensions` leave that out. */
export function entryReading({ entries }: { entries: readonly Entry[] }, path: string): Reading {
  return { classAttributes: [], classFunctions: [], ...readingOf(entries, path), host: hostFor(path) ?? HTML_HOST };
}
