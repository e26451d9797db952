import { isWithin, projectPath } from "../files/paths.ts";
import type { Options } from "./options.ts";
import { PluginSession, STYLESHEET_ID } from "./shared/plugin-session.ts";
import { BuildFailure } from "./shared/report.ts";
import { followLinks, type Settings, settingsFor } from "./shared/settings.ts";
import { vitePlugins } from "./vite/plugins.ts";

export type { Options };

interface Layer {
  cwd: string;
  config: { srcDir?: string };
}

/** The part of Nuxt that is read or extended. */
interface Nuxt {
  options: {
    alchira?: Options;
    rootDir: string;
    buildDir: string;
    builder?: unknown;
    css: string[];
    /** The app itself, then what it extends. */
    _layers: readonly Layer[];
  };
  hook(name: "vite:extend", run: (context: { config: { plugins?: unknown[] } }) => void): void;
}

/** What a layer or an app has that is no source, from its own folder. */
const NOT_SOURCES = [".nuxt", ".output", "dist", "public"];

/** The Nuxt module. Every page gets the stylesheet, and every layer is compiled. */
export default function alchira(inlineOptions: Options, host: object): void {
  const nuxt = host as Nuxt;
  const { builder, css } = nuxt.options;
  if (typeof builder === "string" && /webpack|rspack/.test(builder))
    throw new BuildFailure(`alchira/nuxt needs Nuxt's Vite builder, not ${builder}.`);
  css.push(STYLESHEET_ID);
  nuxt.hook("vite:extend", ({ config }) => {
    // The client's build and the server's may each ask for a session.
    const open = (): PluginSession =>
      new PluginSession(settingsOf(nuxt, { ...nuxt.options.alchira, ...inlineOptions }));
    config.plugins = [...(config.plugins ?? []), ...vitePlugins(open)];
  });
}

/** Tells Nuxt that the options are under `alchira` in its config, so that it gives them types. */
alchira.getMeta = async () => ({ name: "alchira", configKey: "alchira" });

function settingsOf({ options: { rootDir, buildDir, _layers } }: Nuxt, options: Options): Settings {
  const outputs = _layers.flatMap(({ cwd }) => NOT_SOURCES.map((name) => `${cwd}/${name}`));
  const settings = settingsFor(options, rootDir, [buildDir, ...outputs]);
  const isScanned = (path: string): boolean =>
    isWithin(".", path) && !/(?:^|\/)(?:node_modules|\.[^/]+)\//.test(`${path}/`);
  const layers = _layers.map(({ cwd, config }) => projectPath(settings.root, followLinks(config.srcDir ?? cwd)));
  return { ...settings, include: [...settings.include, ...layers.filter((path) => !isScanned(path))] };
}
