import { posix } from "node:path";
import { invalidSetting } from "../../diagnostics/catalogue/setup.ts";
import { isWithin, projectPath } from "../../files/paths.ts";
import type { ProjectFiles, ReadOptions } from "../../files/project-files.ts";
import type { Report } from "../../style/nodes.ts";
import { comparePaths } from "../../symbols/order.ts";
import type { ProjectToken } from "../../symbols/tokens.ts";
import type { Config } from "../config.ts";
import type { JsonFile } from "../jsonc.ts";
import { readDocument, type TokenDocument } from "./documents.ts";
import { asHint } from "./json.ts";
import { leniently, readTokens } from "./read.ts";
import type { OpenSource } from "./resolver.ts";

const DEFAULT_PATH = "tokens.json";

/** All the token files, read as one. */
export interface TokenFile {
  /** The files that are part of the set-up alone, and so are not published. One may lie outside the root. */
  paths: string[];
  /** What each of the config's globs matched. */
  matches: Map<string, string[]>;
  tokens: Map<string, ProjectToken>;
  /** The tokens that have another value in a resolver's context, or Tokens Studio's theme, of this name. */
  inTheme(name: string): Map<string, ProjectToken>;
}

type Read = (path: string, options?: ReadOptions) => string | undefined;

/** The files that the config names, else the root's `tokens.json` if it holds tokens. */
export function loadTokenFile(
  config: JsonFile<Partial<Config>>,
  files: ProjectFiles,
  read: Read,
  onProblem: Report,
): TokenFile | undefined {
  const named = config.value.tokens ?? true;
  if (named === false) return undefined;
  const isConfigured = named !== true;
  // A file is read once for each theme.
  const reported = new Set<string>();
  const report: Report = (problem) => {
    const key = `${problem.at.path}:${problem.at.start}:${problem.message}`;
    if (!reported.has(key)) onProblem(problem);
    reported.add(key);
  };
  const opened = new Map<string, TokenDocument | undefined>();
  function open(path: string, mayLieOutside: boolean, isNamed: boolean, onFault = report): TokenDocument | undefined {
    const text = opened.has(path) ? undefined : read(path, { mayLieOutside });
    if (text !== undefined) opened.set(path, readDocument(path, text, isNamed, onFault));
    return opened.get(path);
  }

  const matches: TokenFile["matches"] = new Map();
  const patterns = isConfigured ? [named].flat() : [];
  const pathsFor = (pattern: string): string[] => {
    const path = files.spell(projectPath(files.root, pattern));
    if (!/[*?{[]/.test(pattern) && files.kindOf(path) !== "folder") return [path];
    matches.set(pattern, matchTokenFiles(files, pattern));
    return matches.get(pattern) ?? [];
  };
  const leftOut = new Set(patterns.flatMap((it) => (it.startsWith("!") ? pathsFor(it.slice(1)) : [])));
  const found = patterns.flatMap((pattern, index) => {
    if (pattern.startsWith("!")) return [];
    const paths = pathsFor(pattern).filter((path) => !leftOut.has(path));
    const own = paths.flatMap((path) => open(path, true, true) ?? []);
    const exists = paths.some((path) => opened.has(path));
    // One of several files may still be empty.
    if (!own.length && !(exists && patterns.length > 1)) {
      const fault = exists ? "holds no tokens in a format that Alchira reads" : "matches no file";
      report(invalidSetting(config.placeOf("tokens", index), "tokens", `names ${pattern}, which ${fault}`));
    }
    return own;
  });
  // A file that is named twice ranks by its last place.
  const documents = isConfigured
    ? [...new Set(found.reverse())].reverse()
    : [open(DEFAULT_PATH, false, false) ?? []].flat();
  if (!documents.length)
    return matches.size ? { paths: [], matches, tokens: new Map(), inTheme: () => new Map() } : undefined;

  // Many a `tokens.json` has a `value` in it. Unless the config names it, it fails no build and is still published.
  const isGuess = !isConfigured && documents.some(({ format }) => format === "value" || format === "resolver");
  const openSource: OpenSource = (written, missing) => {
    const path = files.spell(written);
    const isBeside = isConfigured && documents.some((it) => isWithin(posix.dirname(it.path), path));
    const document = open(path, isBeside, true, isGuess ? (problem) => report(asHint(problem)) : report);
    if (!opened.has(path)) missing();
    return document?.root;
  };
  function tokensFor(theme: string | undefined): Map<string, ProjectToken> {
    const reading = readTokens(documents, theme, openSource);
    const { tokens, problems } = isGuess ? leniently(reading) : reading;
    for (const problem of problems) report(problem);
    return new Map([...tokens].map(([name, { value, at }]) => [name, { name, value, at, everywhere: true }]));
  }

  const tokens = tokensFor(undefined);
  const hasThemes = documents.some(
    ({ path, format }) => format === "resolver" || `${path}${read(path)}`.includes("$themes"),
  );
  return {
    paths: isGuess ? [] : [...opened].flatMap(([path, document]) => (document ? path : [])),
    matches,
    tokens,
    inTheme: (theme) =>
      new Map(hasThemes ? [...tokensFor(theme)].filter(([name, { value }]) => tokens.get(name)?.value !== value) : []),
  };
}

export function isTokenFileName(path: string): boolean {
  return /\.(?:jsonc?|tokens)$/i.test(path);
}

function matchTokenFiles(files: ProjectFiles, pattern: string): string[] {
  return files.match(pattern).filter(isTokenFileName).sort(comparePaths);
}

/** Whether a token file has come or gone since the set-up was read. */
export function hasOtherMatches(loaded: TokenFile | undefined, files: ProjectFiles): boolean {
  return [...(loaded?.matches ?? [])].some(([glob, paths]) => `${matchTokenFiles(files, glob)}` !== `${paths}`);
}

/** The stylesheets' tokens over the files'. One that they set only under a condition keeps the file's value. */
export function withFileTokens(
  files: TokenFile | undefined,
  fromSheets: Map<string, ProjectToken>,
): Map<string, ProjectToken> {
  const tokens = new Map(files?.tokens);
  for (const [name, token] of fromSheets) if (token.everywhere || !tokens.has(name)) tokens.set(name, token);
  return tokens;
}
