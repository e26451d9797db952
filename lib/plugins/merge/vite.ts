import type { Plugin } from "vite";
import { mergeModule } from "../../merge/module.ts";
import { MERGE_ID } from "../../scan/language/merge-imports.ts";
import type { PluginSession } from "../shared/plugin-session.ts";

const ALIAS = "virtual:alchira-merge";
const RESOLVED = `\0${ALIAS}`;

/** Serves `alchira/merge` with the project's table. It must come after the plugin that takes in edits. */
export function mergePlugin(session: () => PluginSession): Plugin {
  /** The text that each environment of a dev server has. */
  const served = new WeakMap<object, string>();
  const hotText = (): string =>
    `${mergeModule(session().project.bundle(), "import.meta.hot?.data ?? {}")}if (import.meta.hot) import.meta.hot.accept();\n`;
  return {
    name: "alchira:merge",
    enforce: "pre",

    // Without an alias, Vite would leave the import to Node on the server, and prebundle it for the browser.
    config: () => ({
      resolve: { alias: [{ find: new RegExp(`^${MERGE_ID}$`), replacement: ALIAS }] },
      optimizeDeps: { exclude: [MERGE_ID] },
    }),

    resolveId: { filter: { id: /alchira-merge/ }, handler: (id) => (id === ALIAS ? RESOLVED : undefined) },

    load: {
      filter: { id: /alchira-merge/ },
      handler(id) {
        if (id !== RESOLVED) return undefined;
        if (this.environment.mode !== "dev") return mergeModule(session().project.bundle());
        served.set(this.environment, hotText());
        return served.get(this.environment);
      },
    },

    async hotUpdate() {
      const { environment } = this;
      const module = environment.moduleGraph.getModuleById(RESOLVED);
      if (!module || served.get(environment) === hotText()) return;
      // An update of its own, so that the table is there before the edited component renders.
      if (environment.config.consumer === "client") await environment.reloadModule(module);
      else environment.moduleGraph.invalidateModule(module);
    },
  };
}
