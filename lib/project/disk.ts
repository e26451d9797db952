import { readFileSync, realpathSync, statSync } from "node:fs";
import { join, resolve } from "node:path";
import { unreadableFile } from "../diagnostics/catalogue/files.ts";
import type { Report } from "../style/nodes.ts";
import { LIBRARY_FOLDER } from "../symbols/library.ts";
import { listFiles } from "./discovery.ts";
import { decode } from "./encoding.ts";
import type { OnAccess, ProjectFiles } from "./files.ts";
import { isWithin, projectPath, UsageError } from "./paths.ts";

/** The error's code, where the system gave one. */
export function errorCode(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException | undefined)?.code;
}

export function isMissing(error: unknown): boolean {
  return ["ENOENT", "ENOTDIR", "EISDIR", "ELOOP", "ENAMETOOLONG", "ERR_INVALID_ARG_VALUE"].includes(
    errorCode(error) ?? "",
  );
}

/** Runs a read of one file. A file that is gone gives nothing, and one that the system refuses is reported. */
export function tryReading<Result>(path: string, report: Report, read: () => Result): Result | undefined {
  try {
    return read();
  } catch (error) {
    if (!errorCode(error)) throw error;
    if (!isMissing(error)) report(unreadableFile({ path, start: 0, end: 0 }, errorCode(error) ?? ""));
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
      return tryReading(path, report, () =>
        mayLieOutside || staysInside(root, path) ? decode(readFileSync(resolve(root, path))).text : undefined,
      );
    },
    kindOf,
    libraries() {
      const exists = kindOf(LIBRARY_FOLDER) === "folder" && staysInside(root, LIBRARY_FOLDER);
      return exists
        ? listFiles(root, LIBRARY_FOLDER, () => true, onAccess).filter((path) => /(?:^|\/)[^./][^/]*\.css$/i.test(path))
        : [];
    },
  };
}

function kindAt(path: string): "file" | "folder" | undefined {
  try {
    const stats = statSync(path, { throwIfNoEntry: false });
    return stats?.isDirectory() ? "folder" : stats?.isFile() ? "file" : undefined;
  } catch {
    return undefined;
  }
}
