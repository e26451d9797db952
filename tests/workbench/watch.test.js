import { existsSync, mkdirSync, renameSync, rmSync, statSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { Publisher } from "../../lib/output/publisher.ts";
import { page, readFiles, scratch, writeFiles } from "../support/project.js";
import { eventually, styled, textAt, watched } from "./support.js";

describe.for([
  ["the system's events", {}],
  ["polling", { poll: 10 }],
])("with %s", ([, mode]) => {
  test("an edit writes only what it changed, and a deleted class leaves the stylesheet", async () => {
    const files = { "src/a.html": page('<p class="~flex ~p-4"></p>'), "src/b.html": styled("top: 0") };
    const { root, builds, css } = watched(files, mode);
    writeFiles(root, { "src/a.html": page('<p class="~p-4"></p>') });
    await eventually(css).not.toContain("flex");
    expect(builds.at(-1).publication.written).toEqual(["dist/alchira.css", "dist/a.html"]);
  });

  test("every save of an editor that swaps files by renaming is seen", async () => {
    const { root, css } = watched({ "src/a.html": styled("order: 0") }, mode);
    const file = join(root, "src/a.html");
    for (const order of [1, 2]) {
      renameSync(file, `${file}~`);
      writeFileSync(file, styled(`order: ${order}`));
      rmSync(`${file}~`);
      await eventually(css).toContain(`order:${order}`);
    }
    for (const order of [3, 4]) {
      writeFileSync(`${file}.tmp`, styled(`order: ${order}`));
      renameSync(`${file}.tmp`, file);
      await eventually(css).toContain(`order:${order}`);
    }
    expect(Object.keys(readFiles(join(root, "dist")))).toEqual(["a.html", "alchira.css"]);
  });

  test("the last good output stands through an error, and edits made meanwhile land after it", async () => {
    const { root, builds, css } = watched({ "src/a.html": styled("order: 1"), "src/b.txt": "old" }, mode);
    const good = readFiles(join(root, "dist"));
    writeFiles(root, { "src/a.html": styled("order: (2"), "src/b.txt": "new" });
    await eventually(() => builds.at(-1).publication.diagnostics).toMatchObject([{ severity: "error" }]);
    expect(readFiles(join(root, "dist"))).toEqual(good);
    writeFiles(root, { "src/a.html": styled("order: 3") });
    await eventually(css).toContain("order:3");
    expect(textAt(root, "dist/b.txt")).toBe("new");
  });

  test("a folder that is new, moved or replaced is watched where it now is", async () => {
    const { root, css } = watched({ "src/a.html": "" }, mode);
    const changes = [
      ["one", () => mkdirSync(join(root, "src/one/deep"), { recursive: true })],
      ["two", () => renameSync(join(root, "src/one"), join(root, "src/two"))],
      ["two", () => rmSync(join(root, "src"), { recursive: true })],
    ];
    let order = 0;
    for (const [folder, change] of changes) {
      change();
      for (const next of [++order, ++order]) {
        writeFiles(root, { [`src/${folder}/deep/b.html`]: styled(`order: ${next}`) });
        await eventually(css).toContain(`order:${next}`);
      }
    }
    expect(Object.keys(readFiles(join(root, "dist")))).toEqual(["alchira.css", "two/deep/b.html"]);
  });

  test("files outside the source are followed: imports, packages, assets and the targets of links", async () => {
    const root = scratch({
      "alchira/#elements.css": '@import "../node_modules/kit/kit.css"; a { background: url(../art/a.svg) }',
      "node_modules/kit/kit.css": "b { order: 1 }",
      "art/a.svg": "old",
      "shared/part.html": styled("order: 2"),
      "src/a.html": "",
    });
    symlinkSync("../shared/part.html", join(root, "src/part.html"));
    const { css } = watched({}, { ...mode, root });
    writeFiles(root, { "node_modules/kit/kit.css": "b { order: 3 }" });
    await eventually(css).toContain("order:3");
    writeFiles(root, { "shared/part.html": styled("order: 4") });
    await eventually(css).toContain("order:4");
    writeFiles(root, { "art/a.svg": "new" });
    await eventually(() => textAt(root, "dist/alchira-assets/art/a.svg")).toBe("new");
  });

  test("a source folder that the config names before it exists is picked up", async () => {
    const { root, builds, css } = watched({ "alchira/configure.jsonc": '{ "proxymap": [{ "source": "a/b" }] }' }, mode);
    expect(builds[0].publication.diagnostics).toMatchObject([{ code: "AL403" }]);
    writeFiles(root, { "a/b/c.html": styled("order: 1") });
    await eventually(css).toContain("order:1");
  });

  test("a config that would overwrite the sources is refused, and can be mended", async () => {
    const { root, builds } = watched({ "src/a.html": styled("order: 1") }, mode);
    const aimAt = (target) =>
      writeFiles(root, { "alchira/configure.jsonc": JSON.stringify({ proxymap: [{ source: "src", target }] }) });
    aimAt(".");
    await eventually(() => builds.at(-1).failure).toContain("holds the source");
    aimAt("out");
    await eventually(() => textAt(root, "out/alchira.css")).toContain("order:1");
    expect(builds.at(-1).failure).toBeUndefined();
  });
});

test("output inside the source, swap files and short-lived files make no report", async () => {
  const { root, builds, css } = watched({ "a.html": styled("order: 0") });
  const publish = vi.spyOn(Publisher.prototype, "publish");
  onTestFinished(() => publish.mockRestore());
  for (const order of [1, 2, 3]) {
    publish.mockClear();
    writeFiles(root, { ".a.html.swp": `${order}`, 4913: "", "node_modules/x/a.html": `${order}` });
    rmSync(join(root, "4913"));
    // Those events get a rebuild of their own, which the edit's report must not cover.
    await eventually(() => publish.mock.calls.length).toBeGreaterThan(0);
    writeFiles(root, { "a.html": styled(`order: ${order}`) });
    await eventually(css).toContain(`order:${order}`);
  }
  expect(builds.map(({ publication }) => publication.written.length)).toEqual([2, 1, 1, 1]);
});

test("a file that vanishes between being listed and being copied is a deletion", async () => {
  const root = scratch({ "src/a.html": "" });
  const file = join(root, "src/brief.png");
  const onProgress = (task) => task === "Writing" && rmSync(file, { force: true });
  const { builds, css } = watched({}, { root, onProgress });
  writeFiles(root, { "src/brief.png": "x", "src/a.html": styled("order: 1") });
  await eventually(css).toContain("order:1");
  expect(builds.filter(({ failure }) => failure)).toEqual([]);
  expect(existsSync(join(root, "dist/brief.png"))).toBe(false);
});

test("output that was deleted by hand comes back with the next rebuild, and the rest is left alone", async () => {
  const { root, css } = watched({ "src/a.html": styled("order: 1"), "src/b/c.txt": "c", "src/d.txt": "d" });
  const { ino } = statSync(join(root, "dist/d.txt"));
  rmSync(join(root, "dist/b"), { recursive: true });
  writeFiles(root, { "src/a.html": styled("order: 2") });
  await eventually(() => textAt(root, "dist/b/c.txt")).toBe("c");
  expect(statSync(join(root, "dist/d.txt")).ino).toBe(ino);

  rmSync(join(root, "dist"), { recursive: true });
  writeFiles(root, { "src/d.txt": "e" });
  await eventually(css).toContain("order:2");
  expect(Object.keys(readFiles(join(root, "dist")))).toEqual(["a.html", "alchira.css", "b/c.txt", "d.txt"]);
});

test("saving the same text in another encoding changes the output", async () => {
  const text = '<p class="~flex">é</p>';
  const { root } = watched({ "src/a.html": Buffer.from(text, "latin1") });
  writeFiles(root, { "src/a.html": text });
  await eventually(() => textAt(root, "dist/a.html")).toContain("é");
});

test("a source that is one file is watched, also across its deletion", async () => {
  const { root, builds, css } = watched({ "a.html": styled("order: 1"), "b.html": "" }, { source: "a.html" });
  rmSync(join(root, "a.html"));
  await eventually(() => builds.at(-1).failure).toContain("does not exist");
  writeFiles(root, { "a.html": styled("order: 2") });
  await eventually(css).toContain("order:2");
  expect(Object.keys(readFiles(join(root, "dist")))).toEqual(["a.html", "alchira.css"]);
});

test("a source outside the project root is watched", async () => {
  const outer = scratch({ "project/package.json": "{}", "pages/a.html": styled("order: 1") });
  const { css } = watched({}, { root: join(outer, "project"), source: "../pages" });
  writeFiles(outer, { "pages/new/b.html": styled("order: 2") });
  await eventually(css).toContain("order:2");
});
