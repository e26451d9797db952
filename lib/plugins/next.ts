import { projectPath } from "../files/paths.ts";
import { hash } from "../link/names.ts";
import type { Options } from "./options.ts";
import { type PluginSession, STYLESHEET_ID } from "./shared/plugin-session.ts";
import { forRequire } from "./shared/require.ts";
import { settingsFor } from "./shared/settings.ts";
import type { Compiler } from "./webpack/compiler.ts";
import type { LoaderOptions } from "./webpack/loader.ts";
import { applyPlugin } from "./webpack/plugin.ts";
import { LOADER, sessionFor, writeStubStylesheet } from "./webpack/sessions.ts";

export type { Options };

interface WebpackConfig {
  plugins?: unknown[];
}

/** The part of Next's config that is read or extended. */
interface NextConfig {
  distDir?: string;
  transpilePackages?: string[];
  turbopack?: { rules?: Record<string, unknown>; resolveAlias?: Record<string, unknown> };
  webpack?: ((config: WebpackConfig, context: unknown) => WebpackConfig) | null;
  experimental?: { useLightningcss?: boolean; lightningCssFeatures?: { include?: string[]; exclude?: string[] } };
}

/** `.js`, `.mts`, `.cjs`, `.tsx`, `.md`, `.mdx`, `.css` and the like. */
const SOURCE = /\.(?:[cm]?[jt]s|[jt]sx|mdx?|css)$/;
/** Features whose rewriting for older browsers, by Lightning CSS, would change what the stylesheet does. */
const HARMFUL_LOWERING = ["light-dark", "logical-properties", "dir-selector"];

/** Wraps a Next.js config, or a function that gives one. Import `virtual:alchira.css` in the root layout. */
export default function alchira<Config extends object = object>(config?: Config, options: Options = {}): Config {
  if (typeof config !== "function") return extend(config ?? {}, options) as Config;
  const make = config as (...args: unknown[]) => NextConfig | Promise<NextConfig>;
  return (async (...args: unknown[]) => extend(await make(...args), options)) as Config;
}

function extend(config: NextConfig, options: Options): NextConfig {
  const skipped = [config.distDir ?? ".next", "out", "public"];
  const session = sessionFor(settingsFor(options, ".", skipped));
  const packages = session.includedPackages();
  const hasLightning = process.env.TURBOPACK || config.experimental?.useLightningcss;
  return {
    ...config,
    ...(packages.length > 0 && { transpilePackages: [...(config.transpilePackages ?? []), ...packages] }),
    ...(hasLightning && { experimental: withoutHarmfulLowering(config.experimental) }),
    turbopack: forTurbopack(config.turbopack, session),
    webpack(given, context) {
      const result = config.webpack ? config.webpack(given, context) : given;
      const plugin = { apply: (compiler: Compiler) => applyPlugin(compiler, session) };
      return { ...result, plugins: [...(result.plugins ?? []), plugin] };
    },
  };
}

function withoutHarmfulLowering(experimental: NextConfig["experimental"]): NextConfig["experimental"] {
  const features = experimental?.lightningCssFeatures;
  const exclude = [...(features?.exclude ?? []), ...HARMFUL_LOWERING.filter((it) => !features?.include?.includes(it))];
  return { ...experimental, lightningCssFeatures: { ...features, exclude } };
}

function forTurbopack(turbopack: NextConfig["turbopack"], session: PluginSession): NextConfig["turbopack"] {
  // Turbopack's cache would miss a new top-level folder, so the stub holds a hash of the list of sources.
  writeStubStylesheet(session, hash(session.sourcePaths().join("\n")));
  const options: LoaderOptions = { settings: session.settings, standsAlone: true };
  const included = session.includedPackages().map((name) => ({ path: `**/node_modules/${name}/**` }));
  const rule = {
    condition: { all: [{ path: SOURCE }, { any: [{ not: "foreign" }, ...included] }] },
    loaders: [{ loader: LOADER, options }],
  };
  const { "*": general = [], ...rules } = turbopack?.rules ?? {};
  return {
    ...turbopack,
    resolveAlias: { ...turbopack?.resolveAlias, [STYLESHEET_ID]: `./${projectPath(".", session.stylesheetFile)}` },
    rules: { "*": [rule, general].flat(), ...rules },
  };
}

const forCommonJs = forRequire(alchira);

export { forCommonJs as "module.exports" };
