import { posix } from "node:path";
import type { Tokens } from "../../scaffold/flavour/types.ts";
import { curlyQuoteInCss } from "../diagnostics/catalogue/files.ts";
import type { Problem } from "../diagnostics/problem.ts";
import { isWithin, SETUP_FOLDER } from "../files/paths.ts";
import type { ProjectFiles, ReadOptions } from "../files/project-files.ts";
import { withPlainSpaces } from "../scan/decode.ts";
import { curlyQuoteIn } from "../style/css-text.ts";
import type { ProjectHashrule } from "../style/hashrules.ts";
import { readSheet } from "../style/imports.ts";
import type { Report, StyleNode } from "../style/nodes.ts";
import { libraryName } from "../symbols/library.ts";
import { comparePaths } from "../symbols/order.ts";
import { findTokens, type ProjectToken, type TokenRule } from "../symbols/tokens.ts";
import type { LibraryName, SheetSymbol } from "../symbols/types.ts";
import { type Collection, readCollections } from "./collections.ts";
import { CONFIG_PATH, CONFIG_SCHEMA, type Config } from "./config.ts";
import { appendedPaths, bundledEntry, type Entry, type EntryOptions, resolveEntries } from "./entries.ts";
import { type Flavoured, flavourTokens, withFlavour } from "./flavour.ts";
import { type JsonFile, readJsonc } from "./jsonc.ts";
import { withThemes } from "./themes.ts";
import { loadTokenFile, type TokenFile, withFileTokens } from "./token-file/load.ts";
import { resolveVendors, type Vendors } from "./vendors.ts";

export const HASHRULES_PATH = `${SETUP_FOLDER}/hashrules.jsonc`;
const GLOBAL_SHEETS = ["at-rules", "constants", "elements", "extends"] as const;

export interface SetupOptions extends EntryOptions {
  debug?: boolean | undefined;
  strict?: boolean | undefined;
  cssOnly?: boolean | undefined;
  /** Entries with `draft: true` are built too. */
  drafts?: boolean | undefined;
  /** Settings that win over the config file's. */
  config?: Partial<Config>;
  /** A bundler reads the sources in place. It writes `outputs`, and its plugin adds to the config's globs. */
  bundler?: Record<"outputs" | "include" | "exclude", readonly string[]>;
  /** A bundler's own minifier will read the stylesheet. */
  secondPass?: boolean;
  /** The URL for a file that CSS refers to, where a server has its own routes for them. */
  assetUrl?: (path: string) => string;
}

/** Everything in a project but its sources, read and parsed. Any change to it makes a new one. */
export interface Setup extends Flavoured {
  options: SetupOptions;
  config: JsonFile<Partial<Config>>;
  entries: Entry[];
  collections: Collection[];
  salt: string;
  vendors: Vendors;
  sheets: Record<(typeof GLOBAL_SHEETS)[number], SheetSymbol>;
  /** Each entry's configured stylesheets. */
  appended: Map<Entry, SheetSymbol[]>;
  /** Lowest order first, as each may apply the ones before. */
  libraries: { name: LibraryName; nodes: StyleNode[] }[];
  tokenFile: TokenFile | undefined;
  /** Those of the global stylesheets and the token file. */
  projectTokens: Map<string, ProjectToken>;
  /** Every token in effect, the project's over the theme's and the flavour's. */
  tokens: Tokens;
  /** Those that are emitted only where they are used. */
  tokensOnDemand: Tokens;
  themeRules: TokenRule[];
  spell: ProjectFiles["spell"];
  /** Each file that was looked for, with its text if it exists. */
  texts: Map<string, string | undefined>;
  /** What was at each path that decided the entries, such as `src`. */
  kinds: Map<string, ReturnType<ProjectFiles["kindOf"]>>;
  problems: Problem[];
}

