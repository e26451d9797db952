import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { cssSourceMap } from "../../lib/emit/source-map.ts";
import { Project } from "../../lib/project/project.ts";
import { diskFiles } from "../../lib/setup/disk-files.ts";

const root = mkdtempSync(join(tmpdir(), "alchira-sections-"));
afterAll(() => rmSync(root, { recursive: true }));

const source = (loader, body) => `<p class="${loader}$a" _$a="${body}"></p>`;

function projectOf(bodies, loader, options) {
  const project = new Project(diskFiles(root), options);
  for (const [index, body] of bodies.entries()) project.update(`src/${index}.html`, source(loader, body));
  return project;
}

const sectionsOf = (project) =>
  project
    .bundle()
    .stylesheet()
    .runs.map(({ section }) => section);

function outputOf(project) {
  const printed = project.bundle().stylesheet();
  return [printed.css, cssSourceMap(printed, "dist/alchira.css", project.lines())];
}

test.for([
  ["~", {}],
  ["+", {}],
  ["+", { debug: true, config: { cascade: "layers" } }],
])("an edit to a body reprints only its file's section (%s, %o)", ([loader, options]) => {
  const project = projectOf(["top: 0", "top: 1px", "top: 2px"], loader, options);
  const before = sectionsOf(project);
  project.update("src/1.html", source(loader, "top: 10px"));
  const after = sectionsOf(project);
  expect(after.slice(-3).map((section) => before.includes(section))).toEqual([true, false, true]);
  expect(outputOf(project)).toEqual(outputOf(projectOf(["top: 0", "top: 10px", "top: 2px"], loader, options)));
});

test.for([
  ["leaves an at-rule open", "top: 0", "@media print { top: 0 }"],
  ["closes one", "@media print { top: 0 }", "top: 0"],
  ["raises the step above it", "top: 0", "#main & { top: 0 }"],
])("a kept section still fits when the one before it %s", ([, before, after]) => {
  const [project, fresh] = [before, after].map((body) => projectOf([body, "@media print { top: 1px }"], "~", {}));
  for (const it of [project, fresh]) it.update("src/2.html", source("+", "top: 2px"));
  outputOf(project);
  project.update("src/0.html", source("~", after));
  expect(outputOf(project)).toEqual(outputOf(fresh));
});
