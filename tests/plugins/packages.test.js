import { rmSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";
import { describe, expect, test } from "vitest";
import forEsbuild from "../../lib/plugins/esbuild.ts";
import { PluginSession } from "../../lib/plugins/shared/plugin-session.ts";
import { settingsFor } from "../../lib/plugins/shared/settings.ts";
import { scratch, writeFiles } from "../support/project.js";
import { ENTRY, link, viteBuild, viteServer } from "./support.js";

const view = (markup) => `globalThis.view = \`${markup}\`;`;
const CHIP = view('<p class="~$chip" _$chip="order: 5">');
const BROKEN = view('<p class="~$a" _$a="&-b { order: 1 }">');
const manifest = (more) => JSON.stringify({ name: "kit", type: "module", main: "index.js", ...more });

/** An app in `app/`, whose entry ends with this line. `links` lead from its `node_modules`. */
function repository(line, files, links = {}) {
  const app = { ...ENTRY, "src/main.js": `${ENTRY["src/main.js"]}\n${line}` };
  const top = scratch({
    ...Object.fromEntries(Object.entries(app).map(([path, it]) => [`app/${path}`, it])),
    ...files,
  });
  for (const [name, target] of Object.entries(links)) link(top, `app/node_modules/${name}`, target);
  return join(top, "app");
}

async function esbuildBuild(root, { options, ...config } = {}) {
  const { outputFiles, warnings } = await build({
    absWorkingDir: root,
    entryPoints: ["src/main.js"],
    outdir: "dist",
    bundle: true,
    minify: true,
    write: false,
    logLevel: "silent",
    plugins: [...(config.plugins ?? []), forEsbuild(options)],
  });
  const textOf = (extension) => outputFiles.find(({ path }) => path.endsWith(extension))?.text ?? "";
  const wording = ({ text, location, notes }) => `${location.file}:${location.line} ${text} ${notes.at(-1)?.text}`;
  return { js: textOf(".js"), css: textOf(".css"), warnings: warnings.map(wording) };
}

function expectStyled({ js, css, warnings }) {
  expect(js).not.toMatch(/~\$|_\$/);
  expect(css).toContain(`.${/class=\\?"(\w+)/.exec(js)[1]}{order:5}`);
  expect(warnings).toEqual([]);
}

const STORE = "app/node_modules/.pnpm/kit@1.0.0/node_modules";
const COMPILED = [
  ["a file above the root", 'import "../../shared/a";', { "shared/a.ts": 'import "./b.js";', "shared/b.ts": CHIP }],
  ["a file in a dot folder", 'import "../.hidden/a.js";', { "app/.hidden/a.js": CHIP }],
  ["a file that Git ignores", 'import "./made.js";', { "app/.gitignore": "made.js", "app/src/made.js": CHIP }],
  [
    "a linked package, but for what nothing imports",
    'import "kit/chip";',
    { "kit/package.json": manifest({ exports: { "./*": "./src/*.js" } }), "kit/src/chip.js": CHIP, "kit/a.js": BROKEN },
    { kit: "kit" },
  ],
  [
    "a linked package, with the file that declares its global",
    'import "kit";',
    {
      "kit/package.json": manifest(),
      "kit/index.js": view('<p class="~$$chip">'),
      "kit/styles/a.html": '<sketch _$$chip="+ kit$$base;" />',
      "kit/styles/b.html": '<sketch kit$$base="order: 5" />',
      "kit/zip/b.html": '<sketch kit$$base="order: 6" />',
    },
    { kit: "kit" },
  ],
  [
    "an installed package that opts in",
    'import "kit";',
    {
      "app/node_modules/kit/package.json": manifest({ alchira: true }),
      "app/node_modules/kit/index.js": CHIP,
      "app/node_modules/kit/node_modules/other/index.js": BROKEN,
    },
  ],
  [
    "the folders that a package in pnpm's store offers, and its dependency that opts in",
    'import "kit";',
    {
      [`${STORE}/kit/package.json`]: manifest({
        main: "src/a.js",
        alchira: { sources: ["src", "../../.."] },
        dependencies: { base: "1" },
      }),
      [`${STORE}/kit/src/a.js`]: view('<p class="~$$chip">'),
      [`${STORE}/kit/test.js`]: BROKEN,
      [`${STORE}/base/package.json`]: '{ "name": "base", "alchira": true }',
      [`${STORE}/base/a.html`]: '<sketch _$$chip="order: 5" />',
    },
    { kit: `${STORE}/kit` },
  ],
  [
    "a package of styles that nothing imports",
    view('<p class="~$$chip">'),
    {
      "app/package.json": '{ "devDependencies": { "kit": "1" } }',
      "node_modules/kit/package.json": manifest({ alchira: true }),
      "node_modules/kit/a.html": '<sketch _$$chip="order: 5" />',
    },
  ],
];

const installed = (text, more) => ({
  "app/node_modules/kit/package.json": manifest(more),
  "app/node_modules/kit/index.js": 'import "./chip.js";',
  "app/node_modules/kit/chip.js": text,
});

describe.each([
  ["Vite", viteBuild],
  ["esbuild", esbuildBuild],
])("%s", (_name, bundle) => {
  test.each(COMPILED)("compiles %s", async (_what, line, files, links = {}) => {
    expectStyled(await bundle(repository(line, files, links), { options: { strict: true } }));
  });

  test.each([CHIP, 'globalThis.view = { className: "a ~flex" };', BROKEN])(
    "names another dependency that holds our syntax, and fails no build: %s",
    async (text) => {
      const root = repository('import "kit";', installed(text));
      const { js, css, warnings } = await bundle(root, { options: { strict: true } });
      expect(js).toMatch(/~\$|~flex/);
      expect(css).not.toMatch(/order|flex/);
      expect(warnings).toEqual([expect.stringMatching(/kit\/chip\.js:1.*AL550[\s\S]*include: \["kit"\]/)]);
    },
  );

  test.each([
    ["has only lookalikes", installed('globalThis.a = { className: "~nothing", b: ~c.$d, _$e: "+flex" };'), {}],
    ["is excluded", installed(CHIP, { alchira: true }), { exclude: ["kit"] }],
    ["opts out", installed(CHIP, { alchira: false }), {}],
  ])("says nothing of a dependency that %s", async (_what, files, options) => {
    const { css, warnings } = await bundle(repository('import "kit";', files), { options });
    expect(css).not.toContain("order");
    expect(warnings).toEqual([]);
  });

  test("reports a mistake in a linked package at its place", async () => {
    const root = repository(
      'import "kit";',
      { "kit/package.json": manifest(), "kit/index.js": BROKEN },
      { kit: "kit" },
    );
    await expect(bundle(root)).rejects.toThrow(/kit\/index\.js:1:\d+/);
  });
});

test.each([
  ["the bundler's alias", 'import "@shared/a.js";', {}, { "@shared": "../shared" }],
  [
    "TypeScript's paths",
    'import "@shared/a";',
    {
      "app/tsconfig.json": '{ /* A comment */ "extends": "../base" }',
      "base.json": '{ "compilerOptions": { "paths": { "@shared/*": ["shared/*"] } } }',
    },
  ],
  ["import.meta.glob", 'import.meta.glob(["../../shared/*.js"]);', {}],
  ["a template", `import(\`../../shared/$\{name}.js\`);`, {}],
])("the stylesheet has a module behind %s before any bundler loads it", (_name, line, files, alias = {}) => {
  const root = repository(line, { ...files, "shared/a.js": CHIP });
  expect(new PluginSession(settingsFor({}, root, [], alias)).stylesheet()).toContain("order:5");
});

test("the sources outside follow each edit, as a cold start finds them", () => {
  const root = repository("", { "shared/a.js": "", "shared/b.js": CHIP });
  const session = new PluginSession(settingsFor({}, root));
  const synced = new PluginSession(settingsFor({}, root));
  for (const [path, text, isStyled] of [
    ["src/main.js", 'import "../../shared/a.js";', false],
    ["../shared/a.js", CHIP, true],
    ["../shared/a.js", 'import "./b.js";', true],
    ["../shared/b.js", undefined, false],
    ["../shared/b.js", CHIP, true],
    ["src/main.js", "", false],
  ]) {
    if (text === undefined) rmSync(join(root, path));
    else writeFiles(root, { [path]: text });
    session.refresh(join(root, path));
    synced.sync();
    const cold = new PluginSession(settingsFor({}, root)).stylesheet();
    expect(cold.includes("order:5")).toBe(isStyled);
    expect([session.stylesheet(), synced.stylesheet()]).toEqual([cold, cold]);
  }
});

describe("a module that only the bundler finds", () => {
  const files = { "app/.storybook/preview.js": CHIP };
  const importOfPreview = (root) => `import ${JSON.stringify(join(root, ".storybook/preview.js"))};`;

  test("is in Vite's stylesheet, though it comes after that was loaded", async () => {
    const root = repository('import "virtual:stories";', files);
    let release;
    const afterStylesheet = new Promise((resolve) => (release = resolve));
    const stories = {
      name: "stories",
      resolveId: (id) => (id === "virtual:stories" ? "\0stories" : undefined),
      load: (id) => (id === "\0stories" ? afterStylesheet.then(() => importOfPreview(root)) : undefined),
      moduleParsed: ({ id }) => void (id.endsWith("alchira.css") && release()),
    };
    expectStyled(await viteBuild(root, { plugins: [stories] }));
  });

  test("renews the stylesheet of Vite's server", async () => {
    const server = await viteServer(repository("", files), { server: { watch: null } });
    const css = async () => (await server.transformRequest("virtual:alchira.css?direct")).code;
    expect(await css()).not.toContain("order");
    const { code } = await server.transformRequest("/.storybook/preview.js");
    expectStyled({ js: code, css: await css(), warnings: server.warnings });
  });

  test("is reported where esbuild already has the stylesheet", async () => {
    const root = repository('import "stories";', files);
    let release;
    const afterStylesheet = new Promise((resolve) => (release = resolve));
    writeFiles(root, { "alchira/#at-rules.css": '@import "https://example.com/a.css";' });
    const setup = ({ onResolve, onLoad }) => {
      onResolve({ filter: /^https:/ }, () => release());
      onResolve({ filter: /^stories$/ }, () => ({ path: "stories", namespace: "made" }));
      onLoad({ filter: /^stories$/, namespace: "made" }, () =>
        afterStylesheet.then(() => ({ contents: importOfPreview(root), resolveDir: root })),
      );
    };
    const { warnings } = await esbuildBuild(root, { plugins: [{ name: "stories", setup }] });
    expect(warnings).toEqual([expect.stringMatching(/AL551.*include: \[".storybook\/preview.js"\]/)]);
  });
});

test("Vite's server compiles linked and opted-in packages, for the browser and the server", async () => {
  const files = { ...installed(CHIP, { alchira: true }), "ui/package.json": manifest(), "ui/index.js": CHIP };
  const server = await viteServer(repository('import "kit"; import "ui";', files, { ui: "ui" }));
  const { code: css } = await server.transformRequest("virtual:alchira.css?direct");
  expect(css.match(/\._\w+[,{]/g)).toHaveLength(2);
  expect(server.environments.client.config.optimizeDeps.exclude).toContain("kit");
  for (const name of ["kit", "ui"]) {
    await server.ssrLoadModule(name);
    expect(css).toContain(`.${/class="(\w+)"/.exec(globalThis.view)[1]}`);
  }
  expect(server.warnings).toEqual([]);
});
