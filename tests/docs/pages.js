import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { REPO } from "../support/project.js";

const paths = [
  "README.md",
  ...readdirSync(join(REPO, "docs"))
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`),
];

/** Each page of the manual, as `[path, text]`. */
export const PAGES = paths.map((path) => [path, readFileSync(join(REPO, path), "utf8")]);

/** A page's fenced blocks. After its language, a block may name a file, or say `fails=CODE` or `output`. */
export function blocksOf(text) {
  return [...text.matchAll(/^(`{3,})(\w+)(.*)\n([\s\S]*?)^\1$/gm)].map(([, , language, info, code]) => ({
    language,
    code,
    file: /\S+\.\w+/.exec(info)?.[0],
    fails: /fails=(\w+)/.exec(info)?.[1],
    isOutput: /\boutput\b/.test(info),
  }));
}
