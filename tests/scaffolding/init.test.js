import { existsSync, readdirSync, rmSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { CONFIG_SCHEMA } from "../../lib/setup/config.ts";
import { alchira, page, readFiles, scratch, writeFiles } from "../support/project.js";

const SITE = page('<h1 class="~p-4">Mine</h1>');
const CLEAN = { status: 0, stderr: "" };

test("an empty folder gets a strict set-up with its schema, and a starter that builds clean", () => {
  const root = join(scratch(), "new/site");
  expect(alchira(scratch(), "init", "--root", root)).toMatchObject(CLEAN);
  expect(JSON.parse(readFiles(root)["alchira/configure.schema.json"])).toMatchObject(CONFIG_SCHEMA);
  expect(alchira(root, "build")).toMatchObject(CLEAN);
  expect(readdirSync(join(root, "dist")).sort()).toEqual(["alchira.css", "favicon.svg", "index.html"]);
  writeFiles(root, { "src/typo.html": '<p class="~flx">' });
  expect(alchira(root, "build").stderr).toContain("error AL301");
});

test.for(["src/index.html", "index.html", "templates/home.html"])(
  "a site with %s gets no starter, and builds to the same bytes as before",
  (path) => {
    const root = scratch({ [path]: SITE });
    alchira(root, "build");
    const before = readFiles(join(root, "dist"));
    expect(alchira(root, "init")).toMatchObject(CLEAN);
    expect(alchira(root, "build")).toMatchObject(CLEAN);
    expect(readFiles(join(root, "dist"))).toEqual(before);
  },
);

test.for([
  [{ "README.md": "# Hi", "package.json": "{}", "eslint.config.js": "", LICENSE: "" }, "src/index.html"],
  [{ "alchira/configure.jsonc": '{ "proxymap": [{ "source": "web/pages" }] }' }, "web/pages/index.html"],
  [{ "src/main.rs": "" }, undefined],
  [{ "index.md": "# Hi" }, undefined],
  [{ "alchira/configure.jsonc": '{ "flavour": false }' }, undefined],
  [{ "alchira/configure.jsonc": "{ broken" }, undefined],
])("beside %j the starter's page is %s", ([files, wanted]) => {
  const root = scratch(files);
  alchira(root, "init");
  expect(Object.keys(readFiles(root)).find((path) => path.endsWith("index.html"))).toBe(wanted);
});

test("every commented-out line of the set-up works once it is uncommented", () => {
  const root = scratch({ "src/index.html": page('<p class="~tablet:bg-brand ~p-gutter">') });
  alchira(root, "init");
  const uncomment = (text) =>
    text.replace(/^( *)\/\/ (?="(?!flavour))/gm, "$1").replace(/\/\* ((?:@import|:root) .*) \*\//g, "$1");
  writeFiles(root, Object.fromEntries(Object.entries(readFiles(root)).map(([path, text]) => [path, uncomment(text)])));
  expect(alchira(root, "build")).toMatchObject(CLEAN);
  expect(readFiles(root)["dist/alchira.css"]).toContain("box-sizing:border-box");
});

test("run again, it restores what is missing and overwrites nothing", () => {
  const root = scratch();
  alchira(root, "init");
  writeFiles(root, { "alchira/#extends.css": "a { top: 0 }", "alchira/configure.schema.json": "{}" });
  rmSync(join(root, "src/favicon.svg"));
  const before = readFiles(root);
  rmSync(join(root, "alchira/hashrules.jsonc"));
  const { stdout } = alchira(root, "init");
  expect(stdout.match(/^Created.*/gm)).toEqual(["Created alchira/hashrules.jsonc"]);
  expect(stdout).toContain("configure.schema.json is not this version's");
  expect(readFiles(root)).toEqual(before);
  expect(alchira(root, "init").stdout).toMatch(/Nothing is missing[\s\S]*src \(2 files\) to dist[\s\S]*no problems/);
});

test("the starter still builds once its tokens are deleted and restored blank", () => {
  const root = scratch();
  alchira(root, "init");
  rmSync(join(root, "alchira"), { recursive: true });
  expect(alchira(root, "init")).toMatchObject(CLEAN);
});

test("it reports a project's problems, and builds nothing", () => {
  const root = scratch({ "src/index.html": SITE, "alchira/configure.jsonc": '{ "strict": "yes" }' });
  const { status, stdout, stderr } = alchira(root, "init");
  expect(stderr).toContain("alchira/configure.jsonc:1:13 error AL403");
  expect(stdout).toContain("1 problem.");
  expect([status, existsSync(join(root, "dist"))]).toEqual([1, false]);
});

test("it writes through no link that leads out of the project", () => {
  const [root, elsewhere] = [scratch({ "alchira/reset.css": "" }), scratch()];
  symlinkSync(join(elsewhere, "dead.css"), join(root, "alchira/#extends.css"));
  expect(alchira(root, "init").status).toBe(0);
  rmSync(join(root, "alchira"), { recursive: true });
  symlinkSync(elsewhere, join(root, "alchira"));
  expect(alchira(root, "init")).toMatchObject({ status: 2, stderr: expect.stringContaining("leads out") });
  expect(readdirSync(elsewhere)).toEqual([]);
});

test("a file in the setup folder's place gets a plain message", () => {
  const { status, stderr } = alchira(scratch({ alchira: "" }), "init");
  expect([status, stderr]).toEqual([2, "alchira: alchira is a file, where init needs a folder.\n"]);
});

test("the reset is offered, and --reset turns it on in a new config only", () => {
  const [plain, reset] = [scratch(), scratch()];
  expect(alchira(plain, "init").stdout).toContain('set "reset": true');
  expect(alchira(plain, "init", "--reset").stdout).toContain('add "reset": true');
  expect(alchira(reset, "init", "--reset").stdout).not.toContain('"reset": true');
  const hasReset = (root) =>
    alchira(root, "build").status === 0 && readFiles(root)["dist/alchira.css"].includes("tab-size");
  expect([hasReset(plain), hasReset(reset)]).toEqual([false, true]);
});
