import { expect, test } from "vitest";
import { alchira, page, readFiles, scratch } from "../support/project.js";

const BEFORE = '<p class="~flex,gap-4 md:~grid ~itms-center ~text-lx ~$a" _$a="colr: rde; width: 100">\r\n';

test("hints are shown, change no exit code, and have a key of their own", () => {
  const root = scratch({ "src/a.html": '<p class="~flex gap-4">' });
  expect(alchira(root, "check", "--strict")).toEqual({
    status: 0,
    stderr: expect.stringContaining("hint AL780"),
    stdout: "Checked 1 file: no problems, 1 hint\n`alchira check --fix-hints` mends 1.\n",
  });
  const { diagnostics, hints } = JSON.parse(alchira(root, "check", "--format", "json").stdout);
  expect([diagnostics, hints]).toMatchObject([[], [{ code: "AL780", severity: "hint", replacement: "~gap-4" }]]);
  expect(alchira(root, "check", "--format", "github").stdout).toMatch(/^::notice /);
  expect(alchira(root, "build", "--strict")).toMatchObject({ status: 0, stderr: "" });
});

test("--fix applies what is sure, also what a fix uncovers, and leaves guesses, hints and other files", () => {
  const root = scratch({ "src/a.html": BEFORE, "src/b.html": '<p class="~flx">' });
  const { status, stdout } = alchira(root, "check", "--fix", "src/a.html");
  expect([status, stdout.split("\n")[0]]).toEqual([1, "Fixed 5 problems in 1 file"]);
  expect(readFiles(root)).toEqual({
    "src/a.html": '<p class="~flex gap-4 ~md:grid ~items-center ~text-lx ~$a" _$a="color: red; width: 100">\r\n',
    "src/b.html": '<p class="~flx">',
  });
});

test("--fix-hints adopts pasted markup, but not what a comment silences", () => {
  const kept = '<!-- alchira-ignore AL780 -->\n<p class="table">';
  const root = scratch({ "src/a.html": `<p class="flex md:p-4 card">\n${kept}` });
  const { status, stdout } = alchira(root, "check", "--fix-hints", "--format", "json");
  expect([status, JSON.parse(stdout)]).toMatchObject([0, { fixed: { problems: 2, files: ["src/a.html"] }, hints: [] }]);
  expect(readFiles(root)["src/a.html"]).toBe(`<p class="~flex ~md:p-4 card">\n${kept}`);
});

test.each([
  [{ "src/a.html": '<p class="~bg-primary">' }, ""],
  [{ "src/a.html": '<p class="~flex">' }, "no style reads a theme's token"],
  [
    { "src/a.html": '<p class="~bg-primary">', "alchira/#constants.css": ":root { ---color-primary: red }" },
    "alchira/#constants.css sets each",
  ],
  [
    {
      "src/a.html": page('<p class="~bg-primary">').replace("<html", '<html data-theme="dark"'),
      "alchira/configure.jsonc": '{ "themes": ["dark"] }',
    },
    "picks its own with data-theme",
  ],
])("theme set says when it changes no page: %#", (files, reason) => {
  const { status, stderr } = alchira(scratch(files), "theme", "set", "brutalist");
  expect([status, stderr]).toEqual([0, reason && expect.stringContaining(reason)]);
});

test("the note on links names files, unless the config turns links off", () => {
  const files = Object.fromEntries([..."abcde"].map((name) => [`src/${name}.njk`, '<p class="~flex">']));
  expect(alchira(scratch(files), "build").stdout).toContain("<link>: src/a.njk, src/b.njk, src/c.njk and 2 more.");
  const off = scratch({ ...files, "alchira/configure.jsonc": '{ "link": false }' });
  expect(alchira(off, "build").stdout).not.toContain("<link>");
});
