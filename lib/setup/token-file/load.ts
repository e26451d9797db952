import { invalidSetting } from "../../diagnostics/catalogue/setup.ts";
import { projectPath } from "../../files/paths.ts";
import type { ProjectFiles, ReadOptions } from "../../files/project-files.ts";
import type { Report } from "../../style/nodes.ts";
import type { ProjectToken } from "../../symbols/tokens.ts";
import type { Config } from "../config.ts";
import type { JsonFile } from "../jsonc.ts";
import { readTokenFile } from "./read.ts";

const DEFAULT_PATH = "tokens.json";

export interface TokenFile {
  /** From the root. A configured file may lie outside it. */
  path: string;
  tokens: Map<string, ProjectToken>;
}

/** The file that the config names, else the root's `tokens.json` if it holds tokens. */
export function loadTokenFile(
  config: JsonFile<Partial<Config>>,
  { root, spell }: ProjectFiles,
  read: (path: string, options?: ReadOptions) => string | undefined,
  report: Report,
): TokenFile | undefined {
  const named = config.value.tokens;
  if (named === false) return undefined;
  const isConfigured = typeof named === "string";
  const path = isConfigured ? spell(projectPath(root, named)) : DEFAULT_PATH;
  const text = read(path, { mayLieOutside: isConfigured });
  const tokens = text === undefined ? undefined : readTokenFile(path, text, isConfigured, report);
  if (isConfigured && !tokens) {
    const fault = text === undefined ? "is not a file" : "holds no tokens in the W3C's format or in Clutter's";
    report(invalidSetting(config.placeOf("tokens"), "tokens", `names ${path}, which ${fault}`));
  }
  return tokens && { path, tokens };
}

/** The stylesheets' tokens over the file's. One that they set only under a condition keeps the file's value. */
export function withFileTokens(
  file: TokenFile | undefined,
  fromSheets: Map<string, ProjectToken>,
): Map<string, ProjectToken> {
  const tokens = new Map(file?.tokens);
  for (const [name, token] of fromSheets) if (token.everywhere || !tokens.has(name)) tokens.set(name, token);
  return tokens;
}
