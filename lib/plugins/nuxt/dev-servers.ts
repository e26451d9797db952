import { dirname } from "node:path";
import type { Plugin } from "vite";
import { isWithin, projectPath } from "../../files/paths.ts";
import { watchedFiles } from "../shared/dependencies.ts";
import type { PluginSession } from "../shared/plugin-session.ts";

/** Keeps both of Nuxt's dev servers up to date: the browser's, and the one that renders pages. */
export function devServersPlugin(currentSession: () => PluginSession): Plugin {
  return {
    name: "alchira:nuxt",
    enforce: "pre",
    apply: "serve",

    // Two watchers of one file lose it once a save replaces it, unless they watch its folder too.
    configureServer({ watcher, config }) {
      const isApart = (folder: string): boolean =>
        !isWithin(".", projectPath(config.root, folder)) && !isWithin(".", projectPath(folder, config.root));
      watcher.add([...new Set(watchedFiles(currentSession()).map(dirname))].filter(isApart));
    },

    // The server that renders has no hot updates, so nothing tells it of an edit to a file that only declares styles.
    transform: {
      order: "pre",
      handler(_text, id) {
        const session = currentSession();
        const [file = ""] = id.split("?");
        if (this.environment.config.server.hmr !== false || id.startsWith("\0") || !session.mayCompile(file)) return;
        const path = session.pathOf(file);
        if (!session.workspace.sources.has(path)) return;
        session.syncFor(path);
        const others = (session.sourceDependencies(path) ?? session.sourcePaths()).filter((it) => it !== path);
        for (const other of others) this.addWatchFile(session.fileOf(other));
      },
    },
  };
}
