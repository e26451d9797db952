import { existsSync, realpathSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { getSystemErrorMap } from "node:util";
import { unreadableFile } from "../diagnostics/catalogue/files.ts";
import type { Report } from "../style/nodes.ts";
import { BAD } from "./encoding.ts";
import { isWithin, projectPath, UsageError } from "./paths.ts";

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

/** The path with its links followed, as far as it exists yet. */
export function realPath(path: string): string {
  return existsSync(path) ? realpathSync(path) : join(realPath(dirname(path)), basename(path));
}

/** Only a path that the user named may lead out of the project. A default must not, through a link. */
export function guardDefault(root: string, path: string, option: string): void {
  if (isWithin(".", projectPath(root, realPath(resolve(root, path))))) return;
  throw new UsageError(`"${path}" is a link that leads out of the project. If that is meant, name it: ${option}.`);
}
