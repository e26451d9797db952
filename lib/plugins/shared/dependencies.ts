import { existsSync } from "node:fs";
import { posix } from "node:path";
import { isWithin, SETUP_FOLDER } from "../../files/paths.ts";
import { targetsOf } from "../../setup/entries.ts";
import type { PluginSession } from "./plugin-session.ts";
import { followLinks } from "./settings.ts";

/** The files to watch, for these sources and the set-up. Watchers report real paths. */
export function watchedFiles(
  session: PluginSession,
  paths = [...new Set([...session.sourcePaths(), ...session.outside.followed])],
): string[] {
  const setup = session.setupPaths().filter((path) => session.project.setup.texts.get(path) !== undefined);
  const realFile = (path: string): string =>
    path.includes("node_modules/") ? followLinks(session.fileOf(path)) : session.fileOf(path);
  return [...paths, ...setup].map(realFile);
}

/** The folders that hold sources or set-up, at any depth. */
export function sourceFolders(session: PluginSession): string[] {
  const folders = new Set(["."]);
  const paths = [...session.workspace.sources.keys(), ...session.setupPaths(), ...session.workspace.disk.libraries()];
  for (const path of paths.filter((it) => isWithin(".", it) && !isWithin("node_modules", it))) {
    for (let folder = posix.dirname(path); !folders.has(folder); folder = posix.dirname(folder)) folders.add(folder);
  }
  return [...folders].filter((folder) => existsSync(session.fileOf(folder)));
}

/** For bundlers that watch recursively: the outermost source folders that hold neither output nor `node_modules`. */
export function sourceTrees(session: PluginSession): string[] {
  const folders = sourceFolders(session).filter((folder) => !isWithin(SETUP_FOLDER, folder));
  const installs = folders.map((it) => `${it}/node_modules`).filter((it) => existsSync(session.fileOf(it)));
  const noisy = [...targetsOf(session.project.setup.entries), ...installs];
  const quiet = new Set(folders.filter((it) => it !== "." && !noisy.some((path) => isWithin(it, path))));
  return [...quiet].filter((folder) => !quiet.has(posix.dirname(folder)));
}
