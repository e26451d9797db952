import { closeSync, openSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { alchira, scratch, writeFiles } from "../support/project.js";
import { ask, eventually, running, styled, textAt } from "./support.js";

test.for(["watch", "build --watch", "watch --poll", "watch --poll 20"])(
  "`%s` outlives a closed standard input and an error, and stops cleanly",
  async (command) => {
    const root = scratch({ "src/a.html": styled("order: (1") });
    const { printed, stop } = running(root, command.split(" "));
    await eventually(() => printed.stdout).toContain("Watching");
    await eventually(() => printed.stderr).toMatch(/src\/a\.html:5:\d+ error AL\d{3}/);
    writeFiles(root, { "src/a.html": styled("order: 2") });
    await eventually(() => printed.stdout).toContain("Built dist");
    expect(textAt(root, "dist/alchira.css")).toContain("order:2");
    expect(await stop()).toBe(0);
  },
);

test("`watch --format json` prints one line for each build", async () => {
  const root = scratch({ "src/a.html": styled("order: 1") });
  const { printed } = running(root, ["watch", "--format", "json"]);
  const lines = () => printed.stdout.split("\n").slice(0, -1).map(JSON.parse);
  await eventually(lines).toMatchObject([{ files: ["dist/alchira.css", "dist/a.html"], diagnostics: [] }]);
  writeFiles(root, { "src/a.html": styled("+ flx;") });
  await eventually(() => lines().at(-1).diagnostics).toMatchObject([{ code: "AL301" }]);
});

test("a log of the watcher's own among the sources starts no rebuild", async () => {
  const root = scratch({ "a.html": styled("order: 0") });
  const log = openSync(join(root, "nohup.out"), "a");
  const { stop } = running(root, ["watch"], log);
  closeSync(log);
  await eventually(() => textAt(root, "nohup.out")).toContain("Watching");
  writeFiles(root, { "a.html": styled("order: 1") });
  await eventually(() => textAt(root, "dist/alchira.css")).toContain("order:1");
  await stop();
  expect(textAt(root, "nohup.out").match(/Built/g)).toHaveLength(2);
});

test("`serve --format json` prints its URL, and nothing else", async () => {
  const root = scratch({ "src/index.html": styled("order: 1") });
  const { printed, stop } = running(root, ["serve", "--port", "0", "--format", "json", "--allow-host", "dev.test"]);
  await eventually(() => printed.stdout).toContain("\n");
  const { url } = JSON.parse(printed.stdout);
  const css = async () => (await ask(url, "/alchira.css", { headers: { host: "dev.test" } })).body;
  writeFiles(root, { "src/index.html": styled("order: 2") });
  await eventually(css).toContain("order:2");
  expect(await stop()).toBe(0);
  expect(JSON.parse(printed.stdout)).toEqual({ url, sketchpad: `${url}__alchira/` });
});

test.for([
  ["watch nowhere", "does not exist"],
  ["watch --out src", "holds the source"],
  ["watch --poll soon", "--poll takes a whole number"],
  ["serve --port 70000", "--port takes a whole number"],
  ["serve --port 0 --out src", "holds the source"],
])("`%s` is wrong usage", ([command, message]) => {
  const { status, stderr } = alchira(scratch({ "src/a.html": "" }), ...command.split(" "));
  expect(stderr).toContain(message);
  expect(status).toBe(2);
});
