import { type Dirent, existsSync, readdirSync, realpathSync, statSync } from "node:fs";
import { join, resolve } from "node:path";
import { compareText } from "../diagnostics/diagnostic.ts";
import { LIMITS } from "../limits.ts";
import { isWithin, projectPath, UsageError, under } from "./paths.ts";
import type { OnAccess } from "./project-files.ts";

/** No glob matches a name with one of these, such as macOS's `Icon\r`, and no walk lists it. */
const LINE_BREAK = /[\n\r\u2028\u2029]/;

export type Keep = (path: string, isFolder: boolean) => boolean;

/**
 * The files below a folder, sorted. What `keep` refuses is never entered. A link is followed only if it stays in the
 * project or the folder, and does not lead back to a folder that the walk is already in.
 */
export function listFiles(root: string, folder: string, keep: Keep, onAccess?: OnAccess): string[] {
  const bounds = [root, realpathSync(resolve(root, folder))];
  let links = 0;

  function follow(link: string, around: string): Pick<Dirent, "isFile" | "isDirectory"> | undefined {
    onAccess?.(projectPath(root, link), "look");
    if (!existsSync(link)) return undefined;
    const real = realpathSync(link);
    if (!bounds.some((bound) => isWithin(".", projectPath(bound, real)))) return undefined;
    const stats = statSync(real);
    for (
      let above = around;
      stats.isDirectory() && above.length >= resolve(root, folder).length;
      above = join(above, "..")
    ) {
      if (isWithin(".", projectPath(real, realpathSync(above)))) return undefined;
    }
    // Folders that each link twice to the next form no cycle, but the number of paths doubles with each.
    if (stats.isDirectory() && ++links > LIMITS.links) {
      throw new UsageError(`${folder} leads through more than ${LIMITS.links} links to folders.`);
    }
    return keep(projectPath(root, real), stats.isDirectory()) ? stats : undefined;
  }

  const found: string[] = [];
  const pending = [folder];
  for (const parent of pending) {
    const directory = resolve(root, parent);
    onAccess?.(parent, "list");
    for (const entry of entriesIn(directory)) {
      if (LINE_BREAK.test(entry.name)) continue;
      const path = under(parent, entry.name);
      const target = entry.isSymbolicLink() ? follow(join(directory, entry.name), directory) : entry;
      if (!target || !keep(path, target.isDirectory())) continue;
      if (target.isDirectory()) pending.push(path);
      else if (target.isFile()) found.push(path);
    }
  }
  return found.sort(compareText);
}

/** A folder may be gone by the time that the walk gets to it. */
function entriesIn(directory: string): Dirent[] {
  try {
    return readdirSync(directory, { withFileTypes: true });
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "ENOENT") return [];
    throw error;
  }
}
