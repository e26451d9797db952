// esbuild plugins that keep from the command what a build would load and not use.
import { readFileSync } from "node:fs";
import { resolve } from "node:path";

const ON_DEMAND = "lib/on-demand.ts";

export const onDemandPackages = () => readFileSync(ON_DEMAND, "utf8").match(/(?<=require\(")[^"]+/g);

/** Each package that is loaded on demand comes from a bundle of its own, beside the command. */
export const withPackagesBeside = {
  name: "with-packages-beside",
  setup: ({ onLoad }) =>
    onLoad({ filter: /[\\/]lib[\\/]on-demand\.ts$/ }, () => ({
      contents: readFileSync(ON_DEMAND, "utf8").replace(/require\("([^"]+)"\)/g, 'require("./packages/$1.cjs")'),
      loader: "ts",
    })),
};

/** We ask PostCSS for neither maps nor coloured errors, and parse5's tokenizer never gets to an entity. */
const STAND_INS = {
  postcss: { "source-map-js": "false", picocolors: "false", "./terminal-highlight": "false" },
  parse5: { "entities/decode": "{ HtmlEntityDecoder: class {} }" },
};

export const withoutUnusedParts = {
  name: "without-unused-parts",
  setup({ onResolve, onLoad }) {
    onResolve({ filter: /./ }, ({ path, importer }) => {
      const pluginData = STAND_INS[/.*node_modules[\\/]([^\\/]+)/.exec(importer)?.[1]]?.[path];
      return pluginData && { path, namespace: "stand-in", pluginData };
    });
    onLoad({ filter: /./, namespace: "stand-in" }, ({ pluginData }) => ({
      contents: `module.exports = ${pluginData};`,
    }));
  },
};

/** parse5 does not say that its modules have no side effects, so its tree builder would come along. */
export const withOnlyTheTokenizer = {
  name: "with-only-the-tokenizer",
  setup: ({ onResolve }) =>
    onResolve({ filter: /^\./ }, ({ path, resolveDir }) =>
      /[\\/]parse5[\\/]dist\b/.test(resolveDir) ? { path: resolve(resolveDir, path), sideEffects: false } : undefined,
    ),
};

/** A build asks only for its thread's id, and loading Node's module takes two milliseconds. */
export const onTheMainThread = {
  name: "on-the-main-thread",
  setup: ({ onResolve }) =>
    onResolve({ filter: /^node:worker_threads$/ }, ({ path }) => ({
      path,
      namespace: "stand-in",
      pluginData: "{ threadId: 0 }",
    })),
};

export const withoutOtherCommands = {
  name: "without-other-commands",
  setup: ({ onResolve }) =>
    onResolve({ filter: /^\.\/commands\// }, ({ kind }) =>
      kind === "dynamic-import" ? { external: true } : undefined,
    ),
};
