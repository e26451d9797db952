import type { Plugin } from "vite";
import type { Options } from "./options.ts";
import { PluginSession } from "./shared/plugin-session.ts";
import { settingsFor } from "./shared/settings.ts";
import { vitePlugins } from "./vite/plugins.ts";

export type { Options };

/** The Vite plugin. Import `virtual:alchira.css` once for the stylesheet. */
export default function alchira(options: Options = {}): Plugin[] {
  return vitePlugins(({ root = ".", build, publicDir = "public", cacheDir, environments = {}, resolve }) => {
    const outDirs = Object.values(environments).map((environment) => environment.build?.outDir);
    const outputs = [build?.outDir, ...outDirs, publicDir, cacheDir];
    return new PluginSession(settingsFor(options, root, outputs, resolve?.alias));
  });
}
