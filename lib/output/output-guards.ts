import { existsSync, statSync } from "node:fs";
import { resolve } from "node:path";
import { guardDefault, holdsPath, nearestExisting } from "../files/disk.ts";
import { isWithin, SETUP_FOLDER, UsageError, under } from "../files/paths.ts";
import { readText } from "../files/read-text.ts";
import { foldName, spellOnDisk, takesForOne } from "../files/spelling.ts";
import type { Project } from "../project/project.ts";
import { hostFor } from "../scan/hosts/hosts.ts";
import { mayHoldSyntax, scan } from "../scan/scan.ts";

/** Refuses an output folder that is or holds a source, by any spelling or link. */
export function guardTargets({ root, setup }: Project, targets = setup.entries.map(({ target }) => target)): void {
  const holds = (folder: string, path: string): boolean => holdsPath(resolve(root, folder), resolve(root, path));
  const isNamed = setup.options.out !== undefined || setup.config.value.proxymap?.some(({ target }) => target);
  if (!isNamed && targets.includes("dist")) guardDefault(root, "dist", "--out dist");
  guardSpellings(root, targets);
  for (const target of targets) {
    const twin = targets.find((other) => other !== target && holds(other, target) && holds(target, other));
    if (twin) throw new UsageError(`The output folders "${target}" and "${twin}" are one. Give both the same path.`);
    const source = setup.entries.find((entry) => holds(target, entry.source))?.source;
    // The stylesheet alone replaces no source.
    if (source !== undefined && !setup.options.cssOnly) {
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

/** Refuses two paths from a folder that its disk would take for one, such as `About.html` and `about.html`. */
export function guardSpellings(root: string, paths: Iterable<string>, folder = "."): void {
  const byName = new Map<string, string>();
  for (const path of paths) {
    const name = foldName(path);
    const other = byName.get(name) ?? path;
    byName.set(name, path);
    if (other === path || !isOneName(resolve(root, folder), other, path)) continue;
    throw new UsageError(
      `This disk takes ${under(folder, other)} and ${under(folder, path)} for one name, so one would overwrite the other. Rename one.`,
    );
  }
}

function isOneName(folder: string, one: string, other: string): boolean {
  // Trying it out changes the folder, which a watcher would see after each of its builds.
  if (existsSync(resolve(folder, one))) return spellOnDisk(folder, one) === spellOnDisk(folder, other);
  return takesForOne(nearestExisting(resolve(folder, one, "..")), one, other);
}

/** Whether a file on disk is somebody's source, which no output may replace. */
export function holdsDeclarations(file: string): boolean {
  const host = hostFor(file);
  const found = host && readText(file);
  if (!found) return false;
  if ("holdsSyntax" in found) return found.holdsSyntax();
  return mayHoldSyntax(found.text) && scan(file, found.text, host).declarations.length > 0;
}
