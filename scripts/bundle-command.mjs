// The command is bundled with its pure-JavaScript dependencies, because resolving and reading hundreds of small
// modules would cost more than a small build.
import { execFileSync } from "node:child_process";
import { chmodSync } from "node:fs";
import { resolve } from "node:path";
import { build } from "esbuild";
import { writeNotices } from "./notices.mjs";

const BIN = "dist/cli/alchira.cjs";

export const COMMON = {
  bundle: true,
  platform: "node",
  target: "node20.19",
  // jsonc-parser's `main` is a UMD file that no bundler can follow.
  mainFields: ["module", "main"],
  logLevel: "warning",
};

export const MODULES = {
  splitting: true,
  format: "esm",
  banner: { js: 'const require = process.getBuiltinModule("node:module").createRequire(import.meta.url);' },
};

const onlyTheBuildCommand = {
  name: "only-the-build-command",
  setup: ({ onResolve }) =>
    onResolve({ filter: /^\.\/commands\// }, ({ path }) =>
      path.endsWith("/build.ts") ? undefined : { external: true },
    ),
};

export async function bundleCommand() {
  const [, { metafile }] = await Promise.all([
    build({ ...COMMON, entryPoints: ["cli/launcher.ts"], outfile: BIN, format: "cjs" }),
    build({ ...COMMON, ...MODULES, entryPoints: ["cli/main.ts"], outdir: "dist/cli", metafile: true }),
    build({
      ...COMMON,
      entryPoints: ["cli/main.ts"],
      outfile: "dist/cli/build.script.js",
      format: "cjs",
      // Names stay, for stack traces and profiles.
      minifyWhitespace: true,
      minifySyntax: true,
      lineLimit: 200,
      plugins: [onlyTheBuildCommand],
      define: { "import.meta.url": "scriptUrl" },
      banner: { js: '(function (require, scriptUrl) { "use strict";' },
      footer: { js: "})" },
    }),
  ]);
  writeNotices(metafile, "dist/cli");
  chmodSync(BIN, 0o755);
}

/** Runs `alchira build`, and saves the code that V8 compiled for it, so that later builds start warm. */
export function buildAndSaveCode(args) {
  const program = `
    const { buildScript, codeCachePath } = require(process.argv[1]);
    process.on("exit", () => require("node:fs").writeFileSync(codeCachePath, buildScript.createCachedData()));`;
  execFileSync(process.execPath, ["--eval", program, resolve(BIN), "build", ...args], { stdio: "inherit" });
}
