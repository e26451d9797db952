import { realpathSync, statSync } from "node:fs";
import { join, resolve } from "node:path";
import { isWithin, projectPath, under } from "../files/paths.ts";
import type { Project } from "../project/project.ts";
import { isMirrored, outputPath } from "../setup/entries.ts";

export type Found =
  /** `url` is the file's own path on the server, unescaped. */
  | { kind: "file"; file: string; url: string }
  /** A folder with an index, asked for without its closing slash. */
  | { kind: "folder" };

/** What an unescaped URL path names in the output. Of several targets, the first that has it wins. */
export function findOutput({ root, setup }: Project, path: string): Found | undefined {
  // Refuses backslashes, NUL, and parts that start with a dot (`/..`, `/.git`, a build's staging folder), except
  // `/.well-known/`.
  if (/[\\\0]|\/\.(?!well-known\/)/.test(path)) return undefined;
  const first = (urls: string[]): Found | undefined =>
    setup.entries.flatMap(({ target }) =>
      urls.flatMap((url) => {
        const file = fileIn(resolve(root, target), url);
        return file ? [{ kind: "file", file, url } as const] : [];
      }),
    )[0];
  const indexIn = (folder: string): Found | undefined => first([`${folder}index.html`, `${folder}index.htm`]);
  if (path.endsWith("/")) return indexIn(path);
  return first([path, `${path}.html`]) ?? (indexIn(`${path}/`) && { kind: "folder" });
}

/** The path that the page at a URL has among the sources. */
export function sourceOfPage(project: Project, path: string): string | undefined {
  const found = findOutput(project, path) ?? findOutput(project, "/404.html");
  if (found?.kind !== "file") return undefined;
  const entry = project.setup.entries.find(({ target }) => fileIn(resolve(project.root, target), found.url));
  const sources = [...project.sourcePaths(), ...project.pages().keys()];
  return (
    entry &&
    sources.find((it) => isMirrored(entry, it) && outputPath(entry, it) === under(entry.target, found.url.slice(1)))
  );
}

/** A regular file that is still in the folder once links are followed. */
function fileIn(folder: string, url: string): string | undefined {
  try {
    const file = realpathSync(join(folder, url));
    return isWithin(".", projectPath(realpathSync(folder), file)) && statSync(file).isFile() ? file : undefined;
  } catch {
    return undefined;
  }
}
