import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { isWithin, projectPath } from "../files/paths.ts";
import { devServersPlugin } from "./nuxt/dev-servers.ts";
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
  hook(name: "vite:extendConfig", run: (config: { plugins?: ({ name?: string } | undefined)[] }) => void): void;
}

/** What is built, or copied as it is, in the folder of an app or a layer. */
const NOT_SOURCES = ["dist", "public"];

/** The Nuxt module. Every page gets the stylesheet, and every layer is compiled. */
export default function alchira(inlineOptions: Options, host: object): void {
  const nuxt = host as Nuxt;
  const { builder, css } = nuxt.options;
  if (typeof builder === "string" && /webpack|rspack/.test(builder))
    throw new BuildFailure(`alchira/nuxt needs Nuxt's Vite builder, not ${builder}.`);
  css.push(STYLESHEET_ID);
  // Nuxt calls this for the client and for the server. Where each has its own Vite, it needs its own plugins.
  nuxt.hook("vite:extendConfig", (config) => {
    config.plugins ??= [];
    if (config.plugins.flat().some((plugin) => plugin?.name === "alchira")) return;
    let session: PluginSession;
    function open(): PluginSession {
      session = new PluginSession(settingsOf(nuxt, { ...nuxt.options.alchira, ...inlineOptions }));
      return session;
    }
    config.plugins.push(
      devServersPlugin(() => session),
      ...vitePlugins(open),
    );
  });
}

/** Tells Nuxt that the options are under `alchira` in its config. */
alchira.getMeta = async () => ({ name: "alchira", configKey: "alchira" });

function settingsOf({ options: { rootDir, buildDir, _layers } }: Nuxt, options: Options): Settings {
  const outputs = _layers.flatMap(({ cwd }) => NOT_SOURCES.map((name) => join(cwd, name)));
  const settings = settingsFor(options, rootDir, [buildDir, ...outputs]);
  const layers = _layers.flatMap(({ cwd, config }) => unscanned(settings.root, followLinks(config.srcDir ?? cwd)));
  return { ...settings, include: [...settings.include, ...layers] };
}

/** The sources in a layer's folder, unless the scan of the root finds them. */
function unscanned(root: string, folder: string): string[] {
  const isHidden = (name: string): boolean => /^\../.test(name) || name === "node_modules";
  const path = projectPath(root, folder);
  if (!existsSync(folder) || (isWithin(".", path) && !path.split("/").some(isHidden))) return [];
  return (
    readdirSync(folder)
      .filter((name) => !isHidden(name) && !NOT_SOURCES.includes(name))
      // A layer may hold the app that extends it, as its playground.
      .filter((name) => !isWithin(".", projectPath(join(folder, name), root)))
      .map((name) => `${path}/${name}`)
  );
}
