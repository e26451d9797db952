import { join, posix } from "node:path";
import { expect, test } from "vitest";
import { REPO, readFiles } from "../support/project.js";

const CORE = [
  "diagnostics",
  "scan",
  "style",
  "symbols",
  "link",
  "emit",
  "vocabulary",
  "files",
  "setup",
  "project",
  "output",
  "analysis",
];
const WITHOUT_IO = CORE.slice(0, CORE.indexOf("files"));

const importsOf = (folder) =>
  Object.entries(readFiles(join(REPO, "lib", folder))).flatMap(([path, text]) =>
    [...text.matchAll(/from "([^"]+)";$/gm)].map(([, from]) =>
      from.startsWith(".") ? posix.join(folder, path, "..", from) : from,
    ),
  );

test.each(CORE)("%s imports no later stage", (folder) => {
  const later = [...CORE.slice(CORE.indexOf(folder) + 1), "api", "editor", "plugins", "workbench"];
  const imports = importsOf(folder);
  expect(imports.length).toBeGreaterThan(0);
  expect(imports.filter((path) => later.includes(path.split("/")[0]))).toEqual([]);
});

test.each(WITHOUT_IO)("%s does no I/O", (folder) => {
  expect(importsOf(folder).filter((path) => /^node:(?:fs|child_process|http|net)/.test(path))).toEqual([]);
});
