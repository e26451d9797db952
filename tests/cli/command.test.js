import { existsSync, readFileSync, rmSync, statSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { originalPositionFor, TraceMap } from "@jridgewell/trace-mapping";
import { describe, expect, test } from "vitest";
import { alchira, page, readFiles, scratch, writeFiles } from "../support/project.js";

const STYLED = page(`<p class="~$a" _$a="color: red"></p>`);
const outputOf = (root, folder = "dist") => Object.keys(readFiles(join(root, folder)));

function built(files, ...args) {
  const root = scratch(files);
  const run = alchira(root, "build", ...args);
  expect(run).toMatchObject({ status: 0, stderr: "" });
  return { root, ...run };
}

describe("usage", () => {
  test.each([
    [["biuld"], "did you mean `build`"],
    [["build", "--nope"], "--nope"],
    [["build", "--format", "xml"], "xml"],
    [["build", "missing"], "does not exist"],
    [["build", "src", "--out", "src"], "is or holds the source"],
    [["build", "--out", "."], "is or holds the source"],
    [["build", "--out", "alchira/out"], "setup folder"],
  ])("%j exits with 2", (args, message) => {
    const { status, stderr } = alchira(scratch({ "src/index.html": STYLED }), ...args);
    expect([status, stderr]).toEqual([2, expect.stringContaining(message)]);
  });

  test.each(["void", "--help", "--version", "preview", "debug"])("%s exits with 0", (arg) => {
    expect(alchira(scratch({ "src/index.html": STYLED }), arg)).toMatchObject({ status: 0, stderr: "" });
  });

  test("the summary counts, and says what to link", () => {
    const { stdout } = built({ "src/part.html": `<p class="~flex ~$a" _$a="top: 0">\\<b class="~flex">` });
    expect(stdout).toMatch(
      /^Built dist: 2 files, 2 symbols, \d+ B of CSS, 1 escaped tag in \d+ ms\n.*dist\/alchira\.css/,
    );
  });

  test("--quiet prints nothing, and --format json only JSON", () => {
    const { root, stdout } = built({ "src/index.html": STYLED }, "--quiet");
    expect(stdout).toBe("");
    writeFiles(root, { "src/b.html": `<p class="~flx">` });
    const run = alchira(root, "build", "--format", "json");
    expect(JSON.parse(run.stdout)).toMatchObject({
      files: ["dist/alchira.css", "dist/b.html", "dist/index.html"],
      diagnostics: [
        { code: "AL301", severity: "warning", path: "src/b.html", line: 1, column: 12, replacement: "flex" },
      ],
    });
  });

  test("one file builds alone", () => {
    const { root } = built({ "src/a.html": STYLED, "src/b.html": STYLED }, "src/a.html", "--out", "2024");
    expect(outputOf(root, "2024")).toEqual(["a.html", "alchira.css"]);
  });

  test("--sourcemap points each rule at its attribute", () => {
    const { root } = built(
      { "src/a.html": `<p class="~flex ~$a"\n  _$a="+ p-1; color: red"\n  {.dark}&="color: white">` },
      "--sourcemap",
    );
    const { "alchira.css": css, "alchira.css.map": map } = readFiles(join(root, "dist"));
    const originOf = (text) => originalPositionFor(new TraceMap(map), { line: 1, column: css.indexOf(text) });
    expect(css).toContain("sourceMappingURL=alchira.css.map");
    expect(originOf("color:red")).toMatchObject({ source: "../src/a.html", line: 2, column: 2 });
    expect(originOf(".dark")).toMatchObject({ line: 3, column: 2 });
    expect(originOf("display:flex").source).toBeNull();
  });
});

describe("what is read", () => {
  test("the root as a source publishes nothing private", () => {
    const hidden = [
      ".env",
      "package.json",
      "yarn.lock",
      "secret/a.txt",
      "a/b.log",
      "node_modules/m/a.js",
      "alchira/x.txt",
    ];
    const shown = [".nojekyll", ".well-known/a", "(shop)/[id].html", "a/keep.log", "a/package.json"];
    const files = Object.fromEntries([...hidden, ...shown].map((path) => [path, "{}"]));
    const { root } = built({ ...files, ".gitignore": "secret/\r\n*.log", "a/.gitignore": "!keep.log" });
    expect(outputOf(root)).toEqual([...shown, "alchira.css"].sort());
  });

  test("a source that Git ignores is still built", () => {
    const { root } = built({ ".gitignore": "site/\n*.log", "site/a/b.html": "", "site/c.log": "" }, "site");
    expect(outputOf(root)).toEqual(["a/b.html", "alchira.css"]);
  });

  test("include reaches packages and dot folders, and exclude leaves files out", () => {
    const { root } = built({
      "alchira/configure.jsonc": `{ "include": ["node_modules/kit/*.html", "src/.parts"], "exclude": ["src/drafts", "**/*.bak"] }`,
      "node_modules/kit/card.html": `<sketch _$$card="order: 77" />`,
      "src/.parts/a.html": `<p class="~$$card">`,
      "src/drafts/a.html": `<p class="~grid">`,
      "src/a.bak": "",
    });
    expect(readFiles(join(root, "dist"))).toEqual({
      ".parts/a.html": expect.not.stringContaining("card"),
      "alchira.css": expect.stringMatching(/^[^{]*\{order:77\}$/),
    });
  });

  test("links are followed only inside the project, and never in a circle", () => {
    const outside = scratch({ "secret.txt": "x" });
    const root = scratch({ "src/a/b.txt": "", "shared/c.txt": "", ".env": "" });
    const links = {
      out: outside,
      "out.txt": join(outside, "secret.txt"),
      in: "../shared",
      "a/up": "..",
      env: "../.env",
      dead: "none",
    };
    for (const [name, target] of Object.entries(links)) symlinkSync(target, join(root, "src", name));
    expect(alchira(root, "build").status).toBe(0);
    expect(outputOf(root)).toEqual(["a/b.txt", "alchira.css", "in/c.txt"]);
  });

  test("entries share globals, and each gets the CSS that it uses", () => {
    const proxymap = ["one", "two"].map((source) => ({
      source,
      target: `out/${source}`,
      extensions: { tpl: ["data-class"] },
    }));
    const { root } = built({
      "alchira/configure.jsonc": JSON.stringify({ proxymap }),
      "one/a.tpl": `<p data-class="~flex" _$$shared="order: 5">`,
      "two/a.tpl": `<p class="~$$shared">`,
      "two/b.html": `<p class="~grid">`,
    });
    expect(readFiles(join(root, "out"))).toMatchObject({
      "one/alchira.css": `@charset "UTF-8";._flex{display:flex}`,
      "two/alchira.css": expect.stringMatching(/^[^{]*\{order:5\}$/),
      "two/b.html": `<p class="~grid">`,
    });
  });
});

describe("what is written", () => {
  test("only what changed, and only our own leftovers are removed", () => {
    const { root } = built({
      "src/index.html": STYLED,
      "src/old/a.txt": "a",
      "src/b.txt": "b",
      "dist/mine.txt": "mine",
    });
    const identities = () =>
      ["index.html", "b.txt", "alchira.css"].map((path) => statSync(join(root, "dist", path)).ino);
    const before = identities();
    rmSync(join(root, "src/old"), { recursive: true });
    alchira(root, "build");
    expect(identities()).toEqual(before);
    expect(outputOf(root)).toEqual(["alchira.css", "b.txt", "index.html", "mine.txt"]);
    expect(existsSync(join(root, "dist/old"))).toBe(false);
    expect(readFileSync(join(root, ".alchira/.gitignore"), "utf8")).toBe("*\n");
  });

  test("after an error the last output stands", () => {
    const { root } = built({ "src/index.html": STYLED });
    const before = readFiles(join(root, "dist"));
    writeFiles(root, { "src/index.html": `<p class="~$a" _$a="color red">`, "src/new.txt": "" });
    expect(alchira(root, "build").status).toBe(1);
    expect(readFiles(join(root, "dist"))).toEqual(before);
  });

  test("a file that holds declarations is never overwritten", () => {
    const root = scratch({ "src/a.txt": "", "src/index.html": "<p>", "dist/index.html": STYLED });
    expect(alchira(root, "build")).toMatchObject({ status: 2, stderr: expect.stringContaining("dist/index.html") });
    expect(readFiles(join(root, "dist"))).toEqual({ "index.html": STYLED });
  });

  test.each([
    ["", "../alchira.css"],
    [`{ "link": "/static/a.css?v=1&\\"" }`, "/static/a.css?v=1&#38;&#34;"],
  ])("a page is linked under the config %j", (config, href) => {
    const { root } = built({ "src/a/index.html": STYLED, "alchira/configure.jsonc": config });
    expect(readFiles(join(root, "dist"))["a/index.html"]).toContain(`<link rel="stylesheet" href="${href}"></head>`);
  });

  test.each(["../alchira.css?v=2", "/alchira.css"])("a page that links %s gets no second link", (href) => {
    const { root } = built({ "src/a/index.html": page(`<p class="~flex">`, `<link rel="stylesheet" href="${href}">`) });
    expect(readFiles(join(root, "dist"))["a/index.html"].match(/<link/g)).toHaveLength(1);
  });
});
