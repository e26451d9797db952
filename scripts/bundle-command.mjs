// The command is bundled with its pure-JavaScript dependencies, because resolving and reading hundreds of small
// modules would cost more than a small build.
import { execFileSync } from "node:child_process";
import { chmodSync, cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { build } from "esbuild";
import {
  onDemandPackages,
  onTheMainThread,
  withOnlyTheTokenizer,
  withoutOtherCommands,
  withoutUnusedParts,
  withPackagesBeside,
} from "./bundle-plugins.mjs";
import { writeNotices } from "./notices.mjs";

export const BIN = "dist/cli/alchira.cjs";
const SCRIPT = "dist/cli/build.script.js";

export const COMMON = {
  bundle: true,
  platform: "node",
  target: "node20.19",
  // jsonc-parser's `main` is a UMD file that no bundler can follow.
  mainFields: ["module", "main"],
  // Or each such pattern would be compiled anew every time that it is reached.
  supported: { "regexp-unicode-property-escapes": true },
  logLevel: "warning",
};

export const MODULES = {
  splitting: true,
  format: "esm",
  banner: { js: 'const require = process.getBuiltinModule("node:module").createRequire(import.meta.url);' },
};

const plugins = [withPackagesBeside, withoutUnusedParts, withOnlyTheTokenizer];
/** Names stay, for stack traces and profiles. */
const COMPACT = { format: "cjs", minifyWhitespace: true, minifySyntax: true, lineLimit: 200 };

export async function bundleCommand() {
  const bundles = await Promise.all(
    [
      { entryPoints: ["cli/launcher.ts"], outfile: BIN, format: "cjs" },
      { ...MODULES, entryPoints: ["cli/main.ts"], outdir: "dist/cli" },
      ...onDemandPackages().map((name) => ({
        ...COMPACT,
        stdin: { contents: `module.exports = require("${name}");`, resolveDir: "." },
        outfile: `dist/cli/packages/${name}.cjs`,
        // This copy of parse5 builds trees, and so needs the entity decoder.
        ...(name === "parse5" && { plugins: [] }),
      })),
      {
        ...COMPACT,
        entryPoints: ["cli/build-script.ts"],
        outfile: SCRIPT,
        plugins: [...plugins, withoutOtherCommands, onTheMainThread],
        define: { "import.meta.url": "scriptUrl" },
        banner: { js: '(function (require, scriptUrl) { "use strict";' },
        footer: { js: "})" },
      },
    ].map((options) => build({ ...COMMON, plugins, metafile: true, ...options })),
  );
  writeNotices({ inputs: Object.assign({}, ...bundles.map(({ metafile }) => metafile.inputs)) }, "dist/cli");
  chmodSync(BIN, 0o755);
  // esbuild leaves patterns as they are, and one curly quote would double the script's size in memory.
  const escaped = (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
  writeFileSync(SCRIPT, readFileSync(SCRIPT, "utf8").replace(/[\u0080-\uFFFF]/g, escaped));
  saveCompiledCode();
}

/** Builds a sample site, as the first build saves the code that V8 compiled, and this one runs most of it. */
function saveCompiledCode() {
  const cwd = mkdtempSync(join(tmpdir(), "alchira-warm-up-"));
  cpSync("scripts/warm-up", cwd, { recursive: true });
  execFileSync(process.execPath, [resolve(BIN), "build", "--strict"], { cwd });
  rmSync(cwd, { recursive: true });
}
