import { mkdirSync, symlinkSync } from "node:fs";
import { dirname, join } from "node:path";
import { build } from "../../lib/index.ts";
import { readFiles, scratch } from "../support/project.js";

export const PAGE = '<p class="~$a" _$a="top: 1px">';

export const SECRETS = {
  "secret.css": ".secret { top: 7px }",
  "secret.html": '<p class="~hidden">',
  "a.png": "secret",
};

/** A project, and beside it a folder that no build may read or change. Links are given as path and target. */
export function besideSecrets(files, links = {}) {
  const within = (folder, all) => Object.entries(all).map(([path, content]) => [`${folder}/${path}`, content]);
  const top = scratch(Object.fromEntries([...within("project", files), ...within("outside", SECRETS)]));
  const root = join(top, "project");
  for (const [path, target] of Object.entries(links)) {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    symlinkSync(join(root, target), join(root, path));
  }
  return { root, outside: join(top, "outside") };
}

export const output = (root) => readFiles(join(root, "dist"));

/** What these files build to where nothing goes wrong. */
export async function cleanOutput(files, options = {}) {
  const root = scratch(files);
  await build({ root, ...options });
  return output(root);
}
