import { createRequire } from "node:module";
import { beforeEach, expect, onTestFinished, test, vi } from "vitest";
import { isWithin, projectPath } from "../../lib/files/paths.ts";
import { build } from "../../lib/index.ts";
import { drives } from "../support/other-systems.js";

vi.mock("node:fs", async () => (await import("../support/other-systems.js")).fsWithDrives());
vi.mock("node:path", async (original) => {
  const { win32 } = await original();
  return { ...win32, default: win32 };
});

// The test's own view of the disk is the real one.
const fs = createRequire(import.meta.url)("node:fs");
const root = "C:\\site";

beforeEach(() => {
  const top = fs.realpathSync(fs.mkdtempSync(`${createRequire(import.meta.url)("node:os").tmpdir()}/alchira-test-`));
  onTestFinished(() => fs.rmSync(top, { recursive: true }));
  Object.assign(drives, { C: `${top}/c`, D: `${top}/d` });
  fs.mkdirSync(`${drives.C}/site/src/blog`, { recursive: true });
  fs.mkdirSync(`${drives.D}/other`, { recursive: true });
  fs.writeFileSync(`${drives.C}/site/src/blog/a.html`, '<p class="~flex">');
  fs.writeFileSync(`${drives.D}/other/b.html`, '<p class="~grid">');
});

test.each([
  ["C:\\site\\src\\a.html", true],
  ["c:\\SITE\\src", true],
  ["C:\\site-2", false],
  ["D:\\site\\src", false],
  ["D:\\", false],
  ["\\\\server\\share\\site", false],
])("whether %s is in the project: %s", (path, isInside) => {
  expect(isWithin(".", projectPath(root, path))).toBe(isInside);
});

test("the output may be on another drive, and is cleaned there", async () => {
  const { files } = await build({ root, out: "D:\\site" });
  expect(files).toEqual(["D:/site/alchira.css", "D:/site/blog/a.html"]);
  expect(fs.readFileSync(`${drives.D}/site/blog/a.html`, "utf8")).toBe('<p class="_flex">');
  fs.rmSync(`${drives.C}/site/src/blog/a.html`);
  await build({ root, out: "d:/site" });
  expect(fs.readdirSync(`${drives.D}/site`)).toEqual(["alchira.css"]);
});

test("the source may be on another drive, and is protected there", async () => {
  expect((await build({ root, source: "D:\\other" })).files).toEqual(["dist/alchira.css", "dist/b.html"]);
  await expect(build({ root, source: "D:\\other", out: "D:\\" })).rejects.toThrow(/is or holds the source/);
});

test("a drive that does not exist is named", async () => {
  await expect(build({ root, source: "Q:\\site" })).rejects.toThrow("The source Q:/site does not exist.");
});

test("a link to another drive leads out of the project", async () => {
  fs.symlinkSync(`${drives.D}/other`, `${drives.C}/site/src/linked`);
  expect((await build({ root })).files).toEqual(["dist/alchira.css", "dist/blog/a.html"]);
  fs.rmSync(`${drives.C}/site/dist`, { recursive: true });
  fs.symlinkSync(`${drives.D}/other`, `${drives.C}/site/dist`);
  await expect(build({ root })).rejects.toThrow(/leads out of the project/);
});
