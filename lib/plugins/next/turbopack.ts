import { projectPath } from "../../files/paths.ts";
import { hash } from "../../link/names.ts";
import { MERGE_ID } from "../../scan/language/merge-imports.ts";
import { mergeStubFile } from "../merge/stub.ts";
import { type PluginSession, STYLESHEET_ID } from "../shared/plugin-session.ts";
import type { LoaderOptions } from "../webpack/loader.ts";
import { LOADER, writeStubStylesheet } from "../webpack/sessions.ts";
import { nextIsAtLeast } from "./version.ts";

type Rules = Record<string, unknown>;

export interface TurbopackConfig {
  rules?: Rules;
  resolveAlias?: Record<string, unknown>;
}

const EXTENSIONS = ["js", "mjs", "cjs", "jsx", "ts", "mts", "cts", "tsx", "md", "mdx", "css"];

export function forTurbopack(turbopack: TurbopackConfig | undefined, session: PluginSession): TurbopackConfig {
  // Turbopack's cache would miss a new top-level folder, so the stub holds a hash of the list of sources.
  writeStubStylesheet(session, hash(session.sourcePaths().join("\n")));
  const options: LoaderOptions = { settings: session.settings, standsAlone: true };
  const loaders = [{ loader: LOADER, options }];
  const { rules = {}, resolveAlias } = turbopack ?? {};
  return {
    ...turbopack,
    resolveAlias: {
      ...resolveAlias,
      [STYLESHEET_ID]: `./${projectPath(".", session.stylesheetFile)}`,
      [MERGE_ID]: `./${projectPath(".", mergeStubFile(session))}`,
    },
    rules: nextIsAtLeast(16) ? withConditions(rules, loaders, session) : withGlobs(rules, loaders),
  };
}

function withConditions({ "*": general = [], ...rules }: Rules, loaders: object[], session: PluginSession): Rules {
  const isSource = { path: new RegExp(`\\.(?:${EXTENSIONS.join("|")})$`) };
  const included = session.includedPackages().map((name) => ({ path: `**/node_modules/${name}/**` }));
  const rule = { condition: { all: [isSource, { any: [{ not: "foreign" }, ...included] }] }, loaders };
  return { "*": [rule, general].flat(), ...rules };
}

/** Next.js 15 has one rule for each glob. Packages in `transpilePackages` do not count as foreign. */
function withGlobs(rules: Rules, loaders: object[]): Rules {
  return { [`*.{${EXTENSIONS}}`]: { foreign: false, default: { loaders } }, ...rules };
}
