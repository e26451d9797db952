import { execFileSync } from "node:child_process";
import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { build } from "../../lib/index.ts";
import { alchira, readFiles, scratch } from "../support/project.js";

const config = (value) => ({ "alchira/configure.jsonc": JSON.stringify(value) });
const empty = (paths) => Object.fromEntries(paths.map((path) => [path, ""]));

async function builtFrom(root) {
  const { files } = await build({ root });
  return files.slice(1).map((path) => path.replace("dist/", "src/"));
}

test("nested .gitignore files leave out what Git does", async () => {
  const paths = ["a.txt", "b.log", "build/a.txt", "build/b.log", "build/build/a.txt", "[x]/a.txt"];
  const files = empty(["src", "src/docs", "src/docs/[x]"].flatMap((folder) => paths.map((it) => `${folder}/${it}`)));
  const rule = fc.constantFrom(
    "build/",
    "/build",
    "build/*",
    "**/build/**",
    "*.log",
    "a.txt",
    "\\[x\\]/",
    "docs/build",
  );
  const line = fc.tuple(fc.constantFrom("", "!"), rule).map((parts) => parts.join(""));
  const text = fc.array(line, { minLength: 1, maxLength: 3 }).map((lines) => lines.join("\n"));
  const ignoreFiles = fc.record({ ".gitignore": text, "src/docs/.gitignore": text, "src/docs/build/.gitignore": text });
  const takenBack = { ".gitignore": "build/\n*.log", "src/docs/.gitignore": "!build/" };
  for (const ignores of [takenBack, ...fc.sample(ignoreFiles, { numRuns: 60, seed: 1 })]) {
    const root = scratch({ ...files, ...ignores });
    const git = (...args) => execFileSync("git", args, { cwd: root, encoding: "utf8", stdio: "pipe" });
    git("init", "--template=");
    const listed = git("ls-files", "--others", "--exclude-per-directory=.gitignore").split("\n");
    expect(await builtFrom(root), JSON.stringify(ignores)).toEqual(listed.filter((path) => path in files));
  }
});

describe("globs name a router's folders", () => {
  const folders = ["(site)", "site", "(site)/(.)photo", "[slug]", "[...rest]", "[[...all]]", "(shop)/[id]", "b"];
  const files = empty(folders.map((folder) => `src/${folder}/a.txt`));
  const CASES = [
    ["src/(site)/*.txt", ["(site)"]],
    ["src/\\(site\\)/*.txt", ["(site)"]],
    ["src\\(site)\\*.txt", ["(site)"]],
    ["**/(site)/**", ["(site)", "(site)/(.)photo"]],
    ["src/*/(.)photo", ["(site)/(.)photo"]],
    ["src/{(site),b}/*.txt", ["(site)", "b"]],
    ["src/[slug]/*.txt", ["[slug]"]],
    ["src/[...rest]/*", ["[...rest]"]],
    ["**/[[...all]]/*", ["[[...all]]"]],
    ["src/(shop)/[id]/*.txt", ["(shop)/[id]"]],
    ["src/(site|b)/*.txt", ["site", "b"]],
    ["src/@(site)/*.txt", ["site"]],
    ["src/[a-c]/*.txt", ["b"]],
  ];

  test.each(CASES)("%s", async (glob, named) => {
    const wanted = named.map((folder) => `src/${folder}/a.txt`).sort();
    const left = await builtFrom(scratch({ ...files, ...config({ exclude: [glob] }) }));
    expect(
      Object.keys(files)
        .filter((path) => !left.includes(path))
        .sort(),
    ).toEqual(wanted);
    const included = await builtFrom(scratch({ ...files, ".gitignore": "*.txt", ...config({ include: [glob] }) }));
    expect(included.sort()).toEqual(wanted);
  });
});

test.each([
  [["2.0", "--out", "1.10"], "1.10"],
  [["--quiet", "2.0", "--out=007"], "007"],
  [["--out", "1", "--out", "1e3", "--", "2.0"], "1e3"],
  [["--root", "2.0", "--out=0x10"], "0x10"],
])("build %j takes its folders as text", (args, out) => {
  const root = scratch({ "2.0/a.txt": "a" });
  expect(alchira(root, "build", ...args).status).toBe(0);
  expect(readFiles(join(root, out))["a.txt"]).toBe("a");
});

test("fmt --check fails for an untidy body that it cannot format, and passes a tidy one", () => {
  const files = { "src/a.html": '<p class="~$a" _$a="color:red;content:“a”">' };
  const root = scratch(files);
  expect(alchira(root, "fmt", "--check")).toMatchObject({ status: 1, stderr: expect.stringContaining("AL511") });
  expect(alchira(root, "fmt")).toMatchObject({ status: 0, stderr: expect.stringContaining("AL511") });
  expect(readFiles(root)).toEqual(files);
  expect(alchira(scratch({ "src/a.html": '<p class="~$a" _$a="content: “a”">' }), "fmt", "--check").status).toBe(0);
});
