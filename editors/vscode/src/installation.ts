import { existsSync, readFileSync, realpathSync } from "node:fs";
import { delimiter, dirname, isAbsolute, join, resolve } from "node:path";

export interface Installation {
  /** The script that the `alchira` command runs. */
  script: string;
  version: string;
}

export function* foldersFrom(start: string): Generator<string> {
  for (let folder = start, below = ""; folder !== below; below = folder, folder = dirname(folder)) yield folder;
}

/** The project's own alchira, else the configured one, else the one on the PATH. */
export function findInstallation(
  directory: string,
  configured: string,
  path = process.env.PATH ?? "",
): Installation | undefined {
  const own = [...foldersFrom(directory)].map((folder) => join(folder, "node_modules/alchira"));
  // On Windows the command is a batch file beside `node_modules`; elsewhere, a link into the package.
  const global = path
    .split(delimiter)
    .filter((folder) => isAbsolute(folder))
    .flatMap((folder) => {
      const command = join(folder, "alchira");
      return existsSync(command)
        ? [join(folder, "node_modules/alchira"), resolve(realpathSync(command), "../../..")]
        : [];
    });
  return [...own, ...(configured ? [configured] : []), ...global].map(installedAt).find(Boolean);
}

/** The installation in a folder, if any. An unrelated package is also called `alchira`, so look for our server too. */
function installedAt(folder: string): Installation | undefined {
  const { name, version, bin } = manifestIn(folder);
  if (name !== "alchira" || !bin?.alchira || !existsSync(join(folder, "dist/editor/server.js"))) return undefined;
  return { script: join(folder, bin.alchira), version: version ?? "" };
}

/** Whether a folder is in a project that uses Alchira, so that a missing installation deserves a warning. */
export function expectsAlchira(directory: string): boolean {
  return [...foldersFrom(directory)].some((folder) => {
    const { dependencies, devDependencies } = manifestIn(folder);
    return "alchira" in { ...dependencies, ...devDependencies } || existsSync(join(folder, "alchira/configure.jsonc"));
  });
}

/** The editor's own binary runs as Node, so that none need be on the PATH. */
export function commandFor({ script }: Installation, ...args: string[]) {
  return { command: process.execPath, args: [script, ...args], env: { ...process.env, ELECTRON_RUN_AS_NODE: "1" } };
}

interface Manifest {
  name?: string;
  version?: string;
  bin?: { alchira?: string };
  dependencies?: object;
  devDependencies?: object;
}

function manifestIn(folder: string): Manifest {
  try {
    return JSON.parse(readFileSync(join(folder, "package.json"), "utf8")) ?? {};
  } catch {
    return {};
  }
}
