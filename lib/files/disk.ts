import { existsSync, readdirSync, realpathSync, statSync } from "node:fs";
import { join, resolve } from "node:path";
import { getSystemErrorMap } from "node:util";
import { fileTooLarge, unknownEncoding, unreadableFile } from "../diagnostics/catalogue/files.ts";
import { badBytesInSetup } from "../setup/bad-bytes.ts";
import type { Report } from "../style/nodes.ts";
import { LIBRARY_FOLDER } from "../symbols/library.ts";
import { BAD } from "./encoding.ts";
import { listFiles } from "./list-files.ts";
import { isLibraryFile, isWithin, projectPath, UsageError, under } from "./paths.ts";
import type { OnAccess, ProjectFiles } from "./project-files.ts";
import { readText } from "./read-text.ts";

/** The error's code, where the system gave one. */
export function errorCode(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException | undefined)?.code;
}

/** The system's own words for a fault: "permission denied (EACCES)". */
export function reasonFor(error: unknown): string {
  const { errno = 0, code } = error as NodeJS.ErrnoException;
  return `${getSystemErrorMap().get(errno)?.[1] ?? "it failed"} (${code})`;
}

export function isMissing(error: unknown): boolean {
  return ["ENOENT", "ENOTDIR", "EISDIR", "ELOOP", "ENAMETOOLONG", "ERR_INVALID_ARG_VALUE"].includes(
    errorCode(error) ?? "",
  );
}

/**
 * Runs a read of one file. A file that is gone gives nothing, and one that the system refuses is reported. With the
 * `root`, the read may be a walk, and what is reported is the file or folder that stopped it.
 */
export function tryReading<Result>(
  path: string,
  report: Report,
  read: () => Result,
  root?: string,
): Result | undefined {
  try {
    return read();
  } catch (error) {
    if (!errorCode(error)) throw error;
    const { path: refused } = error as NodeJS.ErrnoException;
    const at = { path: root && refused ? projectPath(root, refused) : path, start: 0, end: 0 };
    if (!isMissing(error)) report(unreadableFile(at, reasonFor(error)));
    // A name that is not UTF-8 is listed with U+FFFD in it, and then cannot be found.
    else if (at.path.includes(BAD)) report(unreadableFile(at, "its name is not UTF-8"));
    return undefined;
  }
}

/** Whether a path, once its links are followed, is still in the project. Installed packages may link anywhere. */
export function staysInside(root: string, path: string): boolean {
  if (!isWithin(".", path)) return false;
  return isWithin("node_modules", path) || isWithin(".", projectPath(root, realpathSync(join(root, path))));
}

/** The project's files on disk. */
export function diskFiles(folder: string, onAccess?: OnAccess): ProjectFiles {
  if (kindAt(folder) !== "folder") throw new UsageError(`The project root ${folder} is not a folder.`);
  const root = realpathSync(folder);
  function kindOf(path: string): ReturnType<typeof kindAt> {
    onAccess?.(path, "look");
    return kindAt(resolve(root, path));
  }
  return {
    root,
    read(path, report, { mayLieOutside = false } = {}) {
      onAccess?.(path, "look");
      const found = tryReading(path, report, () =>
        mayLieOutside || staysInside(root, path) ? readText(resolve(root, path)) : undefined,
      );
      if (!found) return undefined;
      if ("holdsSyntax" in found) {
        report(fileTooLarge({ path, start: 0, end: 0 }));
        return "";
      }
      if (found.encoding.kind === "binary") report(unknownEncoding({ path, start: 0, end: 0 }));
      if ("bytes" in found.encoding) badBytesInSetup(path, found.text).forEach(report);
      return found.text;
    },
    kindOf,
    spell: (path) => spellOnDisk(root, path),
    libraries() {
      const exists = kindOf(LIBRARY_FOLDER) === "folder" && staysInside(root, LIBRARY_FOLDER);
      return exists ? listFiles(root, LIBRARY_FOLDER, () => true, onAccess).filter(isLibraryFile) : [];
    },
  };
}

/** A name typed with `é` may have been saved with `e` and an accent, as macOS does, and Linux tells the two apart. */
function spellOnDisk(root: string, path: string): string {
  if (!/\P{ASCII}/u.test(path) || !isWithin(".", path) || existsSync(join(root, path))) return path;
  const stepInto = (folder: string, name: string): string => {
    const isThere = existsSync(join(root, folder, name));
    const names = isThere
      ? []
      : tryReading(
          folder,
          () => {},
          () => readdirSync(join(root, folder)),
        );
    return under(folder, names?.find((it) => it.normalize() === name.normalize()) ?? name);
  };
  return path.split("/").reduce(stepInto, ".");
}

function kindAt(path: string): "file" | "folder" | undefined {
  try {
    const stats = statSync(path, { throwIfNoEntry: false });
    return stats?.isDirectory() ? "folder" : stats?.isFile() ? "file" : undefined;
  } catch {
    return undefined;
  }
}
