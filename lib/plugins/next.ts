import { existsSync, readFileSync } from "node:fs";
import { keepMergeBundled } from "./merge/externals.ts";
import { forTurbopack, type TurbopackConfig } from "./next/turbopack.ts";
import { nextIsAtLeast } from "./next/version.ts";
import type { Options } from "./options.ts";
import type { PluginSession } from "./shared/plugin-session.ts";
import { BuildFailure } from "./shared/report.ts";
import { forRequire } from "./shared/require.ts";
import { settingsFor } from "./shared/settings.ts";
import type { Compiler } from "./webpack/compiler.ts";
import { applyPlugin } from "./webpack/plugin.ts";
import { sessionFor, writeStubStylesheet } from "./webpack/sessions.ts";

export type { Options };

interface WebpackConfig {
  plugins?: unknown[];
}

/** The part of Next's config that is read or extended. */
interface NextConfig {
  distDir?: string;
  transpilePackages?: string[];
  turbopack?: TurbopackConfig;
  webpack?: ((config: WebpackConfig, context: unknown) => WebpackConfig) | null;
  experimental?: {
    turbo?: TurbopackConfig;
    useLightningcss?: boolean;
    lightningCssFeatures?: { include?: string[]; exclude?: string[] };
  };
}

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
  const canStopLowering = nextIsAtLeast(16, 2);
  if (hasLightning && !canStopLowering) warnOfLowering(session);
  return {
    ...config,
    ...(packages.length > 0 && { transpilePackages: [...(config.transpilePackages ?? []), ...packages] }),
    ...(hasLightning && canStopLowering && { experimental: withoutHarmfulLowering(config.experimental) }),
    ...turbopackSettings(config, session),
    webpack(given, context) {
      const result = config.webpack ? config.webpack(given, context) : given;
      keepMergeBundled(result);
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

/** Next's own default browsers lack `light-dark()`, and what Lightning CSS writes instead may give no colour at all. */
function warnOfLowering(session: PluginSession): void {
  const has = (file: string, text = ""): boolean => existsSync(file) && readFileSync(file, "utf8").includes(text);
  if (has(".browserslistrc") || has("package.json", '"browserslist"')) return;
  if (session.stylesheet().includes("light-dark("))
    console.warn(
      'alchira/next: before Next.js 16.2, Turbopack rewrites light-dark(), which your styles use. To keep it, add "browserslist": ["chrome 123", "firefox 120", "safari 17.5"] to package.json.',
    );
}

/** Next.js warns of a setting that it does not know, and Turbopack's have moved between versions. */
function turbopackSettings({ turbopack, experimental }: NextConfig, session: PluginSession): NextConfig {
  // From 15.3, `turbopack` replaces what `experimental.turbo` says of the same key.
  if (nextIsAtLeast(15, 3)) return { turbopack: forTurbopack({ ...experimental?.turbo, ...turbopack }, session) };
  if (nextIsAtLeast(15))
    return { experimental: { ...experimental, turbo: forTurbopack(experimental?.turbo, session) } };
  if (process.env.TURBOPACK)
    throw new BuildFailure("alchira/next needs Next.js 15 or later for Turbopack. Upgrade it, or leave out --turbo.");
  writeStubStylesheet(session);
  return {};
}

const forCommonJs = forRequire(alchira);

export { forCommonJs as "module.exports" };
