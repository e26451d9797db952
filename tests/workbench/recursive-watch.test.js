import { EventEmitter } from "node:events";
import { mkdirSync, symlinkSync, watch } from "node:fs";
import { join } from "node:path";
import { afterEach, describe, expect, onTestFinished, test, vi } from "vitest";
import { WatchedPaths } from "../../lib/workbench/watched-paths.ts";
import { systemError } from "../support/other-systems.js";
import { scratch, writeFiles } from "../support/project.js";
import { eventually, styled, watched } from "./support.js";

vi.mock("node:fs", async (original) => ({ ...(await original()), watch: vi.fn() }));
afterEach(() => watch.mockReset());

/** Watches a project as a build on this system would. `open` has the system's watches. */
function watchOn(platform) {
  const top = scratch({ "site/src/blog/a.html": "", "site/notes/a.txt": "", "package/a.html": "" });
  const root = join(top, "site");
  mkdirSync(join(root, "node_modules"));
  symlinkSync(join(top, "package"), join(root, "node_modules/kit"));
  const open = new Set();
  watch.mockImplementation((folder, { recursive }, send) => {
    const watcher = Object.assign(new EventEmitter(), { folder, recursive, send, close: () => open.delete(watcher) });
    open.add(watcher);
    return watcher;
  });
  const changes = [];
  const own = process.platform;
  Object.defineProperty(process, "platform", { value: platform });
  const paths = new WatchedPaths(root, undefined, (path) => changes.push(path));
  Object.defineProperty(process, "platform", { value: own });
  onTestFinished(() => paths.close());
  const list = () => {
    for (const folder of ["src", "src/blog"]) paths.add(folder, "list");
  };
  list();
  return { top, root, open, changes, paths, list };
}

describe.each([
  ["win32", "\\"],
  ["darwin", "/"],
])("on %s", (platform, separator) => {
  test("one watch serves the project, and reports only what a build reads", () => {
    const { root, open, changes, paths } = watchOn(platform);
    expect([...open]).toMatchObject([{ folder: root, recursive: true }]);
    const [{ send }] = open;
    for (const path of ["src/blog/a.html", "notes/a.txt", "dist/a.html"])
      send("change", path.replaceAll("/", separator));
    send("change", `src${separator}blog`);
    send("rename", `src${separator}blog`);
    expect(changes).toEqual(["src/blog/a.html", "src/blog"]);
    paths.close();
    expect(open.size).toBe(0);
  });

  test("a linked folder is watched where it really is", () => {
    const { top, open, changes, paths } = watchOn(platform);
    paths.add("node_modules/kit", "list");
    [...open].find(({ folder }) => folder === join(top, "package")).send("rename", "new.html");
    expect(changes).toEqual(["node_modules/kit/new.html"]);
    expect([...open].filter(({ folder, recursive }) => folder === top && recursive)).toEqual([]);
  });

  test("when events were lost, everything is read again", () => {
    const { open, changes, list } = watchOn(platform);
    [...open][0].send("change", null);
    expect(changes).toContain(".");
    list();
    expect(open.size).toBe(1);
  });

  test("after the watch fails, its folders are polled", async () => {
    const { root, open, changes, list } = watchOn(platform);
    [...open][0].emit("error", systemError("EMFILE", "watch"));
    list();
    expect(open.size).toBe(0);
    writeFiles(root, { "src/blog/a.html": "changed" });
    await eventually(() => changes).toContain("src/blog/a.html");
  });
});

test("where every watch reports its failure as an event, the retries end, and changes still arrive", async () => {
  watch.mockImplementation(() => {
    const watcher = Object.assign(new EventEmitter(), { close() {} });
    setImmediate(() => watcher.emit("error", systemError("EMFILE", "watch")));
    return watcher;
  });
  const { root, css } = watched({ "src/a.html": styled("order: 1") });
  for (const order of [2, 3]) {
    writeFiles(root, { "src/a.html": styled(`order: ${order}`) });
    await eventually(css).toContain(`order:${order}`);
  }
  // The root's watch, and the source's twice: the root's failure ends the first before it can fail.
  expect(watch.mock.calls.length).toBeLessThanOrEqual(3);
});
