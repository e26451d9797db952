import { chmodSync, lstatSync, statSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { ProjectIndex } from "../../lib/analysis/index/project-index.ts";
import { rewriteFiles } from "../../lib/analysis/refactor/rewrite-files.ts";
import { Workspace } from "../../lib/project/workspace.ts";
import { alchira, readFiles, scratch, writeFiles } from "../support/project.js";

const json = (root, ...args) => JSON.parse(alchira(root, ...args, "--format", "json").stdout);

describe("check", () => {
  test("passes a clean project, fails on a warning, and writes nothing", () => {
    const files = { "src/a.html": '<p class="~$$a ~ui$$button">', "src/b.html": '<p $$a="top: 0" _$spare="">' };
    const root = scratch(files);
    expect(alchira(root, "check", "src/a.html")).toEqual({
      status: 0,
      stdout: "Checked 1 file: no problems\n",
      stderr: "",
    });
    expect(alchira(root, "check")).toMatchObject({ status: 1, stdout: "Checked 2 files: 1 warning\n" });
    expect(json(root, "check")).toMatchObject({
      diagnostics: [{ code: "AL601", line: 1 }],
      summary: { files: 2, errors: 0, warnings: 1 },
    });
    expect(readFiles(root)).toEqual(files);
  });

  test("counts tokens that Sass, a theme or a component reads", () => {
    const root = scratch({
      "alchira/configure.jsonc":
        '{ "themes": [{ "name": "sea", "extends": "default", "tokens": { "color-primary": "var(---sea)" } }] }',
      "alchira/#constants.css": ":root { ---gap: 1px; ---sea: teal; ---color-secondary: red }",
      "src/a.scss": "a { // don't\n top: var(---gap) }",
    });
    expect(alchira(root, "check")).toMatchObject({ status: 0, stderr: "" });
  });

  test("annotates for GitHub, with the author's text escaped", () => {
    const root = scratch({ "app/src/a,b%.html": '<p class="~$a" _$a="widht: 0; w%0A: 0">' });
    const { status, stdout } = alchira(root, "check", "--root", "app", "--format", "github");
    expect(status).toBe(1);
    expect(stdout).toContain(
      "a%2Cb%25.html,line=1,endLine=1,col=21,endColumn=25,title=AL605::Unknown CSS property `widht`%0Ahelp: did you mean `width`?\n",
    );
    expect(stdout).toMatch(/^::warning file=\S*app\/src\/.*`w%250A`/m);
  });
});

describe("explain", () => {
  const FILES = {
    "src/a.html": `<button class="~$$btn +$save" size="s" _$save="padding-inline: 2rem; color: white">`,
    "src/b.html": `<sketch $$btn="/* A button. */ + p-4; color: var(--ink, gray); &[size=s] { padding: 0 } &::after { top: 0 }" />\n<p _$save="">`,
  };

  test("a tag", () => {
    expect(alchira(scratch(FILES), "explain", "src/a.html:1").stdout).toMatchInlineSnapshot(`
      "<button> ~$$btn +$save  src/a.html:1:1
        color: white                          +$save        src/a.html:1
          ✕ var(--ink, gray)                  ~$$btn        src/b.html:1  loses on step
        padding-{bottom,top}
          padding: calc(var(---spacing)*4)    ~$$btn → p-4
          when &[size=s], as it is now
            padding: 0                        ~$$btn        src/b.html:1
        padding-inline: 2rem                  +$save        src/a.html:1
          ✕ padding: 0                        ~$$btn        src/b.html:1  loses on step, even when &[size=s]
          ✕ padding: calc(var(---spacing)*4)  ~$$btn → p-4  loses on step

      <button>::after
        top: 0  ~$$btn  src/b.html:1

      Not seen: the page around this markup: its ancestors, and its other stylesheets
      "
    `);
  });

  test("a symbol", () => {
    expect(alchira(scratch(FILES), "explain", "$$btn").stdout).toMatchInlineSnapshot(`
      "$$btn  global, src/b.html:1:9
      A button.

      CSS
        .$$btn {
          padding: calc(var(---spacing)*4);
          color: var(--ink, gray);
        }
        .$$btn[size=s] {
          padding: 0;
        }
        .$$btn::after {
          top: 0;
        }

      Variants
        size  s

      Variables
        --ink  gray

      Tokens
        ---spacing  0.25rem

      Dependencies
        apply  p-4  built in

      Users  1
        src/a.html:1:17  load
      "
    `);
  });

  test("a local by its file, a token and a hashrule, as JSON", () => {
    const root = scratch(FILES);
    expect(json(root, "explain", "src/a.html:$save")).toMatchObject({
      kind: "local",
      users: [{ how: "load", line: 1 }],
    });
    expect(json(root, "explain", "---spacing")).toMatchObject({
      kind: "token",
      users: [{ through: "p-4", in: "$$btn" }],
    });
    expect(json(root, "explain", "md")).toMatchObject({ name: "#{md}", value: "@media (width >= 48rem)" });
  });

  test.each([
    ["$save", "is local to 2 files"],
    ["$$bnt", "did you mean `$$btn`?"],
    ["src/a.html:9", "No start tag stands at src/a.html:9"],
    ["src/c.html:1", "does not exist"],
  ])("says what is wrong with %s", (what, reason) => {
    expect(alchira(scratch(FILES), "explain", what)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(reason),
    });
  });
});

