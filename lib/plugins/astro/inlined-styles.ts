import type { Plugin } from "vite";
import type { PluginSession } from "../shared/plugin-session.ts";
import { stylesheetId } from "../vite/served.ts";

/**
 * Astro 7's dev server keeps the CSS that it inlines in a page in modules of its own. It renews them only when a
 * stylesheet is among the modules of the server's update.
 */
export function inlinedStylesPlugin(session: PluginSession): Plugin {
  return {
    name: "alchira:inlined-styles",
    enforce: "post",
    hotUpdate({ file, modules }) {
      const { config, moduleGraph } = this.environment;
      if (config.consumer !== "server" || !session.mayAffect(file)) return undefined;
      if (![...moduleGraph.idToModuleMap.keys()].some((id) => id.includes("astro:dev-css"))) return undefined;
      return [...modules, ...(moduleGraph.getModulesByFile(stylesheetId(session)) ?? [])];
    },
  };
}
