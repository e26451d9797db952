import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { chmodSync, cpSync, readdirSync, rmSync, statSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { build } from "../../lib/index.ts";
import { CLI, REPO, readFiles, scratch, writeFiles } from "../support/project.js";
import { cleanOutput, output, PAGE } from "./support.js";

const site = (version, count = 4) =>
  Object.fromEntries(
    Array.from({ length: count }, (_, n) => [`src/${n % 7}/${n}.html`, PAGE.replace("1px", `${version}px`) + version]),
  );
const node = (cwd, ...args) => spawnSync(process.execPath, args, { cwd, encoding: "utf8" });

/** Node's arguments for the command with some code before it, in the same process. */
const afterPrelude = (prelude) => ["--require", join(scratch({ "prelude.cjs": prelude }), "prelude.cjs"), CLI, "build"];
const withPrelude = (root, prelude, ...args) => node(root, ...afterPrelude(prelude), ...args);

test.each([
  ["while it writes a file", "writeFileSync", 2],
  ["while it records its outputs", "renameSync", 2],
  ["while its files land", "renameSync", 5],
])("a build that is killed %s leaves whole files, and the next one repairs", async (_when, call, count) => {
  const [before, after] = [site(1), { ...site(2), "src/0/extra.txt": "extra" }];
  const root = scratch(before);
  await build({ root });
  writeFiles(root, after);
  const { signal } = withPrelude(
    root,
    `const fs = require("node:fs"), real = fs.${call};
    let calls = 0;
    fs.${call} = (path, ...rest) => {
      if (++calls < ${count}) return real(path, ...rest);
      if (real.name === "writeFileSync") real(path, "half");
      process.kill(process.pid, "SIGKILL");
    };`,
  );
  expect(signal).toBe("SIGKILL");
  const versions = [await cleanOutput(before), await cleanOutput(after)];
  for (const path of Object.keys(versions[0])) expect(versions.map((it) => it[path])).toContain(output(root)[path]);
  expect(readFiles(root)).toMatchObject(after);

  rmSync(join(root, "src/0/extra.txt"));
  await build({ root });
  expect(output(root)).toEqual(await cleanOutput(site(2)));
});

test("builds that run at once all succeed, and the next one cleans up after each", async () => {
  const files = site(1, 300);
  const root = scratch(files);
  const start = (...args) => once(spawn(process.execPath, [CLI, "build", "--quiet", ...args], { cwd: root }), "exit");
  const exits = await Promise.all([start(), start(), start("--sourcemap"), start("--debug")]);
  expect(exits.map(([status]) => status)).toEqual([0, 0, 0, 0]);
  await build({ root });
  expect(output(root)).toEqual(await cleanOutput(files));
});

test("a build waits for its turn while another lands its files", async () => {
  const root = scratch({ ...site(1, 3), ".alchira/lock": `${process.pid}-0` });
  // Its clock stands still, so that the lock does not grow old on a slow machine.
  const prelude = `const { wait } = Atomics;
    Date.now = () => ${Date.now()};
    Atomics.wait = (...args) => {
      require("node:fs").writeSync(1, "waiting");
      Atomics.wait = wait;
    };`;
  const child = spawn(process.execPath, [...afterPrelude(prelude), "--quiet"], { cwd: root });
  onTestFinished(() => child.kill());
  const exit = once(child, "exit");
  expect(String(await Promise.race([once(child.stdout, "data"), exit]))).toBe("waiting");
  expect(Object.keys(output(root))).toEqual(Array(4).fill(expect.stringMatching(/^\.alchira-staging-/)));
  rmSync(join(root, ".alchira/lock"));
  expect(await exit).toEqual([0, null]);
  expect(output(root)).toEqual(await cleanOutput(site(1, 3)));
});

/** Starts a clock that moves only while a build waits, and gives the function that reads it, in seconds. */
function waitingClock(start) {
  let waited = 0;
  onTestFinished(() => vi.restoreAllMocks());
  vi.spyOn(Date, "now").mockImplementation(() => start + waited);
  vi.spyOn(Atomics, "wait").mockImplementation((_array, _index, _value, milliseconds) => {
    waited += milliseconds;
    if (waited > 60_000) throw new Error("The build would wait for ever");
  });
  return () => waited / 1000;
}

// Any lock is taken over once it is old, so only the wait shows that it was seen to be abandoned.
test.each([
  ["a dead build's lock", 0, { ".alchira/lock": `${spawnSync(process.execPath, ["--version"]).pid}-0` }],
  ["a damaged lock", 0, { ".alchira/lock/a": "a folder" }],
  ["an empty lock", 0.5, { ".alchira/lock": "" }],
  ["a lock whose process id is in use again", 10, { ".alchira/lock": `${process.ppid}-0` }],
])("%s is taken over after %d seconds", async (_name, seconds, state) => {
  const root = scratch({ ...site(1, 3), ...state });
  const waited = waitingClock(statSync(join(root, ".alchira/lock")).mtimeMs);
  expect((await build({ root })).files).toHaveLength(4);
  expect(waited()).toBeCloseTo(seconds, 1);
  expect(readdirSync(join(root, ".alchira")).sort()).toEqual([".gitignore", "outputs.json"]);
});

test("with no room for a lock, a build that changes nothing succeeds, and leaves none", async () => {
  const root = scratch(site(1));
  await build({ root });
  const limited = ["-c", 'ulimit -f 0 && exec "$@"', "sh", process.execPath, CLI, "build"];
  expect(spawnSync("sh", limited, { cwd: root }).status).toBe(0);
  expect(readdirSync(join(root, ".alchira")).sort()).toEqual([".gitignore", "outputs.json"]);
});

test("with no room to write, the last output stands", async () => {
  const root = scratch(site(1));
  await build({ root });
  const before = output(root);
  writeFiles(root, { ...site(2), "src/z.html": PAGE + " ".repeat(100_000) });
  const limited = ["-c", 'ulimit -f 16 && exec "$@"', "sh", process.execPath, CLI, "build"];
  const { status, stderr } = spawnSync("sh", limited, { cwd: root, encoding: "utf8" });
  expect([status, stderr]).toEqual([1, "alchira: Cannot write dist/z.html: file too large (EFBIG)\n"]);
  expect(output(root)).toEqual(before);
});

describe("as a user whom permissions stop", () => {
  // Root may read anything, so it becomes nobody, once the modules that lie in its folders are loaded.
  const AS_NOBODY = `
    require(${JSON.stringify(join(REPO, "node_modules/lightningcss"))});
    if (process.getuid() === 0) process.nextTick(() => process.setuid(65534));`;

  function restricted(files, modes) {
    const root = scratch(files);
    for (const [path, mode] of Object.entries({ ".": 0o777, ...modes })) chmodSync(join(root, path), mode);
    onTestFinished(() => {
      for (const path of Object.keys(modes)) chmodSync(join(root, path), 0o755);
    });
    return root;
  }

  test.each(["src/0/0.html", "src/a.png", "src/1", "alchira/#elements.css"])("an unreadable %s is named", (path) => {
    const root = restricted(
      { ...site(1), "src/a.png": "", "alchira/#elements.css": "", "dist/a": "" },
      { dist: 0o777, [path]: 0 },
    );
    const { status, stderr } = withPrelude(root, AS_NOBODY);
    expect(stderr).toContain(`${path}:1:1 error AL501: Cannot read this file: permission denied`);
    expect([status, readdirSync(join(root, "dist"))]).toEqual([1, ["a"]]);
  });

  test("a read-only project builds to another folder, and says why not to its own", async () => {
    const root = restricted(site(1), { ".": 0o555 });
    const elsewhere = restricted({}, {});
    expect(withPrelude(root, AS_NOBODY).stderr).toBe(
      "alchira: Cannot write dist/alchira.css: permission denied (EACCES)\n",
    );
    expect(withPrelude(root, AS_NOBODY, "--out", join(elsewhere, "dist")).status).toBe(0);
    expect(output(elsewhere)).toEqual(await cleanOutput(site(1)));
  });
});

function installWithoutBinary() {
  const installed = scratch();
  for (const path of ["dist/cli", "package.json", "node_modules/lightningcss", "node_modules/detect-libc"]) {
    cpSync(join(REPO, path), join(installed, path), { recursive: true });
  }
  return installed;
}

test("where the usual binary is not there, Lightning CSS finds its own", async () => {
  const root = scratch(site(1));
  const installed = installWithoutBinary();
  // Its last resort is a binary in its own folder.
  for (const name of readdirSync(join(REPO, "node_modules")).filter((it) => it.startsWith("lightningcss-"))) {
    const file = `${name.replace("-", ".")}.node`;
    cpSync(join(REPO, "node_modules", name, file), join(installed, "node_modules/lightningcss", file));
  }
  expect(node(root, CLI.replace(REPO, `${installed}/`), "build").status).toBe(0);
  expect(output(root)).toEqual(await cleanOutput(site(1)));
});

test("without Lightning CSS's binary, the message says what to do", () => {
  const root = scratch(site(1));
  const installed = installWithoutBinary();
  const { status, stderr } = node(root, CLI.replace(REPO, `${installed}/`), "build");
  expect(stderr).toMatch(/^alchira: Lightning CSS has no working binary for \S+\. .* install again .*\n$/);
  expect([status, readdirSync(root)]).toEqual([1, ["src"]]);
});
