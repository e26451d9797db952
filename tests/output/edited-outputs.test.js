import { appendFileSync, cpSync, existsSync, readFileSync, rmSync, statSync, utimesSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { build } from "../../lib/index.ts";
import { alchira, readFiles, scratch, writeFiles } from "../support/project.js";
import { eventually, watched } from "../workbench/support.js";
import { besideSecrets, cleanOutput, output, PAGE, SECRETS } from "./support.js";

const SITE = { "src/a.html": `${PAGE}é`, "src/b.html": '<p class="~flex">', "src/img/c.png": "x".repeat(200_000) };
const copies = (root) => Object.values(readFiles(join(root, ".alchira/edited"))).sort();

async function built(files = SITE) {
  const root = scratch(files);
  await build({ root });
  return root;
}

test.each(["a.html", "b.html", "img/c.png", "alchira.css"])("an edit to %s is kept, once", async (name) => {
  const root = await built();
  const path = `dist/${name}`;
  // Neither the size nor the time gives this edit away.
  const { atime, mtime } = statSync(join(root, path));
  const edited = `!${output(root)[name].slice(1)}`;
  writeFiles(root, { [path]: edited });
  utimesSync(join(root, path), atime, mtime);

  const { kept, diagnostics } = await build({ root, strict: true });
  expect([kept, diagnostics]).toEqual([[{ path, copy: expect.stringMatching(/^\.alchira\//), reason: "edited" }], []]);
  expect(readFileSync(join(root, kept[0].copy), "utf8")).toBe(edited);
  expect(output(root)).toEqual(await cleanOutput(SITE));
  expect((await build({ root })).kept).toBeUndefined();
});

test("the command says so, and succeeds", async () => {
  const root = await built();
  writeFiles(root, { "dist/a.html": "mine" });
  const { status, stderr } = alchira(root, "build", "--strict");
  expect(status).toBe(0);
  expect(stderr).toMatch(/^note: dist\/a\.html was edited .* kept as \.alchira\/edited\/dist-a\.\w{8}\.html\n/);
  writeFiles(root, { "dist/a.html": "mine again" });
  expect(JSON.parse(alchira(root, "build", "--format", "json").stdout).kept).toMatchObject([{ path: "dist/a.html" }]);
  expect(copies(root)).toEqual(["mine", "mine again"]);
});

test("an edited output whose source is deleted is kept", async () => {
  const root = await built();
  writeFiles(root, { "dist/b.html": "mine" });
  rmSync(join(root, "src/b.html"));
  expect((await build({ root })).kept).toMatchObject([{ path: "dist/b.html", reason: "edited" }]);
  expect([existsSync(join(root, "dist/b.html")), copies(root)]).toEqual([false, ["mine"]]);
});

test("so is a file that was there before the first build", async () => {
  const root = scratch({ ...SITE, "dist/b.html": "mine", "dist/img/c.png": SITE["src/img/c.png"] });
  expect((await build({ root })).kept).toMatchObject([{ path: "dist/b.html", reason: "unlisted" }]);
  expect(copies(root)).toEqual(["mine"]);
});

test("changed sources, other options and a copy of the project are no edits", async () => {
  const root = scratch();
  cpSync(await built(), root, { recursive: true });
  for (const [index, options] of [{}, { debug: true }, { sourcemap: true }, {}].entries()) {
    for (const path of Object.keys(SITE)) appendFileSync(join(root, path), String(index));
    expect((await build({ root, ...options })).kept).toBeUndefined();
  }
  expect(existsSync(join(root, ".alchira/edited"))).toBe(false);
});

test("a list without checksums opens, and what it cannot vouch for is kept without a note", async () => {
  const list = JSON.stringify({ version: 1, targets: { dist: ["a.html", "gone.html"] } });
  const root = scratch({ ...SITE, ".alchira/outputs.json": list, "dist/a.html": "old", "dist/gone.html": "stale" });
  expect((await build({ root })).kept).toBeUndefined();
  expect([output(root), copies(root)]).toEqual([await cleanOutput(SITE), ["old", "stale"]]);
  writeFiles(root, { "dist/a.html": "mine" });
  expect((await build({ root })).kept).toHaveLength(1);
});

test("a watcher keeps an edit when it next writes that file", async () => {
  const { root, builds } = watched(SITE);
  writeFiles(root, { "dist/b.html": "mine", "src/b.html": '<p class="~grid">' });
  await eventually(() => builds.flatMap(({ publication }) => publication.kept)).toMatchObject([
    { path: "dist/b.html" },
  ]);
  expect(copies(root)).toEqual(["mine"]);
});

test("no copy is written through a link", async () => {
  const { root, outside } = besideSecrets({ ...SITE, "dist/b.html": "mine" }, { ".alchira/edited": "../outside" });
  await build({ root });
  expect([readFiles(outside), copies(root)]).toEqual([SECRETS, ["mine"]]);
});
