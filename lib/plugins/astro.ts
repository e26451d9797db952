import { fileURLToPath } from "node:url";
import { hasErrors } from "../diagnostics/diagnostic.ts";
import { inlinedStylesPlugin } from "./astro/inlined-styles.ts";
import { compileBefore, MARKDOWN, markdownInputs, type Processor, remarkPlugin } from "./astro/markdown.ts";
import type { Options } from "./options.ts";
import { PluginSession, STYLESHEET_ID } from "./shared/plugin-session.ts";
import { settingsFor } from "./shared/settings.ts";
import { vitePlugins } from "./vite/plugins.ts";

export type { Options };

type Config = Record<"root" | "outDir" | "publicDir" | "cacheDir", URL> & { markdown: { processor?: Processor } };

interface ConfigSetup {
  config: Config;
  updateConfig(config: object): void;
  injectScript(stage: "page-ssr", code: string): void;
}

interface ServerSetup {
  refreshContent?(options: object): Promise<void>;
}

/** The Astro integration. Every page gets the stylesheet, and no script. */
export default function alchira(options: Options = {}): { name: string; hooks: Record<never, never> } {
  let session: PluginSession;
  let refreshContent: ServerSetup["refreshContent"];
  let rendered: string;

  // Content collections are not modules, so Vite does not update them when a sketch that they insert is edited.
  const collections = {
    name: "alchira:collections",
    hotUpdate(): void {
      const inputs = markdownInputs(session);
      if (inputs === rendered || hasErrors(session.diagnostics())) return;
      rendered = inputs;
      // Astro reports a collection's faults itself.
      refreshContent?.({}).catch(() => {});
    },
  };

  const hooks = {
    "astro:config:setup"({ config, updateConfig, injectScript }: ConfigSetup): void {
      const outputs = [config.outDir, config.publicDir, config.cacheDir].map((url) => fileURLToPath(url));
      session = new PluginSession(settingsFor(options, fileURLToPath(config.root), outputs));
      updateConfig({
        vite: { plugins: [...vitePlugins(() => session, MARKDOWN), collections, inlinedStylesPlugin(session)] },
      });
      if (!config.markdown.processor) updateConfig({ markdown: { remarkPlugins: [remarkPlugin(session)] } });
      injectScript("page-ssr", `import ${JSON.stringify(STYLESHEET_ID)};`);
    },

    // Only here is the processor final, as a later integration may replace it.
    "astro:config:done"({ config }: { config: Config }): void {
      if (config.markdown.processor) compileBefore(config.markdown.processor, session);
    },

    "astro:server:setup"(setup: ServerSetup): void {
      ({ refreshContent } = setup);
      rendered = markdownInputs(session);
    },
  };
  return { name: "alchira", hooks };
}
