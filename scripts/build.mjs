// dist/lib is the library as tsc writes it. dist/cli is the command, bundled with its pure-JavaScript
// dependencies, because resolving and reading hundreds of small modules would cost more than a small build.
import { execSync } from "node:child_process";
import { chmodSync, rmSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";

process.chdir(fileURLToPath(new URL("..", import.meta.url)));
rmSync("dist", { recursive: true, force: true });
execSync("npx --no-install tsc --project tsconfig.build.json", { stdio: "inherit" });

await build({
  entryPoints: ["cli/main.ts"],
  outdir: "dist/cli",
  bundle: true,
  splitting: true,
  format: "esm",
  platform: "node",
  target: "node20.19",
  // jsonc-parser's `main` is a UMD file that no bundler can follow.
  mainFields: ["module", "main"],
  banner: { js: 'const require = process.getBuiltinModule("node:module").createRequire(import.meta.url);' },
  logLevel: "warning",
});
chmodSync("dist/cli/main.js", 0o755);

// The sketchpad's page is written in Alchira, so the command that was just built compiles it.
const SKETCHPAD = "lib/workbench/sketchpad";
execSync(`node dist/cli/main.js build --root ${SKETCHPAD}/ui --out dist/sketchpad --quiet`, { stdio: "inherit" });
rmSync(`${SKETCHPAD}/ui/.alchira`, { recursive: true });
await build({
  entryPoints: [`${SKETCHPAD}/browser/main.ts`],
  outfile: "dist/sketchpad/sketchpad.js",
  bundle: true,
  minify: true,
  // A page that is opened as a file cannot load a module.
  format: "iife",
  target: "es2023",
  logLevel: "warning",
});
