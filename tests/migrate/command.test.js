import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { Draft } from "../../lib/migrate/draft.ts";
import { migrate } from "../../lib/migrate/migrate.ts";
import { alchira, scratch, writeFiles } from "../support/project.js";
import { app, migrated, readFiles } from "./support.js";

const SITE = {
  ".gitignore": "node_modules\n",
  "package.json": '{ "scripts": { "dev": "npx @tailwindcss/cli -i ./src/in.css -o ./dist/out.css --watch & serve" } }',
  "src/in.css": '@import "tailwindcss";',
  "src/index.html": '<p class="flex">',
};

test("a dry run writes nothing, uncommitted changes are refused unless forced, and a second run changes nothing", () => {
  const root = app(SITE);
  execFileSync("git", ["init", "--quiet"], { cwd: root });
  const before = readFiles(root);
  expect(alchira(root, "migrate", "--dry-run")).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/changed +src\/index.html/),
  });
  expect(alchira(root, "migrate")).toMatchObject({ status: 1, stderr: expect.stringMatching(/uncommitted.*--force/) });
  expect(readFiles(root)).toEqual(before);

  expect(JSON.parse(alchira(root, "migrate", "--force", "--format", "json").stdout)).toMatchObject({
    written: true,
    loads: 1,
  });
  const after = readFiles(root);
  expect(JSON.parse(after["package.json"]).scripts.dev).toBe("alchira watch --css-only --out dist & serve");
  expect(alchira(root, "migrate")).toMatchObject({ status: 0, stdout: expect.stringMatching(/^Nothing to migrate/) });
  expect(readFiles(root)).toEqual(after);
});

test.each([
  ["CSS that does not parse", { "src/in.css": '@import "tailwindcss";\na {' }, /src\/in.css:2 is not valid CSS/],
  [
    "a missing plugin",
    { "src/in.css": '@import "tailwindcss"; @plugin "./gone.js";' },
    /cannot load src\/in.css.*gone.js/,
  ],
  ["Sass", { "src/a.scss": "@tailwind base;" }, /src\/a.scss is not plain CSS/],
  ["a folder in a file's place", { "alchira/configure.jsonc/a": "" }, /configure.jsonc is in the way/],
])("%s is refused, and nothing changes", async (_title, files, reason) => {
  const root = app({ ...SITE, ...files });
  const before = readFiles(root);
  await expect(migrate({ root })).rejects.toThrow(reason);
  expect(readFiles(root)).toEqual(before);
});

test("a project whose Tailwind is not installed is refused", async () => {
  await expect(migrate({ root: scratch(SITE) })).rejects.toThrow(/not installed/);
});

test("if a late file cannot be written, the earlier ones stay as they were", () => {
  const root = scratch({ "a.txt": "a", "b.txt": "b", "z.txt": "z" });
  const draft = new Draft(root);
  draft.remove("b.txt");
  for (const path of ["a.txt", "new/deep/c.txt", "z.txt"]) draft.write(path, "changed");
  draft.changes();
  writeFiles(root, { "z.txt": "saved meanwhile" });
  expect(() => draft.commit()).toThrow(/z.txt changed meanwhile/);
  expect(readFiles(root)).toEqual({ "a.txt": "a", "b.txt": "b", "z.txt": "saved meanwhile" });
});

test("a file keeps its encoding, and a setup folder that exists is added to", async () => {
  const saved = (loader) => Buffer.from(`<meta charset="iso-8859-1">é<p class="${loader}flex">é`, "latin1");
  const { root, files } = await migrated({
    "index.html": saved(""),
    "src/app.css": '@import "tailwindcss"; b { background: url(a.png) }',
    "alchira/configure.jsonc": '{\n  // Mine\n  "salt": "a"\n}',
    "alchira/#extends.css": "a { color: red }",
  });
  expect(readFileSync(join(root, "index.html"))).toEqual(saved("~"));
  expect(files["alchira/configure.jsonc"]).toMatch(/Mine\n {2}"salt": "a",\n {2}"tailwind": true,\n {2}"reset": true/);
  expect(files["alchira/#extends.css"]).toBe('a { color: red }\n\nb { background: url("../src/a.png") }\n');
});

test("Next.js loses the PostCSS plugin, and its layout imports Alchira's stylesheet", async () => {
  const root = app({
    "next.config.ts": "const config = {};\n\nexport default config;\n",
    "postcss.config.mjs": 'export default {\n  plugins: {\n    "@tailwindcss/postcss": {},\n    other: {},\n  },\n};\n',
    "app/globals.css": '@import "tailwindcss";',
    "app/layout.tsx": 'import "@/app/globals.css";\n',
  });
  await migrate({ root });
  expect(readFiles(root)).toMatchObject({
    "next.config.ts": 'import alchira from "alchira/next";\nconst config = {};\n\nexport default alchira(config);\n',
    "postcss.config.mjs": "export default {\n  plugins: {\n    other: {},\n  },\n};\n",
    "app/layout.tsx": 'import "virtual:alchira.css";\n',
  });
});

