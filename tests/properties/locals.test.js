import { originalPositionFor, TraceMap } from "@jridgewell/trace-mapping";
import fc from "fast-check";
import postcss from "postcss";
import { expect, test } from "vitest";
import { cssSourceMap } from "../../lib/emit/source-map.ts";
import { buildOnce } from "../../lib/output/build-once.ts";
import { Publisher } from "../../lib/output/publisher.ts";
import { Workspace } from "../../lib/project/workspace.ts";
import { readFiles, scratch } from "../support/project.js";
import { EACH_DEPENDENT, LOCAL_PROJECT } from "./local-projects.js";

const RUNS = {
  seed: Number(process.env.FUZZ_SEED ?? 1),
  numRuns: Number(process.env.FUZZ_RUNS ?? 200),
  examples: EACH_DEPENDENT.map((it) => [it]),
};
const STYLESHEET = "dist/alchira.css";

/** A line for each selector and statement, as equal neighbours from two files may or may not share a rule. */
function linesOf(printed, project) {
  const map = new TraceMap(cssSourceMap(printed, STYLESHEET, project.lines()));
  const lines = [];
  const origins = [];
  postcss.parse(printed.css).walk((node) => {
    const around = [];
    for (let it = node.parent; it.type === "atrule"; it = it.parent) around.unshift(`@${it.name} ${it.params}`);
    if (node.type === "atrule" && !node.nodes && node.name !== "charset") lines.push(`${around} ${node}`);
    if (node.type !== "rule") return;
    for (const selector of node.selectors) lines.push(`${around} ${selector} { ${node.nodes.join("; ")} }`);
    const { line, column } = node.source.start;
    const isApplied = /display: ?flex|padding|left: ?1px/.test(`${node}`);
    if (!isApplied) origins.push(originalPositionFor(map, { line, column: column - 1 }));
  });
  return { lines, origins };
}

test("locals that are printed file by file give the rules of a stylesheet that is printed whole", () => {
  let runs = 0;
  const property = fc.property(LOCAL_PROJECT, ({ files, options }) => {
    const { project } = new Workspace({ ...options, root: scratch(files) });
    const bundle = project.bundle();
    const whole = bundle.print(STYLESHEET, bundle.used);
    expect(linesOf(bundle.stylesheet(), project)).toEqual(linesOf(whole, project));
    runs += bundle.stylesheet().runs.filter(({ items }) => items[0].locals).length;
  });
  fc.assert(property, RUNS);
  expect(runs).toBeGreaterThan(RUNS.numRuns);
}, 600_000);

test("a build that releases its sources gives what one that keeps them does", () => {
  let released = 0;
  const property = fc.property(LOCAL_PROJECT, ({ files, options }) => {
    const [root, other] = [scratch(files), scratch(files)];
    const { project, ...publication } = buildOnce({ ...options, root }, true);
    expect(publication).toEqual(new Publisher(new Workspace({ ...options, root: other }), true).publish());
    expect(readFiles(root)).toEqual(readFiles(other));
    if (publication.files.length) released += Object.keys(files).filter((path) => project.isReleased(path)).length;
  });
  fc.assert(property, RUNS);
  expect(released).toBeGreaterThan(RUNS.numRuns / 2);
}, 600_000);
