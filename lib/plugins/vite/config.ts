import type { Environment, EnvironmentOptions, UserConfig } from "vite";
import { NEVER_LOWERED } from "../../emit/lightning.ts";
import type { PluginSession } from "../shared/plugin-session.ts";
import { languageOf, SCRIPT } from "../shared/scripts.ts";

interface EsbuildHooks {
  onLoad(options: { filter: RegExp }, load: (args: { path: string }) => object | undefined): void;
}

export function sharedConfig({ css }: UserConfig, session: PluginSession, hasRolldown: boolean): UserConfig {
  const { include = 0, exclude = 0 } = css?.lightningcss ?? {};
  return {
    css: { lightningcss: { exclude: exclude | (NEVER_LOWERED & ~include) } },
    optimizeDeps: scannerConfig(session, hasRolldown),
  };
}

export function environmentConfig(session: PluginSession): EnvironmentOptions {
  const packages = session.includedPackages();
  return packages.length ? { optimizeDeps: { exclude: packages }, resolve: { noExternal: packages } } : {};
}

/** Vite's dependency scan skips ordinary plugins, and would fail on Alchira attributes that are not valid JSX. */
function scannerConfig(session: PluginSession, hasRolldown: boolean): UserConfig["optimizeDeps"] {
  function compiled(file: string): string | undefined {
    const declares = SCRIPT.test(file) && session.project.files.get(session.pathOf(file))?.scan.markup.edits.length;
    return declares ? session.project.transform(session.pathOf(file)) : undefined;
  }

  const name = "alchira:scan";
  if (hasRolldown)
    return {
      rolldownOptions: { plugins: [{ name, transform: { order: "pre", handler: (_text, id) => compiled(id) } }] },
    };
  const setup = (build: EsbuildHooks): void =>
    build.onLoad({ filter: SCRIPT }, ({ path }) => {
      const contents = compiled(path);
      return contents === undefined ? undefined : { contents, loader: languageOf(path) };
    });
  return { esbuildOptions: { plugins: [{ name, setup }] } } as UserConfig["optimizeDeps"];
}

/** A dev server always serves maps, and a build makes them only where its config asks. */
export function wantsSourceMaps({ mode, config: { build } }: Environment): boolean {
  const outputs = [build.rollupOptions?.output ?? []].flat();
  return mode !== "build" || [build, ...outputs].some(({ sourcemap }) => sourcemap);
}
