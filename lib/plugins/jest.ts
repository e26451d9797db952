import { createRequire } from "node:module";
import { resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { MERGE_ID } from "../scan/language/merge-imports.ts";
import type { TransformerOptions } from "./jest/transformer.ts";
import { COMMON_JS_STUB, mergeStubFile } from "./merge/stub.ts";
import type { Options } from "./options.ts";
import { type PluginSession, STYLESHEET_ID } from "./shared/plugin-session.ts";
import { BuildFailure, renderAll } from "./shared/report.ts";
import { forRequire } from "./shared/require.ts";
import { settingsFor } from "./shared/settings.ts";
import { sessionFor, writeStubStylesheet } from "./webpack/sessions.ts";

export type { Options };

type Transforms = Record<string, string | [string, unknown]>;

/** The part of Jest's config that is read or extended. */
interface JestConfig {
  rootDir?: string;
  preset?: string | null;
  coverageDirectory?: string;
  transform?: Transforms;
  moduleNameMapper?: Record<string, unknown>;
}

const TRANSFORMER = fileURLToPath(new URL("jest/transformer.js", import.meta.url));
const DEFAULT_TRANSFORMS: Transforms = { "\\.[jt]sx?$": "babel-jest" };

/** Wraps a Jest config, or a function that gives one. Each of its transformers is then given compiled text. */
export default function alchira<Config extends object = object>(config?: Config, options: Options = {}): Config {
  if (typeof config !== "function") return extend(config ?? {}, options) as Config;
  const make = config as () => JestConfig | Promise<JestConfig>;
  return (async () => extend(await make(), options)) as Config;
}

function extend(config: JestConfig, options: Options): JestConfig {
  const rootDir = resolve(config.rootDir ?? ".");
  const session = sessionFor(settingsFor(options, rootDir, [config.coverageDirectory ?? "coverage"]));
  writeStubStylesheet(session, "", COMMON_JS_STUB);
  for (const warning of renderAll(session.diagnostics(), "warning")) console.warn(warning);
  return {
    ...config,
    // Jest takes the first pattern that matches, and most configs have one for all CSS.
    moduleNameMapper: {
      [`^${STYLESHEET_ID}$`]: session.stylesheetFile,
      [`^${MERGE_ID}$`]: mergeStubFile(session, COMMON_JS_STUB),
      ...config.moduleNameMapper,
    },
    transform: wrapTransforms(transformsOf(config, rootDir), session, rootDir),
  };
}

function wrapTransforms(transforms: Transforms, { settings }: PluginSession, rootDir: string): Transforms {
  const wrapped = Object.entries(transforms).map(([pattern, transform]) => {
    const [name, config = {}] = typeof transform === "string" ? [transform] : transform;
    return [
      pattern,
      [TRANSFORMER, { settings, next: { file: findTransformer(name, rootDir), config } } satisfies TransformerOptions],
    ];
  });
  return { "/\\.alchira/(?:alchira\\.css|merge\\.cjs)$": [TRANSFORMER, { settings }], ...Object.fromEntries(wrapped) };
}

/** babel-jest comes with Jest, and under pnpm only Jest's own `jest-config`, which is loading us, can reach it. */
function findTransformer(name: string, rootDir: string): string {
  const require = createRequire(resolve(rootDir, "package.json"));
  const inJest = Object.keys(require.cache).filter((file) => /[\\/]jest-config[\\/]/.test(file));
  try {
    return require.resolve(name.replace("<rootDir>", rootDir), { paths: [rootDir, ...inJest] });
  } catch {
    throw new BuildFailure(`alchira/jest cannot find the transformer ${name} from ${rootDir}.`);
  }
}

/** Jest adds a preset's transformers later, so they are read here to be wrapped too. */
function transformsOf({ preset, transform }: JestConfig, rootDir: string): Transforms {
  const inherited = preset ? loadPreset(preset, rootDir).transform : undefined;
  // The config's own come first, and win.
  return transform || inherited ? { ...transform, ...inherited, ...transform } : DEFAULT_TRANSFORMS;
}

function loadPreset(preset: string, rootDir: string): JestConfig {
  const require = createRequire(resolve(rootDir, "package.json"));
  const name = preset.replace("<rootDir>", rootDir);
  for (const path of [...["", ".cjs", ".mjs"].map((extension) => `${name}/jest-preset${extension}`), name]) {
    let file: string;
    try {
      file = require.resolve(path);
    } catch {
      continue;
    }
    const loaded = require(file);
    return loaded.default ?? loaded;
  }
  // Jest reports a preset that does not exist.
  return {};
}

const forCommonJs = forRequire(alchira);

export { forCommonJs as "module.exports" };
