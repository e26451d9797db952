import * as fs from "node:fs";
import { join } from "node:path";
import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { build } from "../../lib/index.ts";
import { systemError } from "../support/other-systems.js";
import { readFiles, scratch, writeFiles } from "../support/project.js";
import { cleanOutput, output } from "./support.js";

vi.mock("node:fs", async (original) => {
  const real = await original();
  return {
    ...real,
    openSync: vi.fn(real.openSync),
    renameSync: vi.fn(real.renameSync),
    writeFileSync: vi.fn(real.writeFileSync),
  };
});
const real = await vi.importActual("node:fs");

/** Milliseconds that builds have waited. The clock moves only with them. */
let waited;
beforeEach(() => {
  const start = Date.now();
  waited = 0;
  vi.spyOn(Date, "now").mockImplementation(() => start + waited);
  vi.spyOn(Atomics, "wait").mockImplementation((_array, _index, _value, milliseconds) => {
    waited += milliseconds;
  });
});
afterEach(() => {
  vi.restoreAllMocks();
  vi.resetAllMocks();
});

const BEFORE = { "src/a.txt": "1", "src/m.txt": "1", "src/old/gone.txt": "1", "src/z.txt": "1" };
const AFTER = { "src/a.txt": "2", "src/b/new.txt": "2", "src/m.txt": "2", "src/z.txt": "2" };

async function edited() {
  const root = scratch(BEFORE);
  await build({ root });
  fs.rmSync(join(root, "src"), { recursive: true });
  writeFiles(root, AFTER);
  return root;
}

function refuseRenames(code, isRefused) {
  fs.renameSync.mockImplementation((from, to) => {
    if (isRefused(from, to)) throw systemError(code, "rename", from, to);
    real.renameSync(from, to);
  });
}

test.each([
  ["EPERM", "dist/m.txt"],
  ["EBUSY", "dist/old/gone.txt"],
  ["EACCES", "dist/b"],
  ["EPERM", ".alchira/outputs.json"],
])("%s for a moment on %s is waited out", async (code, path) => {
  const root = await edited();
  refuseRenames(code, (...paths) => paths.includes(join(root, path)) && waited < 100);
  await build({ root });
  expect(waited).toBeGreaterThanOrEqual(100);
  expect(output(root)).toEqual(await cleanOutput(AFTER));
});

test.each(["dist/m.txt", "dist/old/gone.txt"])("so is %s that cannot even be read for a moment", async (path) => {
  const root = await edited();
  fs.openSync.mockImplementation((file, ...rest) => {
    if (file === join(root, path) && waited < 100) throw systemError("EBUSY", "open", file);
    return real.openSync(file, ...rest);
  });
  await build({ root });
  expect(output(root)).toEqual(await cleanOutput(AFTER));
});

test("an open file that may be moved, but not replaced, is updated at once", async () => {
  const root = await edited();
  refuseRenames("EPERM", (_from, to) => to === join(root, "dist/m.txt") && fs.existsSync(to));
  await build({ root });
  expect([waited, output(root)]).toEqual([0, await cleanOutput(AFTER)]);
});

test.each(["dist/m.txt", "dist/z.txt", "dist/old/gone.txt"])("if %s stays open, nothing changes", async (path) => {
  const root = await edited();
  const before = readFiles(root);
  refuseRenames("EPERM", (...paths) => paths.includes(join(root, path)));
  await expect(build({ root })).rejects.toThrow(
    `Cannot write ${path}: operation not permitted (EPERM). Is it open in another program? Nothing was written.`,
  );
  expect(waited).toBeLessThan(2000);
  expect(readFiles(root)).toEqual(before);

  fs.renameSync.mockReset();
  expect((await build({ root })).kept).toBeUndefined();
  expect(output(root)).toEqual(await cleanOutput(AFTER));
});

/** Another build's lock, which answers as one that is being deleted until that build is done. */
function lockUntil(root, time) {
  const lock = join(root, ".alchira/lock");
  const holder = `${process.ppid}-0`;
  real.writeFileSync(lock, holder);
  fs.writeFileSync.mockImplementation((file, ...rest) => {
    if (file !== lock) return real.writeFileSync(file, ...rest);
    expect(real.readFileSync(lock, "utf8")).toBe(holder);
    real.utimesSync(lock, new Date(Date.now()), new Date(Date.now()));
    if (waited < time) throw systemError("EPERM", "open", lock);
    real.rmSync(lock);
    real.writeFileSync(file, ...rest);
  });
  return lock;
}

test("a lock that is being deleted is waited for, and left to its holder", async () => {
  const root = await edited();
  const lock = lockUntil(root, 50);
  await build({ root });
  expect([waited, fs.existsSync(lock)]).toEqual([50, false]);
  expect(output(root)).toEqual(await cleanOutput(AFTER));
});

test("a build that cannot get the lock does not go on without it", async () => {
  const root = await edited();
  const lock = lockUntil(root, Infinity);
  await expect(build({ root })).rejects.toThrow(/^Cannot take the lock/);
  expect([fs.existsSync(lock), output(root)]).toEqual([true, await cleanOutput(BEFORE)]);
});
