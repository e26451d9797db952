import type { Plugin } from "vite";
import type { Options } from "./options.ts";
import { PluginSession } from "./shared/plugin-session.ts";
import { settingsFor } from "./shared/settings.ts";
import { vitePlugins } from "./vite/plugins.ts";

export type { Options };

/** The Vite plugin. Import `virtual:alchira.css` once for the stylesheet. */
export default function alchira(options: Options = {}): Plugin[] {
  return vitePlugins(({ root = ".", build, publicDir = "public", cacheDir, environments = {} }) => {
    const outDirs = Object.values(environments).map((environment) => environment.build?.outDir);
    return new PluginSession(settingsFor(options, root, [build?.outDir, ...outDirs, publicDir, cacheDir]));
  });
}