describe("rename", () => {
  const encoded = (name) => ({
    "src/a.html": Buffer.from(`\uFEFF<p ${name}="top: 0">\r\né😀`, "utf16le"),
    "src/b.html": Buffer.from(`<meta charset="windows-1252">\r\né<p class="~${name}">\n`, "latin1"),
    "src/c.html": Buffer.from(`\uFEFF😀<p class="~${name}">`),
  });

  test("keeps encodings, line ends, modes and links", () => {
    const root = scratch(encoded("x$$old"));
    chmodSync(join(root, "src/b.html"), 0o640);
    symlinkSync("c.html", join(root, "src/d.html"));
    expect(alchira(root, "rename", "x$$old", "longer")).toMatchObject({ status: 0, stderr: "" });
    expect(readFiles(root, null)).toEqual(encoded("x$$longer"));
    expect(statSync(join(root, "src/b.html")).mode & 0o777).toBe(0o640);
    expect(lstatSync(join(root, "src/d.html")).isSymbolicLink()).toBe(true);
  });

  test("changes nothing on a dry run, or where one file cannot hold the name", () => {
    const root = scratch(encoded("x$$old"));
    const { edits, written } = json(root, "rename", "--dry-run", "x$$old", "x$$new");
    expect([edits.length, written]).toEqual([3, false]);
    expect(edits[1]).toEqual({ path: "src/b.html", line: 2, column: 13, before: "x$$old", after: "x$$new" });
    expect(alchira(root, "rename", "x$$old", "名")).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("No file was changed."),
    });
    expect(readFiles(root, null)).toEqual(encoded("x$$old"));
  });

  test("changes nothing where a file was edited meanwhile", () => {
    const root = scratch({ "src/a.html": '<p _$a="">', "src/b.html": '<p _$a="">' });
    const index = new ProjectIndex(new Workspace({ root }).project);
    writeFiles(root, { "src/b.html": "later" });
    const edits = [{ start: 5, end: 6, text: "b" }];
    expect(() =>
      rewriteFiles(
        index,
        new Map([
          ["src/a.html", edits],
          ["src/b.html", edits],
        ]),
      ),
    ).toThrow("changed meanwhile");
    expect(readFiles(root)).toEqual({ "src/a.html": '<p _$a="">', "src/b.html": "later" });
  });

  test("takes a token through themes and Sass", () => {
    const files = (name) => ({
      "alchira/configure.jsonc": `{ "themes": [{ "name": "dark", "tokens": { "color-${name}": "red", "---ring": "var(---color-${name})" } }] }`,
      "alchira/#constants.css": `:root { ---color-${name}: teal }`,
      "src/a.html": `<p class="~bg-${name}">`,
      "src/a.scss": `a { color: var(---color-${name}) }`,
    });
    const root = scratch(files("brand"));
    expect(alchira(root, "rename", "---color-brand", "---color-sea").status).toBe(0);
    expect(readFiles(root)).toEqual(files("sea"));
  });

  test("gives a refusal as JSON, with its place", () => {
    const root = scratch({ "src/a.html": '<p _$a=""\n _$b="">' });
    expect(json(root, "rename", "-$a", "$b").refusal).toEqual({
      reason: "`$b` already exists.",
      path: "src/a.html",
      line: 2,
      column: 2,
    });
  });
});

describe("fmt", () => {
  test("checks without writing, and then formats the paths that it is given", () => {
    const files = { "src/a.html": '<p _$a="top:0">', "src/b.html": '<p _$a="top:0">' };
    const root = scratch(files);
    expect(alchira(root, "fmt", "--check").status).toBe(1);
    expect(readFiles(root)).toEqual(files);
    expect(json(root, "fmt", "src/b.html")).toEqual({ files: ["src/b.html"], written: true, diagnostics: [] });
    expect(readFiles(root)).toEqual({ ...files, "src/b.html": '<p _$a="top: 0">' });
    expect(alchira(root, "fmt", "--check", "src/b.html").status).toBe(0);
  });

  test("reports a body that it cannot read", () => {
    const root = scratch({ "src/a.html": '<p _$a="top 0">' });
    expect(alchira(root, "fmt")).toMatchObject({ status: 1, stderr: expect.stringContaining("AL201") });
  });
});