export function loadSetup(files: ProjectFiles, options: SetupOptions): Setup {
  const problems: Problem[] = [];
  const report: Report = (problem) => problems.push(problem);
  const texts = new Map<string, string | undefined>();
  const read = (path: string, how?: ReadOptions): string | undefined => {
    if (!texts.has(path)) texts.set(path, files.read(path, report, how));
    return texts.get(path);
  };
  const peek = (path: string): string | undefined =>
    files.read(path, () => {}, { mayLieOutside: true, isUnwatched: true });
  const kinds: Setup["kinds"] = new Map();
  const kindOf: ProjectFiles["kindOf"] = (path) => kinds.set(path, files.kindOf(path)).get(path);

  const written = readJsonc<Config>(CONFIG_PATH, read(CONFIG_PATH), CONFIG_SCHEMA, report);
  const config = { ...written, value: { ...written.value, ...options.config } };
  const packageJson = readPackageJson(read("package.json"));
  let entries = resolveEntries(config, options, { ...files, kindOf }, report);
  const collections = readCollections(config, { ...files, kindOf }, report);
  if (options.bundler) {
    const { outputs, include, exclude } = options.bundler;
    const outside = entries.map(({ only, source }) => only ?? source).filter((source) => !isWithin(".", source));
    config.value.include = [...(config.value.include ?? []), ...include, ...outside];
    config.value.exclude = [...(config.value.exclude ?? []), ...exclude];
    entries = [bundledEntry(entries, outputs)];
  }

  const { spell } = files;
  const libraryPaths = new Set(files.libraries());
  const standsAlone = (path: string): boolean =>
    libraryPaths.has(path) || GLOBAL_SHEETS.some((name) => posix.basename(path) === `#${name}.css`);
  const sheetAt = (path: string): SheetSymbol => {
    const nodes = readSheet(path, { read, spell, standsAlone, report });
    return { kind: "sheet", name: path, at: { path, start: 0, end: 0 }, nodes };
  };
  const globalSheets = GLOBAL_SHEETS.map((name) => [name, sheetAt(`${SETUP_FOLDER}/#${name}.css`)] as const);
  // These belong to the source, which the user may have put outside the project.
  for (const path of entries.flatMap(appendedPaths)) read(path, { mayLieOutside: !isWithin(".", path) });
  const appended = new Map(entries.map((entry) => [entry, appendedPaths(entry).map(sheetAt)]));
  const libraries = [...libraryPaths]
    .map(libraryName)
    .sort((a, b) => a.order - b.order || Number(b.fromFlavour) - Number(a.fromFlavour) || comparePaths(a.path, b.path))
    .map((name) => ({ name, nodes: readSheet(name.path, { read, spell, standsAlone, report, lenient: true }) }));

  const tokenFile = loadTokenFile(config, files, read, report);
  const sheetTokens = findTokens(globalSheets.flatMap(([, { nodes }]) => nodes));
  const projectTokens = withFileTokens(tokenFile, sheetTokens);
  const tokens = new Map(flavourTokens(config.value));
  for (const { name, value } of tokenFile?.tokens.values() ?? []) tokens.set(name, value);
  const tokensOnDemand = new Map(tokens);
  for (const { name, value, everywhere } of sheetTokens.values()) {
    tokens.set(name, value);
    if (everywhere) tokensOnDemand.delete(name);
  }

  return {
    options,
    config,
    entries,
    collections,
    salt: config.value.salt ?? (typeof packageJson.name === "string" ? packageJson.name : "alchira"),
    vendors: resolveVendors(config, { root: files.root, read, peek }, report),
    ...withFlavour(config, { hashrules: readHashrules(read(HASHRULES_PATH), report), projectTokens, tokens }, report),
    sheets: Object.fromEntries(globalSheets) as Setup["sheets"],
    appended,
    libraries,
    tokenFile,
    projectTokens,
    ...withThemes(config, { projectTokens, tokens, tokensOnDemand, tokenFile }, report),
    spell,
    texts,
    kinds,
    problems,
  };
}

function readHashrules(text: string | undefined, report: Report): ProjectHashrule[] {
  const one = { type: "string" } as const;
  const schema = { type: "object", additionalProperties: { anyOf: [one, { type: "array", items: one }] } } as const;
  const file = readJsonc<Record<string, string | string[]>>(HASHRULES_PATH, text, schema, report);
  return file.keys().flatMap(([name, at]) => {
    const [condition, ...others] = [file.value[name] ?? []].flat();
    if (typeof condition !== "string") return [];
    if (curlyQuoteIn(condition) >= 0) report(curlyQuoteInCss(at));
    return [
      { name: name.normalize("NFC"), text: withPlainSpaces(condition), alternatives: others.map(withPlainSpaces), at },
    ];
  });
}

/** A broken package.json is npm's to report. */
function readPackageJson(text: string | undefined): { name?: unknown } {
  try {
    return JSON.parse(text?.replace(/^\uFEFF/, "") ?? "{}") ?? {};
  } catch {
    return {};
  }
}
