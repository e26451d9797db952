import { existsSync, readFileSync, realpathSync, statSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { isWithin, projectPath, SETUP_FOLDER, UsageError } from "../files/paths.ts";
import { LIBRARY_FOLDER } from "../symbols/library.ts";
import { type FileSet, readFileSet } from "./file-set.ts";

/** `my-flavour` or `@acme/flavour`, but not a path such as `../flavour`. */
const PACKAGE_NAME = /^(?:@[\w~-][\w.~-]*\/)?[\w~-][\w.~-]*$/;

export interface FoundFlavour {
  /** Its package name, or its path from the project root. */
  name: string;
  folder: string;
}

/** A folder with a package.json, from `cwd`, else an installed package. Nothing of it is loaded or run. */
export function findFlavour(root: string, cwd: string, name: string): FoundFlavour | undefined {
  const isPackage = (folder: string): boolean => existsSync(join(folder, "package.json"));
  const named = resolve(cwd, name);
  // `flavours/mine` becomes `./flavours/mine`, so that it is not taken for a package name later.
  if (isPackage(named)) return { name: projectPath(root, named).replace(/^(?!\.\.?\/|\w:)/, "./"), folder: named };
  // Not `require.resolve`, which a package's `exports` may keep from its package.json.
  for (let above = root; PACKAGE_NAME.test(name); above = dirname(above)) {
    const folder = join(above, "node_modules", name);
    if (isPackage(folder)) return { name, folder };
    if (above === dirname(above)) break;
  }
  return undefined;
}

/** A flavour's files, where they belong in a project. */
export function readFlavour({ name, folder }: FoundFlavour): FileSet {
  const base = realpathSync(folder);
  const refuse = (reason: string): never => {
    throw new UsageError(`Cannot use the flavour ${name}: ${reason}.`);
  };

  function alconfig(): Record<string, unknown> {
    const text = readFileSync(join(base, "package.json"), "utf8");
    try {
      return Object(JSON.parse(text.replace(/^\uFEFF/, ""))?.alconfig);
    } catch {
      return refuse("its package.json is not valid JSON");
    }
  }

  function folderAt(key: string): string | undefined {
    const value = alconfig()[key];
    if (value === undefined) return undefined;
    if (typeof value !== "string") return refuse(`alconfig.${key} must be a folder's path`);
    const written = projectPath(base, value);
    const exists = existsSync(resolve(base, written));
    const real = exists ? projectPath(base, realpathSync(resolve(base, written))) : written;
    if (!isWithin(".", real)) refuse(`alconfig.${key} leads out of the flavour's folder`);
    if (!exists || !statSync(join(base, real)).isDirectory()) refuse(`alconfig.${key} names no folder`);
    return real;
  }

  const [blueprint, libraries] = ["blueprint", "libraries"].map(folderAt);
  if (!blueprint && !libraries) refuse('its package.json needs "alconfig": { "blueprint": DIR, "libraries": DIR }');
  return new Map([
    // Libraries that lie inside the blueprint are still copied only once.
    ...(blueprint ? readFileSet(base, blueprint, SETUP_FOLDER, libraries) : []),
    ...(libraries ? readFileSet(base, libraries, `${LIBRARY_FOLDER}/_`) : []),
  ]);
}