test("Nuxt gets the module in place of the plugin and the stylesheet", async () => {
  const root = app({
    "nuxt.config.ts": `import tw from "@tailwindcss/vite";\nexport default defineNuxtConfig({ css: ["~/assets/a.css", "b.css"], vite: { plugins: [tw()] } });`,
    "app/assets/a.css": '@import "tailwindcss";',
    "app/b.module.css": '@import "./assets/a.css" reference;\n.b { @apply flex; }',
  });
  await migrate({ root });
  expect(readFiles(root)).toMatchObject({
    "nuxt.config.ts":
      'export default defineNuxtConfig({ modules: ["alchira/nuxt"], css: ["b.css"], vite: { plugins: [] } });',
    "app/b.module.css": ".b { @--apply flex; }",
  });
});

test("a config of an unusual shape is left, with the lines to write", async () => {
  const config = "export default merge(base, own);\n";
  const { files, tasks } = await migrated({ "vite.config.js": config });
  expect(files["vite.config.js"]).toBe(config);
  expect(tasks).toContainEqual(expect.stringMatching(/^vite.config.js:1 .*"alchira\/vite"/));
});

test("templates that a server renders get the command, and the bundler keeps its stylesheet", async () => {
  const { root, files, tasks } = await migrated({
    "views/a.blade.php": `<p @class(['p-4', 'italic' => $on]) class="flex">`,
  });
  expect(files["src/app.css"]).toBe('@import "./alchira.css";\n');
  const [, command] = /Run `alchira (.*?)`/.exec(tasks.join());
  expect(alchira(root, ...command.split(" ")).status).toBe(0);
  expect(
    readFiles(root)
      ["src/alchira.css"].match(/(?<=\.\\~)[\w-]+/g)
      .sort(),
  ).toEqual(["flex", "italic", "p-4"]);
});

test("each further stylesheet of the scripts gets a set-up of its own", async () => {
  const scripts = { a: "tailwindcss -i a.css -o out/a.css", b: "tailwindcss -i css/b.css -o out/b.css" };
  const sheet = (source, ink) => `@import "tailwindcss" source("${source}"); @theme { --color-ink: ${ink}; }`;
  const root = app({
    "package.json": JSON.stringify({ scripts }),
    "a.css": sheet("./shop", "navy"),
    "css/b.css": sheet("../admin", "gold"),
    "shop/a.html": '<p class="text-ink">',
    "admin/a.html": '<p class="bg-ink">',
  });
  await migrate({ root });
  for (const script of Object.values(JSON.parse(readFiles(root)["package.json"]).scripts))
    alchira(root, ...script.split(" ").slice(1));
  const mentions = (path) => readFiles(root)[path].match(/navy|gold|(?:text|bg)-ink/g);
  expect([mentions("out/a.css"), mentions("out/b.css")]).toEqual([
    ["navy", "text-ink"],
    ["gold", "bg-ink"],
  ]);
});

test("under Tailwind's command, each URL still leads from the output", async () => {
  const root = app(
    {
      "package.json": '{ "scripts": { "css": "tailwindcss -i src/css/in.css -o public/css/out.css" } }',
      "tailwind.config.js": `module.exports = { content: ["public/*.html"], theme: { backgroundImage: { hero: "url(../img/a.png)" } } };`,
      "src/css/in.css": '@import "./parts/more.css"; @tailwind utilities; b { background: url(../img/b.png) }',
      "src/css/parts/more.css": "i { background: url(c.png) }",
      "public/index.html": '<p class="bg-hero">',
    },
    3,
  );
  await migrate({ root });
  alchira(root, ...JSON.parse(readFiles(root)["package.json"]).scripts.css.split(" ").slice(1));
  const urls = readFiles(root)["public/css/out.css"].match(/(?<=url\("?)[^")]+/g);
  expect(urls.sort()).toEqual(["../img/a.png", "../img/b.png", "c.png"]);
});

test("under a bundler, a URL in the theme still leads from where the stylesheet was", async () => {
  const config = `module.exports = { content: ["*.html"], theme: { backgroundImage: { hero: "url(./a.png)" } } };`;
  const { files } = await migrated({ "tailwind.config.js": config, "index.html": '<p class="bg-hero">' }, 3);
  expect(files["alchira/libraries/utilities/from-tailwind.css"]).toContain('url("../../../src/a.png")');
  const sheet = '@import "tailwindcss"; @theme { --background-image-hero: url(./a.png) }';
  const four = await migrated({ "src/app.css": sheet, "index.html": '<p class="bg-hero">' });
  expect(four.files["alchira/#constants.css"]).toContain('url("../src/a.png")');
});
