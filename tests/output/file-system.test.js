import { execFileSync } from "node:child_process";
import { mkdirSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { build } from "../../lib/index.ts";
import { Publisher } from "../../lib/output/publisher.ts";
import { Workspace } from "../../lib/project/workspace.ts";
import { readFiles, scratch, writeFiles } from "../support/project.js";
import { besideSecrets, cleanOutput, output, PAGE } from "./support.js";

const SITE = { "src/a.html": PAGE };

test("files that vanish during a build are left out", async () => {
  const root = scratch({ ...SITE, "src/b.html": PAGE, "src/c.png": "", "src/d.html": "" });
  const remove = (path) => rmSync(join(root, path), { force: true });
  const workspace = new Workspace({ root, onProgress: () => remove("src/b.html") });
  ["src/c.png", "src/d.html"].forEach(remove);
  expect(new Publisher(workspace).publish()).toMatchObject({
    files: ["dist/alchira.css", "dist/a.html"],
    diagnostics: [],
  });
  expect(output(root)).toEqual(await cleanOutput(SITE));
});

test("no pipe is waited for", async () => {
  const root = scratch(SITE);
  const pipes = ["src/b.html", "src/b.png", "src/.gitignore", "src/alchira.css", "package.json", "dist/a.html"];
  for (const folder of ["alchira", "dist", ".alchira"]) mkdirSync(join(root, folder));
  execFileSync("mkfifo", [...pipes, "alchira/configure.jsonc", ".alchira/outputs.json"], { cwd: root });
  await build({ root });
  expect(output(root)).toEqual(await cleanOutput(SITE));
});

test("link cycles and dangling links are passed over", async () => {
  const { root } = besideSecrets(
    { ...SITE, "src/x/x.txt": "", "src/y/y.txt": "" },
    { "src/up": ".", "src/self": "src/self", "src/gone": "gone", "src/x/y": "src/y", "src/y/x": "src/x" },
  );
  await build({ root });
  expect(Object.keys(output(root))).toEqual(["a.html", "alchira.css", "x/x.txt", "x/y/y.txt", "y/x/x.txt", "y/y.txt"]);
});

test("links that multiply without a cycle are refused", async () => {
  const folders = Array.from({ length: 6 }, (_, level) => level);
  const linksOf = (level) => [..."abcdefgh"].map((name) => [`${level ? `d${level}` : "src"}/${name}`, `d${level + 1}`]);
  const { root } = besideSecrets({ ...SITE, "d6/a.txt": "" }, Object.fromEntries(folders.flatMap(linksOf)));
  await expect(build({ root })).rejects.toThrow("more than 1000 links");
});

test("a source may turn from a file into a folder and back", async () => {
  const root = scratch();
  for (const files of [{ "src/a": "1" }, { "src/a/b/c": "2" }, { "src/a": "3" }]) {
    rmSync(join(root, "src"), { recursive: true, force: true });
    writeFiles(root, files);
    await build({ root });
    expect(output(root)).toEqual(await cleanOutput(files));
    if ("src/a/b/c" in files) mkdirSync(join(root, "dist/a/empty"));
  }
});

test.each([
  ["a file where a folder should be", "z", "src/z/a.txt"],
  ["a folder where a file should be", "z/mine.txt", "src/z"],
])("%s stops the build before anything lands", async (_name, mine, source) => {
  const root = scratch({ ...SITE, [source]: "", [`dist/${mine}`]: "mine" });
  await expect(build({ root })).rejects.toThrow(`dist/${mine} is in the way`);
  expect(output(root)).toEqual({ [mine]: "mine" });
});

// Other systems refuse to make such a name.
test.runIf(process.platform === "linux")("a file whose name is not UTF-8 is not lost in silence", async () => {
  const root = scratch(SITE);
  writeFileSync(Buffer.concat([Buffer.from(`${root}/src/`), Buffer.from("caf\xE9.png", "latin1")]), "");
  expect((await build({ root })).diagnostics).toMatchObject([{ code: "AL501", message: /name is not UTF-8/ }]);
});

test("names that differ only in case are as distinct in the output as in the source", async () => {
  const root = scratch({ "src/A.txt": "1", "src/a.txt": "2", "src/B.txt": "3" });
  await build({ root });
  renameSync(join(root, "src/B.txt"), join(root, "src/b.txt"));
  await build({ root });
  expect(output(root)).toEqual({ ...readFiles(join(root, "src")), "alchira.css": "" });
});
