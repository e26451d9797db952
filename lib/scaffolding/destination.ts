import { existsSync, lstatSync, realpathSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { isWithin, projectPath, UsageError, under } from "../files/paths.ts";
import type { Project } from "../project/project.ts";
import { isMirrored, readingOf } from "../setup/entries.ts";

/** One part of a path: `blog`, `first-post`, `über_uns`. */
const WORD = /^[\p{L}\p{N}][\p{L}\p{M}\p{N}_-]*$/u;

/** The parts of a name such as `blog/first-post.html`, without the extension. */
export function partsOf(name: string): string[] {
  const parts = name
    .normalize("NFC")
    .replace(/\.html$/i, "")
    .split(/[/\\]/);
  if (parts.every((part) => WORD.test(part))) return parts;
  throw new UsageError(
    `"${name}" is not a name inside the source folder: use letters, digits, - and _, with / between folders.`,
  );
}

/** The project path for a new `.html` file in the first source folder. */
export function destination(project: Project, parts: readonly string[]): string {
  const { entries } = project.setup;
  const entry = project.entryFor();
  const inSource = `${parts.join("/")}.html`;
  const path = under(entry.source, inSource);
  const isOutput = entries.some(({ target }) => isWithin(target, path));
  if (isOutput || entry.only || !isMirrored(entry, path) || !readingOf(entries, path)) {
    throw new UsageError(`This project would not compile ${path}.`);
  }
  if (!landsInside(resolve(project.root, entry.source), inSource)) {
    throw new UsageError(`${path} leads out of the source folder.`);
  }
  if (isThere(resolve(project.root, path))) throw new UsageError(`${path} exists already, and stays as it is.`);
  return path;
}

/** Whether a file that may not exist yet would lie in a folder once every link is followed. */
export function landsInside(folder: string, path: string): boolean {
  if (!existsSync(folder)) return true;
  let known = join(folder, path);
  while (!isThere(known)) known = dirname(known);
  return existsSync(known) && isWithin(".", projectPath(realpathSync(folder), realpathSync(known)));
}

/** Whether anything is at a path, even a broken symbolic link. */
function isThere(path: string): boolean {
  return lstatSync(path, { throwIfNoEntry: false }) !== undefined;
}
