import { posix } from "node:path";
import { invalidSetting } from "../diagnostics/catalogue/setup.ts";
import { below, isWithin, projectPath, SETUP_FOLDER, STATE_FOLDER, UsageError, under } from "../files/paths.ts";
import type { ProjectFiles } from "../files/project-files.ts";
import { type Host, HTML_HOST, hostFor, NO_HOST } from "../scan/hosts/hosts.ts";
import { languageOf } from "../scan/strings/languages.ts";
import type { Report } from "../style/nodes.ts";
import type { Config, ProxyConfig } from "./config.ts";
import type { JsonFile } from "./jsonc.ts";

/** One source folder, and where it is built to. Paths are from the project root. */
export interface Entry {
  source: string;
  /** The one file to build, where not the whole folder. */
  only?: string;
  target: string;
  /** From the target. */
  stylesheet: string;
  /** The extensions to compile, with their dot, each with its class attributes. By default, every host's. */
  extensions?: Map<string, string[]>;
  classFunctions?: string[];
  /** Jekyll builds the site from the target. */
  isForJekyll?: boolean;
  /** Set where a bundler reads the whole root in place: the entries that this one stands for, and what is written. */
  bundled?: { parts: Entry[]; outputs: string[] };
}

export interface EntryOptions {
  source?: string | undefined;
  out?: string | undefined;
}

/** Where files from outside the source go, if the CSS refers to them. */
export const ASSET_FOLDER = "alchira-assets";

/** The command line's source and output over the config's, and the defaults below both. */
export function resolveEntries(
  config: JsonFile<Partial<Config>>,
  options: EntryOptions,
  files: ProjectFiles,
  report: Report,
): Entry[] {
  const toPath = (path: string): string => files.spell(projectPath(files.root, path));

  function toEntry({ source, target = "dist", stylesheet = "alchira.css", extensions }: ProxyConfig, index = 0): Entry {
    const name = posix.normalize(stylesheet.replaceAll("\\", "/").replace(/^\/+/, ""));
    const isFileName = isWithin(".", name) && name !== "." && !name.endsWith("/");
    if (!isFileName)
      report(
        invalidSetting(
          config.placeOf("proxymap", index, "stylesheet"),
          "stylesheet",
          "must name a file inside the target",
        ),
      );
    const watched = Object.entries(extensions ?? {}).map(([extension, value]): [string, string[]] => [
      extension.toLowerCase().replace(/^\*?\.?/, "."),
      Array.isArray(value) ? value : (value.watch ?? []),
    ]);
    return {
      source: toPath(source),
      target: toPath(target),
      stylesheet: isFileName ? name : "alchira.css",
      ...(watched.length > 0 && { extensions: new Map(watched) }),
      ...(config.value.classFunctions && { classFunctions: config.value.classFunctions }),
    };
  }

  let entries = (config.value.proxymap ?? []).map(toEntry);
  if (options.source !== undefined) {
    const source = toPath(options.source);
    const same = entries.filter((entry) => entry.source === source);
    const around = entries.find((entry) => isWithin(entry.source, source));
    entries = same.length ? same : [{ ...(around ?? toEntry({ source })), source }];
  } else if (!entries.length) {
    entries = [toEntry({ source: files.kindOf("src") === "folder" ? "src" : "." })];
  }
  if (options.out !== undefined && entries.length > 1) {
    throw new UsageError("The config has several proxymap entries, so --out needs a source to say which is meant.");
  }
  return entries.map((entry) => ({
    ...entry,
    ...(options.out !== undefined && { target: toPath(options.out) }),
    ...(files.kindOf(entry.source) === "file"
      ? { source: posix.dirname(entry.source), only: entry.source }
      : hasJekyllConfig(entry.source, files) && { isForJekyll: true }),
  }));
}

function hasJekyllConfig(source: string, files: ProjectFiles): boolean {
  return [source, "."].some((folder) => files.kindOf(under(folder, "_config.yml")) === "file");
}

/** A bundler has one stylesheet, and may import any file, so a project's entries become one. */
export function bundledEntry(parts: Entry[], outputs: readonly string[]): Entry {
  const bundled = { parts, outputs: [...parts.map(({ target }) => target), ...outputs].filter((it) => it !== ".") };
  return { source: ".", target: STATE_FOLDER, stylesheet: "alchira.css", bundled };
}

/** What builds write, and so must not read. */
export function targetsOf(entries: readonly Entry[]): string[] {
  return entries.flatMap(({ target, bundled }) => bundled?.outputs ?? target);
}

export function stylesheetPath({ target, stylesheet }: Entry): string {
  return under(target, stylesheet);
}

/** The file in the source that is appended to the stylesheet. */
export function appendedPath({ source, stylesheet }: Entry): string {
  return under(source, stylesheet);
}

/** The appended files of an entry, which under a bundler may stand for several. */
export function appendedPaths(entry: Entry): string[] {
  // With `--css-only`, the stylesheet may be written to the source folder.
  const parts = (entry.bundled?.parts ?? [entry]).filter(({ source, target }) => source !== target);
  return [...new Set(parts.map(appendedPath))];
}

/** Whether a file has a place in the entry's mirror of its source. */
export function isMirrored({ source }: Entry, path: string): boolean {
  return isWithin(source, path) && !/(?:^|\/)node_modules\//.test(below(source, path)) && !isWithin(SETUP_FOLDER, path);
}

/** Where a project file ends up. One from outside the project stays where it is. */
export function outputPath(entry: Entry, path: string): string {
  if (entry.bundled) return path;
  if (isMirrored(entry, path)) return under(entry.target, below(entry.source, path));
  return isWithin(".", path) ? under(entry.target, `${ASSET_FOLDER}/${path}`) : path;
}

export interface Reading {
  host: Host;
  classAttributes: string[];
  classFunctions: string[];
}

/** How a file is to be scanned. Undefined for one that is only copied. */
export function readingOf(entries: readonly Entry[], path: string): Reading | undefined {
  const parts = entries[0]?.bundled?.parts ?? entries;
  const { extensions } = parts.find((entry) => isMirrored(entry, path)) ?? {};
  const reading = (host: Host | undefined, classAttributes: string[] = []): Reading | undefined =>
    host || languageOf(path)
      ? { host: host ?? NO_HOST, classAttributes, classFunctions: parts[0]?.classFunctions ?? [] }
      : undefined;
  const host = hostFor(path);
  // `extensions` lists class attributes, which CSS has none of, so a stylesheet is compiled without being listed.
  if (!extensions || /\.css$/i.test(path)) return reading(host);
  const listed = [...extensions].filter(([extension]) => path.toLowerCase().endsWith(extension));
  return reading(
    listed.length ? (host ?? HTML_HOST) : undefined,
    listed.flatMap(([, names]) => names),
  );
}

/** Whether a file has a host, and so may be changed. Any other is at most searched for loads as written. */
export function isCompiled(entries: readonly Entry[], path: string): boolean {
  const host = readingOf(entries, path)?.host;
  return host !== undefined && host !== NO_HOST;
}
