import { readFileSync } from "node:fs";
import { join } from "node:path";
import { SETUP_FOLDER, under } from "../files/paths.ts";
import { packageRoot } from "../package-root.ts";
import { type FileSet, readFileSet } from "./file-set.ts";

const FOLDER = "scaffold/blog";

/** The blog starter's sources and data. */
export function blogFiles(source: string): FileSet {
  return new Map([
    ...readFileSet(packageRoot(), `${FOLDER}/alchira`, SETUP_FOLDER),
    ...readFileSet(packageRoot(), `${FOLDER}/src`, source),
  ]);
}

/** Adds the blog's settings to the config that `init` writes, before the comment on the reset. */
export function withBlogSettings(config: string, source: string): string {
  const settings = readFileSync(join(packageRoot(), FOLDER, "settings.jsonc"), "utf8")
    .replace(/^\{\s*|\}\s*$/g, "")
    .replace('"src/posts"', () => JSON.stringify(under(source, "posts")));
  return config.replace("// Takes the browser's margins", (comment) => `${settings}\n  ${comment}`);
}
