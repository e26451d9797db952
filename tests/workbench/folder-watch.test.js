import { EventEmitter } from "node:events";
import { rmSync, watch } from "node:fs";
import { join } from "node:path";
import { afterEach, expect, test, vi } from "vitest";
import { writeFiles } from "../support/project.js";
import { eventually, styled, watched } from "./support.js";

// The system's supply of watches is shared with every other program, so a test must not use it up.
vi.mock("node:fs", async (original) => {
  const fs = await original();
  return { ...fs, watch: vi.fn(fs.watch) };
});
afterEach(() => watch.mockReset());

const silentWatcher = () => Object.assign(new EventEmitter(), { close() {} });

async function expectChangesToArrive({ root, css }) {
  writeFiles(root, { "src/a.html": styled("order: 2") });
  await eventually(css).toContain("order:2");
  writeFiles(root, { "src/new/b.html": styled("order: 3") });
  await eventually(css).toContain("order:3");
  rmSync(join(root, "src/new/b.html"));
  await eventually(css).not.toContain("order:3");
}

test.each(["ENOSPC", "EMFILE"])("where the system refuses a watch with %s, the folder is polled", async (code) => {
  watch.mockImplementation(() => {
    throw Object.assign(new Error("No more watches"), { code, syscall: "watch" });
  });
  await expectChangesToArrive(watched({ "src/a.html": styled("order: 1") }));
  expect(watch).toHaveBeenCalled();
});

test("polling finds changes on a disk that sends no events", async () => {
  watch.mockImplementation(silentWatcher);
  await expectChangesToArrive(watched({ "src/a.html": styled("order: 1") }, { poll: 10 }));
});

test("after a watch fails, its folder is read again and watched anew", async () => {
  const watchers = new Map();
  watch.mockImplementation((folder) => watchers.set(folder, silentWatcher()).get(folder));
  const { root, css } = watched({ "src/a.html": styled("order: 1") });
  watch.mockReset();
  writeFiles(root, { "src/a.html": styled("order: 0") });
  watchers.get(join(root, "src")).emit("error", new Error("The watch broke"));
  await eventually(css).toContain("order:0");
  await expectChangesToArrive({ root, css });
});
