import { mkdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { build } from "vite";
import { expect, test } from "vitest";
import { stylesheetImport } from "../../lib/scaffolding/tools/entry.ts";
import { wireTool } from "../../lib/scaffolding/tools/wire.ts";
import { alchira, page, REPO, readFiles, scratch } from "../support/project.js";

const IMPORT = 'import "virtual:alchira.css";';
const manifest = (names, more) =>
  JSON.stringify({ type: "module", devDependencies: Object.fromEntries(names.map((it) => [it, "*"])), ...more });
const INSTALLED = { "node_modules/alchira/package.json": "{}" };
const VITE = {
  "package.json": manifest(["vite", "react"]),
  "tsconfig.json": "{}",
  "vite.config.js": "export default {\n  plugins: [],\n};\n",
  "index.html": page('<p class="~italic"></p><script type="module" src="/src/start.js"></script>'),
  "src/start.js": "console.log(1);\n",
};

function wire(files, mayEdit = true) {
  const root = scratch(files);
  const run = () => wireTool(root, mayEdit);
  const wired = run();
  const after = readFiles(root);
  expect(run()?.changes ?? []).toEqual([]);
  const changed = Object.fromEntries(Object.entries(after).filter(([path, text]) => files[path] !== text));
  return { ...wired, changed, printed: wired?.steps.flatMap(({ task, lines }) => [task, ...lines]).join("\n") };
}

test("after init, a Vite app builds with its styles", async () => {
  const root = scratch(VITE);
  mkdirSync(join(root, "node_modules"));
  symlinkSync(REPO, join(root, "node_modules/alchira"), "junction");
  const { status, stdout } = alchira(root, "init");
  expect(status).toBe(0);
  for (const line of ["Changed vite.config.js", "Changed src/start.js", "Created src/alchira-env.d.ts"])
    expect(stdout).toContain(line);
  const { output } = await build({ root, logLevel: "silent", configLoader: "native", build: { write: false } });
  expect(output.find(({ fileName }) => fileName.endsWith(".css")).source).toContain("._italic{");
  expect(alchira(root, "init").stdout).toContain("Nothing is missing.");
});

test.each([
  [
    "Next.js",
    ["next", "react"],
    {
      "next.config.ts": "const c = {};\nexport default c;\n",
      "app/layout.tsx": 'import "./a.css";\n',
      "tsconfig.json": "",
    },
    { "next.config.ts": "alchira(c)", "app/layout.tsx": IMPORT, "app/alchira-env.d.ts": "alchira/jsx" },
  ],
  ["Astro", ["astro", "vite"], {}, { "astro.config.mjs": "integrations: [alchira()]" }],
  [
    "Nuxt",
    ["nuxt"],
    { "nuxt.config.ts": "export default defineNuxtConfig({});" },
    { "nuxt.config.ts": 'modules: ["alchira/nuxt"]' },
  ],
  [
    "SvelteKit",
    ["@sveltejs/kit", "svelte"],
    { "vite.config.js": "export default { plugins: [kit()] };", "src/routes/+layout.svelte": "", "jsconfig.json": "" },
    { "vite.config.js": "[alchira(), ", "src/routes/+layout.svelte": IMPORT, "src/alchira-env.d.ts": "alchira/svelte" },
  ],
  [
    "React Router",
    ["@react-router/dev"],
    { "vite.config.ts": "export default defineConfig({ plugins: [] });", "app/root.tsx": "" },
    { "vite.config.ts": "[alchira()]", "app/root.tsx": IMPORT },
  ],
  [
    "webpack",
    ["webpack"],
    { "webpack.config.js": 'module.exports = { entry: "./js/app", use: "css-loader" };', "js/app.js": "" },
    { "webpack.config.js": 'require("alchira/webpack")', "js/app.js": IMPORT },
  ],
])("%s gets its plugin, import and types, once", (title, names, files, expected) => {
  const wired = wire({ ...INSTALLED, "package.json": manifest(names), ...files });
  const containing = Object.entries(expected).map(([path, text]) => [path, expect.stringContaining(text)]);
  expect(wired.title).toBe(title);
  expect(wired.changed).toEqual(Object.fromEntries(containing));
});

test.each([
  ["Alchira is not installed", VITE, true],
  ["edits are turned off", { ...VITE, ...INSTALLED }, false],
  ["the config has an unknown shape", { ...VITE, ...INSTALLED, "vite.config.js": "export default make();" }, true],
])("the lines are printed, and nothing is changed, if %s", (_name, files, mayEdit) => {
  const { changed, printed } = wire(files, mayEdit);
  expect(changed).toEqual({});
  for (const line of ['import alchira from "alchira/vite";', `src/start.js:\n${IMPORT}`, 'types="alchira/jsx"'])
    expect(printed).toContain(line);
});

test.each([
  [["@angular/cli", "jest"], /--css-only[\s\S]*alchira\/jest/],
  [["@11ty/eleventy"], /addPlugin\(alchira\)/],
  [["esbuild"], /alchira\/esbuild/],
])("%s gets its lines", (names, lines) => {
  const files = { ...INSTALLED, "package.json": manifest(names, { scripts: { build: "node esbuild.js" } }) };
  expect(wire(files)).toMatchObject({ changes: [], printed: expect.stringMatching(lines) });
});

test.each([
  ["a tool that nothing runs", { "package.json": manifest(["vite"], { scripts: { test: "vitest" } }) }],
  ["scripts that run the command", { ...VITE, "package.json": manifest([], { scripts: { a: "alchira build" } }) }],
  ["a server's templates", { ...VITE, artisan: "" }],
  ["a broken manifest", { "package.json": "null" }],
])("a project with %s is left as it is", (_name, files) => {
  expect(wire({ ...INSTALLED, ...files }).changed).toEqual({});
});

test.each([
  ["a.tsx", '"use client";@\nexport default <p>it\'s</p>;', `\n${IMPORT}`],
  ["a.ts", "// A\r\nimport {\r\n  a,\r\n} from 'a' // B@\r\n\r\nimport('b')", "\r\nimport 'virtual:alchira.css'"],
  ["a.js", '// @ts-check\n@run(`\nimport a from "a";\n`);', `${IMPORT}\n`],
  ["a.js", '@module.exports = require("a");', 'require("virtual:alchira.css");\n'],
  ["a.svelte", '<script module></script><script lang="ts">@\n  let a;\n</script>', `\n  ${IMPORT}`],
])("the import goes where %s allows it: %j", (path, marked, text) => {
  const start = marked.lastIndexOf("@");
  expect(stylesheetImport(path, marked.slice(0, start) + marked.slice(start + 1))).toEqual({ start, end: start, text });
});
