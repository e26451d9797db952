import { linkSync, lstatSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { build } from "../../lib/index.ts";
import { besideSecrets, output, PAGE, SECRETS } from "../output/support.js";
import { readFiles, writeFiles } from "../support/project.js";

const SITE = { "src/a.html": PAGE };
const config = (value) => ({ "alchira/configure.jsonc": JSON.stringify(value) });
const elements = (css) => ({ "alchira/#elements.css": css });

describe("nothing outside the project is read", () => {
  test.each([
    ["links in the source", {}, { "src/b.html": "../outside/secret.html", "src/more": "../outside" }, []],
    ["a linked library", {}, { "alchira/libraries/a.css": "../outside/secret.css" }, []],
    ["a linked library folder", config({ safelist: ["secret"] }), { "alchira/libraries": "../outside" }, ["AL301"]],
    ["a linked global sheet", {}, { "alchira/#elements.css": "../outside/secret.css" }, []],
    ["a linked appended sheet", {}, { "src/alchira.css": "../outside/secret.css" }, []],
    ["links below an include", config({ include: ["app/**"] }), { "app/more": "../outside" }, []],
    ["`..` in an import", elements('@import "../../outside/secret.css";'), {}, ["AL207"]],
    ["an encoded `..`", elements('@import "%2e%2e/..%2Foutside/secret.css";'), {}, ["AL207"]],
    ["`..` after a package", elements('@import "a/../../../outside/secret.css";'), {}, ["AL207"]],
    ["an import through a link", elements('@import "more/secret.css";'), { "alchira/more": "../outside" }, ["AL207"]],
    ["`..` in a url", elements("a { background: url(../../outside/a.png) }"), {}, []],
    [
      "a url through a link",
      elements("a { background: url(b.png) }"),
      { "alchira/b.png": "../outside/a.png" },
      ["AL502"],
    ],
  ])("%s", async (_name, files, links, codes) => {
    const { root, outside } = besideSecrets({ ...SITE, ...files }, links);
    const { diagnostics, files: written } = await build({ root });
    expect(diagnostics.map(({ code }) => code)).toEqual(codes);
    expect(written).toEqual(codes.includes("AL207") ? [] : ["dist/alchira.css", "dist/a.html"]);
    if (written.length) expect(output(root)["alchira.css"]).not.toMatch(/7px|hidden/);
    expect(readFiles(outside)).toEqual(SECRETS);
  });

  test("unless the user names it", async () => {
    const { root } = besideSecrets(config({}), { src: "../outside" });
    await expect(build({ root })).rejects.toThrow('"src" is a link that leads out of the project');
    expect((await build({ root, source: "src" })).files).toContain("dist/secret.html");
    writeFiles(root, config({ proxymap: [{ source: "../outside", stylesheet: "secret.css" }] }));
    await build({ root });
    expect(output(root)["secret.css"]).toContain("7px");
  });
});

describe("nothing outside the output is written", () => {
  test.each([
    ["the default output is a link", { dist: "../outside" }, "leads out of the project"],
    ["a folder in it is a link", { "dist/pages": "../outside" }, "does not write through links"],
    ["it is a link to the source", { dist: "src" }, "is or holds the source"],
    ["it is a link into the source", { dist: "src/pages" }, "is a link into the source"],
  ])("%s", async (_name, links, message) => {
    const sources = { "a.html": PAGE, "pages/a.html": "mine", "pages/secret.html": PAGE };
    const { root, outside } = besideSecrets({}, links);
    writeFiles(join(root, "src"), sources);
    await expect(build({ root })).rejects.toThrow(message);
    expect([readFiles(outside), readFiles(join(root, "src"))]).toEqual([SECRETS, sources]);
  });

  test("a link in a file's place is replaced, and so is a hard one", async () => {
    const { root, outside } = besideSecrets(SITE, { "dist/alchira.css": "../outside/secret.css" });
    linkSync(join(outside, "secret.html"), join(root, "dist/a.html"));
    await build({ root });
    expect(output(root)["alchira.css"]).toContain("top:1px");
    expect(readFiles(outside)).toEqual(SECRETS);
  });

  test.each([".alchira", ".alchira/outputs.json", ".alchira/.gitignore"])("%s is a link", async (path) => {
    const { root, outside } = besideSecrets(SITE, { [path]: path === ".alchira" ? "../outside" : "../outside/a.png" });
    await build({ root });
    expect(lstatSync(join(root, path)).isSymbolicLink()).toBe(false);
    expect(readFiles(outside)).toEqual(SECRETS);
  });

  test("the list of outputs names other files", async () => {
    const { root, outside } = besideSecrets(SITE, { "dist/more": "../outside" });
    const dist = [
      "../src/a.html",
      "..\\src\\a.html",
      "more/a.png",
      "a/../../../outside/a.png",
      `${outside}/a.png`,
      "",
      1,
    ];
    const targets = { dist, src: ["a.html"], "../outside": ["a.png"] };
    writeFiles(root, { ".alchira/outputs.json": JSON.stringify({ targets }) });
    expect((await build({ root })).files).toHaveLength(2);
    expect([readFiles(outside), readFiles(join(root, "src"))]).toEqual([SECRETS, { "a.html": PAGE }]);
  });

  test.each([
    { ".alchira": "a file" },
    { ".alchira/outputs.json": '{"targets": {"di' },
    { ".alchira/outputs.json": '{"targets": {"dist": 1}}' },
    { ".alchira/outputs.json/a": "a folder" },
  ])("the state is damaged: %j", async (state) => {
    const { root } = besideSecrets({ ...SITE, ...state });
    await build({ root, sourcemap: true });
    await build({ root });
    expect(Object.keys(output(root))).toEqual(["a.html", "alchira.css"]);
  });
});
