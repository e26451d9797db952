// dist/lib is the library as tsc writes it, dist/cli the bundled command, and dist/editor the language server.
import { execFileSync, execSync } from "node:child_process";
import { rmSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { BIN, bundleCommand } from "./bundle-command.mjs";
import { bundleServer } from "./bundle-server.mjs";
import { bundleVitePlugin } from "./bundle-vite-plugin.mjs";

process.chdir(fileURLToPath(new URL("..", import.meta.url)));
rmSync("dist", { recursive: true, force: true });
execSync("npx --no-install tsc --project tsconfig.build.json", { stdio: "inherit" });

await Promise.all([bundleCommand(), bundleServer(), bundleVitePlugin()]);

// The sketchpad's page is written in Alchira, so the command that was just built compiles it.
const SKETCHPAD = "lib/workbench/sketchpad";
execFileSync(process.execPath, [BIN, "build", "--root", `${SKETCHPAD}/ui`, "--out", "dist/sketchpad", "--quiet"], {
  stdio: "inherit",
});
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

// What `diff --render` runs in a page, and what its report holds.
await build({
  entryPoints: ["probe.ts", "report.ts", "report.css"].map((name) => `lib/render/browser/${name}`),
  outdir: "dist/render",
  bundle: true,
  minify: true,
  format: "iife",
  target: "es2023",
  logLevel: "warning",
});

// What a development server gives a page at the inspector's key.
await build({
  entryPoints: ["lib/inspector/browser/inspector.ts"],
  outdir: "dist/inspector",
  loader: { ".css": "text" },
  bundle: true,
  minify: true,
  format: "iife",
  target: "es2023",
  logLevel: "warning",
});
