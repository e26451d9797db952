import { existsSync, realpathSync, type Stats, statSync } from "node:fs";
import { dirname, join, parse, relative, resolve } from "node:path";
import { getSystemErrorMap } from "node:util";
import { unreadableFile } from "../diagnostics/catalogue/files.ts";
import type { Report } from "../style/nodes.ts";
import { BAD } from "./encoding.ts";
import { isWithin, projectPath, UsageError } from "./paths.ts";
import { spellOnDisk } from "./spelling.ts";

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

/** The path itself if it exists, or else the nearest folder above it that does. */
export function nearestExisting(path: string): string {
  return existsSync(path) || dirname(path) === path ? path : nearestExisting(dirname(path));
}

/** The path with its links followed and its names as the disk lists them, as far as it exists yet. */
export function realPath(path: string): string {
  const existing = nearestExisting(path);
  // Not even the drive exists.
  if (!existsSync(existing)) return path;
  const real = realpathSync(existing);
  const { root } = parse(real);
  return join(root, spellOnDisk(root, projectPath(root, real)), relative(existing, path));
}

/** Whether a folder is or holds a path, by any spelling, link or mount. Both are absolute, and need not exist. */
export function holdsPath(folder: string, path: string): boolean {
  const real = realPath(path);
  if (isWithin(".", projectPath(realPath(folder), real))) return true;
  const identity = identityOf(folder);
  // Some network disks give every folder the same number.
  if (identity === undefined || identity === identityOf(dirname(folder))) return false;
  for (let above = real; above !== dirname(above); above = dirname(above)) {
    if (identityOf(above) === identity) return true;
  }
  return false;
}

/** The same for a folder that is mounted twice, or named by a short name of Windows such as `SOURCE~1`. */
function identityOf(path: string): string | undefined {
  const stats = existsSync(path) ? statSync(path, { bigint: true }) : undefined;
  return stats?.ino ? `${stats.dev}:${stats.ino}` : undefined;
}

/** Only a path that the user named may lead out of the project. A default must not, through a link. */
export function guardDefault(root: string, path: string, option: string): void {
  if (holdsPath(root, resolve(root, path))) return;
  throw new UsageError(`"${path}" is a link that leads out of the project. If that is meant, name it: ${option}.`);
}

/** Nothing after any error, which is for whoever reads or writes the file to report. */
export function statsOf(file: string, stat = statSync): Stats | undefined {
  try {
    return stat(file, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}
