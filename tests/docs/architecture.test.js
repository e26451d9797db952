import { existsSync, readFileSync } from "node:fs";
import { join, posix } from "node:path";
import { expect, test } from "vitest";
import { REPO, readFiles } from "../support/project.js";

const CORE = [
  "diagnostics",
  "scan",
  "style",
  "grammar",
  "symbols",
  "link",
  "emit",
  "vocabulary",
  "files",
  "setup",
  "compose",
  "merge",
  "project",
  "output",
  "analysis",
];
const WITHOUT_IO = [...CORE.slice(0, CORE.indexOf("files")), "compose"];

const FRONT_ENDS = ["api", "editor", "inspector", "migrate", "plugins", "render", "scaffolding", "workbench"];
const MOST_FILES = 20;

/** Markup holds code that holds markup, both where tags are read and where the end of one is found. */
const RECURSION = [
  ["attributes", "code", "element", "markup"],
  ["hosts/islands", "hosts/jsx", "hosts/script", "language/own-attribute", "language/style-value", "tag"],
  // Only their types refer to each other.
  ["reading", "syntax"],
].map((names) => names.map((name) => `lib/scan/${name}.ts`));

/** Matches `from "./a.ts"`, `import "./a.ts"` and `import("./a.ts")`, for types too. */
const IMPORT = /\b(?:from |import |import\()"([^"]+)"/g;

/** What each file of lib and cli imports: paths from the root, and the names of packages. */
const IMPORTS = new Map(
  ["lib", "cli"].flatMap((top) =>
    Object.entries(readFiles(join(REPO, top))).map(([path, text]) => [
      `${top}/${path}`,
      [...text.matchAll(IMPORT)].map(([, from]) => (from.startsWith(".") ? posix.join(top, path, "..", from) : from)),
    ]),
  ),
);

const importsOf = (folder) => [...IMPORTS].flatMap(([path, all]) => (path.startsWith(`lib/${folder}/`) ? all : []));

/** All that a file imports, directly or through other files. */
function dependenciesOf(path) {
  const found = new Set(IMPORTS.get(path));
  for (const other of found) for (const next of IMPORTS.get(other) ?? []) found.add(next);
  return found;
}

test.each(CORE)("%s imports no later stage", (folder) => {
  const later = [...CORE.slice(CORE.indexOf(folder) + 1), ...FRONT_ENDS].map((name) => `lib/${name}/`);
  const imports = importsOf(folder);
  expect(imports.length).toBeGreaterThan(0);
  expect(imports.filter((path) => [...later, "cli/"].some((start) => path.startsWith(start)))).toEqual([]);
});

test.each(WITHOUT_IO)("%s does no I/O", (folder) => {
  expect(importsOf(folder).filter((path) => /^node:(?:fs|child_process|http|net)/.test(path))).toEqual([]);
});

test("the only import cycles are the scanner's recursion", () => {
  const inCycles = [...IMPORTS.keys()].filter((path) => dependenciesOf(path).has(path)).sort();
  const cycleOf = (path) =>
    inCycles.filter((other) => dependenciesOf(path).has(other) && dependenciesOf(other).has(path)).join(" ");
  expect([...new Set(inCycles.map(cycleOf))]).toEqual(RECURSION.map((paths) => paths.join(" ")));
});

test(`no folder of lib holds more than ${MOST_FILES} files`, () => {
  const counts = new Map();
  for (const folder of [...IMPORTS.keys()].map(posix.dirname)) counts.set(folder, (counts.get(folder) ?? 0) + 1);
  expect([...counts].filter(([folder, count]) => folder.startsWith("lib") && count > MOST_FILES)).toEqual([]);
});

test("every file and folder that the architecture page names exists", () => {
  const page = readFileSync(join(REPO, "docs/architecture.md"), "utf8");
  // `lib/scan`, and any script, such as `scan.ts`, which must therefore be named from the root.
  const isPath = /^(?:lib|cli|scaffold|vendor|scripts|tests)(?:\/|$)|\.(?:ts|m?js)$/;
  const paths = [...page.matchAll(/`([^`\n]+)`/g)].map(([, code]) => code).filter((code) => isPath.test(code));
  expect(paths).toContain("lib/project/project.ts");
  expect(paths.filter((path) => !existsSync(join(REPO, path)))).toEqual([]);
});
