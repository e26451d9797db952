import { statSync } from "node:fs";
import { resolve } from "node:path";
import { guardDefault, realPath } from "../files/disk.ts";
import { isWithin, projectPath, SETUP_FOLDER, UsageError } from "../files/paths.ts";
import { readText } from "../files/read-text.ts";
import type { Project } from "../project/project.ts";
import { hostFor } from "../scan/hosts/hosts.ts";
import { mayHoldSyntax, scan } from "../scan/scan.ts";

/** Refuses an output folder that is or holds a source, by any spelling or link. */
export function guardTargets({ root, setup }: Project, targets = setup.entries.map(({ target }) => target)): void {
  const holds = (folder: string, path: string): boolean =>
    isWithin(".", projectPath(realPath(resolve(root, folder)), realPath(resolve(root, path))));
  const isNamed = setup.options.out !== undefined || setup.config.value.proxymap?.some(({ target }) => target);
  if (!isNamed && targets.includes("dist")) guardDefault(root, "dist", "--out dist");
  for (const target of targets) {
    const source = setup.entries.find((entry) => holds(target, entry.source))?.source;
    if (source !== undefined) {
      throw new UsageError(
        `The output folder "${target}" is or holds the source "${source}". Choose another with --out.`,
      );
    }
    // Discovery leaves out an output folder by its spelling, so it would take these files for sources.
    const around = setup.entries.find((it) => holds(it.source, target) && !isWithin(it.source, target) && !it.only);
    if (around) throw new UsageError(`The output folder "${target}" is a link into the source "${around.source}".`);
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
