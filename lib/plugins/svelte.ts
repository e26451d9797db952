import { resolve } from "node:path";
import type {} from "svelte/elements";
import type { Options } from "./options.ts";
import { watchedFiles } from "./shared/dependencies.ts";
import { PluginSession } from "./shared/plugin-session.ts";
import { failOnErrors } from "./shared/report.ts";
import { settingsFor } from "./shared/settings.ts";

export type { Options };

// The type checker of svelte-check and of the editor reads components before any preprocessor has run.
declare module "svelte/elements" {
  interface DOMAttributes<T extends EventTarget> {
    /** Any attribute with a `$` in its name may be a declaration. */
    [name: `${string}$${string}`]: unknown;
  }
}

export interface Preprocessor {
  name: string;
  markup(component: {
    content: string;
    filename?: string;
  }): { code: string; map: object; dependencies: string[] } | undefined;
}

/** A Svelte preprocessor, for the tools that run no bundler plugin first. The stylesheet comes from the bundler's. */
export default function alchira(options: Options = {}): Preprocessor {
  let session: PluginSession | undefined;
  return {
    name: "alchira",
    markup({ content, filename }) {
      if (filename === undefined) return undefined;
      session ??= new PluginSession(settingsFor(options, "."));
      const file = resolve(filename);
      if (!session.mayCompile(file)) return undefined;
      const path = session.pathOf(file);
      session.syncFor(path);
      const compiled = session.transform(file, content);
      if (!compiled) return undefined;
      // The diagnostics are about the file on disk, so they do not apply to an editor's unsaved text.
      if (content === session.project.textOf(path))
        failOnErrors(
          session.diagnostics().filter((it) => it.path === path),
          session.project.root,
        );
      const others = (session.sourceDependencies(path) ?? [...session.project.files.keys()]).filter(
        (it) => it !== path,
      );
      return { code: compiled.code, map: compiled.map, dependencies: watchedFiles(session, others) };
    },
  };
}
