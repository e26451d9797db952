import { existsSync, readdirSync, rmSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { alchira, page, readFiles, scratch, writeFiles } from "../support/project.js";

const CODE = 'require("node:fs").writeFileSync("ran.txt", "")';

function flavourIn(folder, alconfig = { blueprint: "./blueprint", libraries: "blueprint/css/" }) {
  const manifest = { main: "run.cjs", exports: "./run.cjs", scripts: { postinstall: "node run.cjs" }, alconfig };
  return {
    [`${folder}/package.json`]: JSON.stringify(manifest),
    [`${folder}/run.cjs`]: CODE,
    [`${folder}/blueprint/#constants.css`]: ":root { ---color-house: teal }",
    [`${folder}/blueprint/css/deep/kit.css`]: ".btn { order: 7 }",
  };
}

test.for([
  ["node_modules/@acme/look", "@acme/look"],
  ["site/node_modules/look", "look"],
  ["design/look", "../design/look"],
])("a flavour in %s is copied, used and later restored, and none of it runs", ([folder, name]) => {
  const outer = scratch({ ...flavourIn(folder), "site/src/index.html": page('<p class="~btn ~bg-house ~flex">') });
  const root = join(outer, "site");
  expect(alchira(root, "init", name)).toMatchObject({ status: 0, stderr: "" });
  const setup = readFiles(join(root, "alchira"));
  expect(Object.keys(setup).filter((path) => path.endsWith("kit.css"))).toEqual(["libraries/_/deep/kit.css"]);
  expect(alchira(root, "build").status).toBe(0);
  expect(readFiles(root)["dist/alchira.css"]).toMatch(/teal[\s\S]*order:7/);

  for (const path of ["#constants.css", "libraries"]) rmSync(join(root, "alchira", path), { recursive: true });
  expect(alchira(outer, "init", "--root", "site").status).toBe(0);
  expect(readFiles(join(root, "alchira"))).toEqual(setup);
  expect(Object.keys(readFiles(outer)).join()).not.toContain("ran.txt");

  rmSync(join(outer, folder), { recursive: true });
  expect(alchira(root, "init")).toMatchObject({ status: 0, stdout: expect.stringContaining("is gone") });
});

test("a flavour's config decides where the starter goes, which is never out of the project", () => {
  const withSource = (source) => {
    const config = JSON.stringify({ proxymap: [{ source }] });
    const outer = scratch({ ...flavourIn("look"), "look/blueprint/configure.jsonc": config });
    alchira(outer, "init", "./look", "--root", "site");
    return Object.keys(readFiles(outer)).filter((path) => path.endsWith("index.html"));
  };
  expect(withSource("web")).toEqual(["site/web/index.html"]);
  expect(withSource("../beside")).toEqual([]);
  expect(withSource(".git/hooks")).toEqual([]);
});

test("a file of the project's is kept, and said to differ from the flavour's", () => {
  const root = scratch({ ...flavourIn("node_modules/look"), "alchira/#constants.css": "/* mine */" });
  expect(alchira(root, "init", "look").stdout).toContain("Kept alchira/#constants.css");
  expect(readFiles(root)["alchira/#constants.css"]).toBe("/* mine */");
});

test.for([
  [{ blueprint: "../private" }, "leads out"],
  [{ blueprint: "blueprint", libraries: "blueprint/../../private" }, "leads out"],
  [{ libraries: "/" }, "leads out"],
  [{ libraries: "linked" }, "leads out"],
  [{ blueprint: "missing" }, "names no folder"],
  [{ blueprint: "run.cjs" }, "names no folder"],
  [{ blueprint: 1 }, "must be a folder's path"],
  [null, 'needs "alconfig"'],
])("alconfig %j is refused, and nothing is written", ([alconfig, reason]) => {
  const outer = scratch({ ...flavourIn("look", alconfig), "private/a.css": "" });
  symlinkSync("../private", join(outer, "look/linked"));
  const { status, stderr } = alchira(outer, "init", "./look", "--root", "site");
  expect(stderr).toContain(reason);
  expect([status, existsSync(join(outer, "site"))]).toEqual([2, false]);
});

test("a link that leaves the flavour is not copied", () => {
  const outer = scratch({ ...flavourIn("look"), "private/a.css": "secret" });
  symlinkSync("../../private/a.css", join(outer, "look/blueprint/file.css"));
  symlinkSync("../../private", join(outer, "look/blueprint/folder"));
  expect(alchira(outer, "init", "./look", "--root", "site").status).toBe(0);
  expect(Object.values(readFiles(join(outer, "site")))).not.toContain("secret");
});

test("a flavour that is missing, a URL or has a broken package.json is wrong usage", () => {
  const root = scratch();
  writeFiles(root, { "broken/package.json": "{" });
  const reasons = {
    absent: "install it first",
    "https://look.test/a.tgz": "downloads nothing",
    broken: "not valid JSON",
  };
  for (const [name, reason] of Object.entries(reasons)) {
    expect(alchira(root, "init", name)).toMatchObject({ status: 2, stderr: expect.stringContaining(reason) });
  }
  expect(readdirSync(root)).toEqual(["broken"]);
});
