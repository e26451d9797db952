import { existsSync, realpathSync, statSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { hostFor } from "../scan/hosts.ts";
import { mayHoldSyntax, scan } from "../scan/scan.ts";
import { isWithin, projectPath, SETUP_FOLDER, UsageError } from "./paths.ts";
import type { Project } from "./project.ts";
import { readText } from "./read-text.ts";

/** Refuses an output folder that is or holds a source, by any spelling or link. */
export function guardTargets({ root, setup }: Project, targets = setup.entries.map(({ target }) => target)): void {
  const real = (path: string): string =>
    existsSync(path) ? realpathSync(path) : join(real(dirname(path)), basename(path));
  const holds = (folder: string, path: string): boolean =>
    isWithin(".", projectPath(real(resolve(root, folder)), real(resolve(root, path))));
  for (const target of targets) {
    const source = setup.entries.find((entry) => holds(target, entry.source))?.source;
    if (source !== undefined) {
      throw new UsageError(
        `The output folder "${target}" is or holds the source "${source}". Choose another with --out.`,
      );
    }
    if (holds(SETUP_FOLDER, target)) throw new UsageError(`The output folder "${target}" is in the setup folder.`);
    if (statSync(resolve(root, target), { throwIfNoEntry: false })?.isFile()) {
      throw new UsageError(`The output folder "${target}" is a file.`);
    }
  }
}

/** Whether a file on disk is somebody's source, which no output may replace. */
export function holdsDeclarations(file: string): boolean {
  const host = hostFor(file);
  const found = host && readText(file);
  if (!found) return false;
  if ("holdsSyntax" in found) return found.holdsSyntax();
  return mayHoldSyntax(found.text) && scan(file, found.text, host).declarations.length > 0;
}
