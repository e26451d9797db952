import { readFileSync } from "node:fs";
import { posix } from "node:path";
import { mergeModule } from "../merge/module.ts";
import { MERGE_ID } from "../scan/language/merge-imports.ts";
import { relativeUrl } from "../style/urls.ts";
import type { Options } from "./options.ts";
import { findAssets } from "./shared/assets.ts";
import { watchedFiles } from "./shared/dependencies.ts";
import { PluginSession, STYLESHEET_ID } from "./shared/plugin-session.ts";
import { failOnErrors, newWarnings } from "./shared/report.ts";
import { forRequire } from "./shared/require.ts";
import { settingsFor } from "./shared/settings.ts";

export type { Options };

interface Context {
  warn(message: string): void;
  addWatchFile(file: string): void;
  emitFile(asset: { type: "asset"; name: string; source: string | Uint8Array }): string;
  getFileName(reference: string): string;
}

interface Outputs {
  output?: { dir?: string; file?: string } | { dir?: string; file?: string }[];
}

/** It does not end in `.css`, so that no CSS plugin claims it. */
const EMPTY_MODULE = "\0alchira:stylesheet";
const MERGE_MODULE = "\0alchira:merge";
const MODULES = new Map([
  [STYLESHEET_ID, EMPTY_MODULE],
  [MERGE_ID, MERGE_MODULE],
]);

/** The Rollup plugin. Rollup has no CSS of its own, so the stylesheet is emitted as the asset `alchira.css`. */
export default function alchira(options: Options = {}): { name: string } {
  let session: PluginSession;
  let unseen = newWarnings();

  function check(context: Context): void {
    for (const file of watchedFiles(session)) context.addWatchFile(file);
    const { found, diagnostics } = findAssets(session);
    for (const path of found) context.addWatchFile(session.fileOf(path));
    for (const warning of unseen(diagnostics)) context.warn(warning);
    failOnErrors(diagnostics, session.project.root);
  }

  const plugin = {
    name: "alchira",

    options({ output = [] }: Outputs): void {
      const outputs = [output].flat().flatMap(({ dir, file }) => [dir, file]);
      session ??= new PluginSession(settingsFor(options, ".", outputs), {});
    },

    buildStart(this: Context): void {
      session.sync();
      unseen = newWarnings();
      check(this);
    },

    // Again, for the modules that only Rollup found.
    buildEnd(this: Context, error?: Error): void {
      if (!error) check(this);
    },

    resolveId: { order: "pre", handler: (id: string) => MODULES.get(id) ?? null },
    load(id: string): string | null {
      if (id === MERGE_MODULE) return mergeModule(session.project.bundle());
      return id === EMPTY_MODULE ? "export {};" : null;
    },
    transform: {
      order: "pre",
      handler: (text: string, id: string) => (id.startsWith("\0") ? null : session.transform(id, text)),
    },
    shouldTransformCachedModule: ({ id }: { id: string }) => session.mayBeStale(id) || null,

    generateBundle: {
      order: "pre",
      handler(this: Context, _output: unknown, bundle: Record<string, unknown>): void {
        emitStylesheet(this, session, bundle);
      },
    },
  };
  return plugin;
}

function emitStylesheet(context: Context, session: PluginSession, bundle: Record<string, unknown>): void {
  const { found } = findAssets(session);
  const emit = (name: string, source: string | Uint8Array): string =>
    context.getFileName(context.emitFile({ type: "asset", name, source }));

  // URLs are relative to the stylesheet, whose hashed name depends on them. So emit a draft first, to learn its
  // folder.
  const draft = found.size ? emit("alchira.css", "/* draft */") : "";
  const css = session.stylesheet((path) => {
    return relativeUrl(draft, found.has(path) ? emit(posix.basename(path), readFileSync(session.fileOf(path))) : path);
  });
  delete bundle[draft];
  emit("alchira.css", css);
}

const forCommonJs = forRequire(alchira);

export { forCommonJs as "module.exports" };
