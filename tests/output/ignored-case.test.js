import { renameSync, rmSync } from "node:fs";
import { join } from "node:path";
import { expect, test, vi } from "vitest";
import { openPaths } from "../../cli/open-index.ts";
import { build } from "../../lib/index.ts";
import { Publisher } from "../../lib/output/publisher.ts";
import { Workspace } from "../../lib/project/workspace.ts";
import { exportGuide } from "../../lib/workbench/sketchpad/export.ts";
import { readFiles, scratch, writeFiles } from "../support/project.js";
import { output, PAGE } from "./support.js";

vi.mock("node:fs", async () => (await import("../support/other-systems.js")).fsIgnoringCase());

const PLAIN = '<p class="~flex">';
const config = (value) => ({ "alchira/configure.jsonc": JSON.stringify(value) });

function rename(root, from, to) {
  renameSync(join(root, from), join(root, "moving"));
  renameSync(join(root, "moving"), join(root, to));
}

test.each([
  [{ out: "Src" }, /is or holds the source/],
  [{ source: "SRC", out: "src" }, /is or holds the source/],
  [{ source: "src/café", out: "SRC" }, /is or holds the source/],
  [{ source: "src/café", out: "src/CAFE\u0301" }, /is or holds the source/],
  [{ out: "../SITE/Src" }, /is or holds the source/],
  [{ out: "../Site" }, /is or holds the source/],
  [{ out: "Alchira/out" }, /in the setup folder/],
])("%j is refused, and no source changes", async (options, message) => {
  const files = { "site/src/café/a.html": PLAIN, "site/alchira/#elements.css": "" };
  const top = scratch(files);
  await expect(build({ root: join(top, "site"), ...options })).rejects.toThrow(message);
  expect(readFiles(top)).toEqual(files);
});

test("an output folder in the source is not read back, by any spelling", async () => {
  const root = scratch({ "src/a.html": PLAIN });
  await build({ root, out: "SRC/out" });
  expect((await build({ root, out: "Src/OUT" })).files).toEqual(["src/out/alchira.css", "src/out/a.html"]);
});

test("an output folder keeps its list under another spelling", async () => {
  const root = scratch({ "src/a.html": PLAIN, "src/b.html": PLAIN });
  await build({ root });
  rename(root, "dist", "Dist");
  rmSync(join(root, "src/b.html"));
  expect((await build({ root, out: "DIST" })).kept).toBeUndefined();
  expect(Object.keys(readFiles(join(root, "Dist")))).toEqual(["a.html", "alchira.css"]);
});

const RENAMES = [
  ["a page", "About.html", "about.html", "About.html", "about.html"],
  ["a copied file", "Logo.PNG", "logo.png", "Logo.PNG", "logo.png"],
  ["a folder", "Blog", "blog", "Blog/2020/a.html", "blog/2020/a.html"],
  ["an accent's composition", "cafe\u0301.html", "café.html", "cafe\u0301.html", "café.html"],
].flatMap((row) => [PLAIN, `${PLAIN}changed`].map((text) => [...row, text]));

test.each(RENAMES)("%s that is respelled stays in the output (%#)", async (_name, from, to, before, after, text) => {
  const root = scratch({ [`src/${before}`]: PLAIN });
  await build({ root });
  rename(root, `src/${from}`, `src/${to}`);
  writeFiles(root, { [`src/${after}`]: text });
  expect((await build({ root })).kept).toBeUndefined();
  const fresh = scratch({ [`src/${after}`]: text });
  await build({ root: fresh });
  expect(output(root)).toEqual(output(fresh));
});

test("so it does while watching", () => {
  const root = scratch({ "src/About.html": PAGE });
  const workspace = new Workspace({ root });
  const publisher = new Publisher(workspace);
  publisher.publish();
  rename(root, "src/About.html", "src/about.html");
  workspace.refresh(["src/About.html", "src/about.html"]);
  publisher.publish();
  expect(Object.keys(output(root))).toEqual(["about.html", "alchira.css"]);
});

test("a file may give way to a folder of another spelling, and back", async () => {
  const root = scratch({ "src/Docs": "a file" });
  await build({ root });
  for (const path of ["docs/a.txt", "DOCS"]) {
    rmSync(join(root, "src/docs"), { recursive: true });
    writeFiles(root, { [`src/${path}`]: "new" });
    await build({ root });
    expect(output(root)).toEqual({ "alchira.css": "", [path]: "new" });
  }
});

test.each([
  ["files", { target: "dist" }, { target: "dist" }],
  ["output folders", { target: "out" }, { target: "Out" }],
])("two %s that the disk takes for one are refused", async (_name, one, other) => {
  const proxymap = [
    { source: "a", stylesheet: "a.css", ...one },
    { source: "b", stylesheet: "b.css", ...other },
  ];
  const files = { "a/Page.html": PLAIN, "b/page.html": PLAIN, ...config({ proxymap }) };
  const root = scratch(files);
  await expect(build({ root })).rejects.toThrow(/for one name/);
  expect(readFiles(root)).toEqual(files);
});

test("exclude names a folder by any spelling", async () => {
  const root = scratch({ "src/drafts/a.html": PLAIN, ...config({ exclude: ["SRC/Drafts/*.html"] }) });
  expect((await build({ root })).files).toEqual(["dist/alchira.css"]);
});

test("a second spelling of an output that exists is refused", async () => {
  const root = scratch({ "src/a.html": PLAIN });
  await build({ root });
  const before = output(root);
  writeFiles(root, { "src/Alchira.css": "a { top: 0 }" });
  await expect(build({ root })).rejects.toThrow(/for one name/);
  expect(output(root)).toEqual(before);
});

test("check and fmt pick files by any spelling", () => {
  const root = scratch({ "src/a.html": PLAIN, "src/b.html": PLAIN, "src/c.html": PLAIN });
  const { isPicked } = openPaths(["SRC/a.html", "src/B.html"], { root });
  expect(["src/a.html", "src/b.html", "src/c.html"].map(isPicked)).toEqual([true, true, false]);
});

test("the style guide's folder is known by any spelling", () => {
  const root = scratch({ "src/a.html": PAGE });
  expect(() => exportGuide("SRC", { root })).toThrow(/src/);
  exportGuide("guide", { root });
  writeFiles(root, { "src/a.html": PAGE.replace("1px", "2px") });
  expect(exportGuide("Guide", { root })).toMatchObject({ target: "guide", kept: [] });
});
