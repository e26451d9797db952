import { join } from "node:path";
import { expect } from "vitest";
import { buildOnce } from "../../lib/output/build-once.ts";
import { readFiles, scratch } from "../support/project.js";

export const CONFIG = "alchira/configure.jsonc";
export const POSTS = { posts: { source: "src/blog", layout: "$$post", sort: "-date" } };

export const entry = (fields, body = "") =>
  `---\n${Object.entries(fields)
    .map(([name, value]) => `${name}: ${value}\n`)
    .join("")}---\n${body}`;

/** The output of a project that must build without a diagnostic. */
export function built(files, options = {}) {
  const root = scratch(files);
  expect(buildOnce({ root, ...options }).diagnostics).toEqual([]);
  return readFiles(join(root, "dist"));
}

/** The output of one file, with some others beside it. */
export const rendered = (text, others = {}, name = "a.html") => built({ [`src/${name}`]: text, ...others })[name];

/** A project's diagnostics, each as `AL802 src/a.html:1:5`. */
export function faults(files, options = {}) {
  const { diagnostics } = buildOnce({ root: scratch(files), ...options });
  return diagnostics.map(({ code, path, line, column }) => `${code} ${path}:${line}:${column}`);
}
