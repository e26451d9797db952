import { spawnSync } from "node:child_process";
import { cpSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { page, REPO, scratch } from "../support/project.js";

/** A copy of the package that has no saved code, as under a Node that did not build it. */
function install() {
  const root = scratch({ "site/src/index.html": page('<p class="~flex">') });
  const folder = join(root, "dist/cli");
  cpSync(join(REPO, "dist/cli"), folder, { recursive: true, filter: (path) => !path.includes(".cache") });
  for (const name of ["package.json", "scaffold", "node_modules"]) symlinkSync(join(REPO, name), join(root, name));
  const caches = () => readdirSync(folder).flatMap((name) => (name.includes(".cache") ? join(folder, name) : []));
  const build = (...flags) => {
    const cwd = join(root, "site");
    rmSync(join(cwd, "dist"), { recursive: true, force: true });
    const run = spawnSync(process.execPath, [...flags, join(folder, "alchira.cjs"), "build"], {
      cwd,
      encoding: "utf8",
    });
    expect(run.status, run.stderr).toBe(0);
    return readFileSync(join(cwd, "dist/alchira.css"), "utf8");
  };
  return { build, caches, script: join(folder, "build.script.js") };
}

test("the first build saves its compiled code, and the next uses it", () => {
  const { build, caches } = install();
  const css = build();
  expect(caches()).toHaveLength(1);
  const saved = statSync(caches()[0]).ino;
  expect(build()).toBe(css);
  expect(caches().map((path) => statSync(path).ino)).toEqual([saved]);
});

test.each([
  ["empty", () => ""],
  ["cut short", (bytes) => bytes.subarray(0, 5000)],
  ["overwritten in the middle", (bytes) => Buffer.from(bytes).fill(255, 5000, 50_000)],
])("saved code that is %s is made again", (_, damage) => {
  const { build, caches } = install();
  const css = build();
  const [path] = caches();
  writeFileSync(path, damage(readFileSync(path)));
  const damaged = statSync(path).ino;
  expect(build()).toBe(css);
  expect(statSync(path).ino).not.toBe(damaged);
});

test("saved code is not run for another script of the same length", () => {
  const { build, script } = install();
  expect(build()).toContain("display:flex");
  writeFileSync(script, readFileSync(script, "latin1").replace('"use strict";', 'throw "edit";'), "latin1");
  expect(build).toThrow(/edit/);
});

test("saved code that V8 refuses is replaced", () => {
  const { build, caches } = install();
  build("--no-opt");
  const saved = statSync(caches()[0]).ino;
  build();
  expect(statSync(caches()[0]).ino).not.toBe(saved);
});

test("a build goes on where its code cannot be saved", () => {
  const { build, caches } = install();
  const css = build();
  const [path] = caches();
  rmSync(path);
  mkdirSync(path);
  expect(build()).toBe(css);
  expect(caches()).toEqual([path]);
});
