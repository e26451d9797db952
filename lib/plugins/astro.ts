import { resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { hasErrors } from "../diagnostics/diagnostic.ts";
import { hash } from "../link/names.ts";
import type { Options } from "./options.ts";
import { PluginSession, STYLESHEET_ID } from "./shared/plugin-session.ts";
import { settingsFor } from "./shared/settings.ts";
import { vitePlugins } from "./vite/plugins.ts";

export type { Options };

interface ConfigSetup {
  config: Record<"root" | "outDir" | "publicDir" | "cacheDir", URL>;
  updateConfig(config: object): void;
  injectScript(stage: "page-ssr", code: string): void;
}

interface ServerSetup {
  refreshContent?(options: object): Promise<void>;
}

interface Document {
  path?: string;
  value: unknown;
}

interface Processor {
  parser?: (text: string, document: Document) => unknown;
}

const MARKDOWN = /\.(?:md|markdown)$/i;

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
      // Astro keeps rendered collections for as long as their text and its config stay the same.
      const cacheKey = { toJSON: () => markdownInputs(session) };
      updateConfig({
        vite: { plugins: [...vitePlugins(() => session, MARKDOWN), collections] },
        markdown: { remarkPlugins: [[remarkPlugin(session), cacheKey]] },
      });
      injectScript("page-ssr", `import ${JSON.stringify(STYLESHEET_ID)};`);
    },

    "astro:server:setup"(setup: ServerSetup): void {
      ({ refreshContent } = setup);
      rendered = markdownInputs(session);
    },
  };
  return { name: "alchira", hooks };
}

/** Astro reads Markdown from disk and renders it before any Vite plugin runs, so it is compiled as it is parsed. */
function remarkPlugin(session: PluginSession): (this: Processor) => void {
  return function () {
    const { parser } = this;
    this.parser = (text, document) => {
      const { path = "" } = document;
      const code = MARKDOWN.test(path) ? session.compileOrKeep(resolve(path), text) : text;
      document.value = code;
      return parser?.(code, document);
    };
  };
}

/** A digest of all that compiling writes into the Markdown files. */
function markdownInputs({ project }: PluginSession): string {
  const paths = [...project.files.keys()].filter((path) => MARKDOWN.test(path)).sort();
  return hash(JSON.stringify(paths.flatMap((path) => project.edits(path).map(({ text }) => text))));
}
