import type { Plugin, UserConfig } from "vite";
import { isWithin, projectPath, SETUP_FOLDER } from "../../files/paths.ts";
import { mergePlugin } from "../merge/vite.ts";
import { outsidePlugins } from "../outside/vite.ts";
import { watchedFiles } from "../shared/dependencies.ts";
import { type PluginSession, STYLESHEET_ID } from "../shared/plugin-session.ts";
import { BuildFailure, failOnErrors, newWarnings } from "../shared/report.ts";
import { environmentConfig, sharedConfig, wantsSourceMaps } from "./config.ts";
import { hotPlugins } from "./hot.ts";
import { inspectorPlugin } from "./inspector.ts";
import { Served, stylesheetId } from "./served.ts";
import { templatesIn, withTemplate } from "./sveltekit.ts";

/**
 * Module ids that are not compiled.
 *
 *     a.html?raw    a.svg?url    a.js?worker     the file is wanted as data
 *     App.vue?vue&type=style                     a block of a component that was compiled whole
 */
const NOT_SOURCE = /[?&](?:raw|url|worker|sharedworker|html-proxy|(?:vue|svelte|astro)&type=(?!.*&src\b))(?:\b|$)/;
/** The `virtual:alchira.css` in `<link rel="stylesheet" href="virtual:alchira.css">`. */
const BARE_LINK = /(?<=<link\b[^<>]*\bhref=["']?)virtual:alchira\.css/gi;

/** `compiledElsewhere` matches the files that a framework has made into scripts by the time that Vite has them. */
export function vitePlugins(open: (config: UserConfig) => PluginSession, compiledElsewhere?: RegExp): Plugin[] {
  let session: PluginSession;
  let served: Served;
  const unseen = newWarnings();

  function check(warn: (message: string) => void): void {
    const diagnostics = session.diagnostics();
    for (const warning of unseen(diagnostics)) warn(warning);
    failOnErrors(diagnostics, session.project.root);
  }

  let log: (message: string) => void;
  const main: Plugin = {
    name: "alchira",
    enforce: "pre",

    // Last, as frameworks set the root and the output folders from plugins of their own.
    config: {
      order: "post",
      handler(config) {
        session = open(config);
        served = new Served(session);
        return sharedConfig(config, session, Boolean(this?.meta?.rolldownVersion));
      },
    },

    configEnvironment: () => environmentConfig(session),

    configResolved({ logger, environments }) {
      if (!environments) throw new BuildFailure("alchira/vite needs Vite 6 or later.");
      log = (message) => logger.warn(message);
    },

    configureServer({ watcher, config }) {
      const files = [...watchedFiles(session), session.fileOf(SETUP_FOLDER)];
      watcher.add(files.filter((file) => !isWithin(".", projectPath(config.root, file))));
    },

    buildStart() {
      if (this.environment.mode !== "build") return;
      session.sync();
      for (const file of watchedFiles(session)) this.addWatchFile(file);
      check(log);
    },

    resolveId: {
      filter: { id: /alchira\.css/ },
      handler(id) {
        const [name = "", query = ""] = id.split(/(?=\?)/);
        const isOurs = name.replace(/^\//, "") === STYLESHEET_ID || name.endsWith("/.alchira/alchira.css");
        return isOurs ? stylesheetId(session) + query : undefined;
      },
    },

    load: {
      filter: { id: /alchira\.css/ },
      handler(id) {
        if (id.split("?")[0] !== stylesheetId(session) || NOT_SOURCE.test(id)) return undefined;
        check(log);
        return session.stylesheet();
      },
    },

    transform: {
      order: "pre",
      handler(text, id) {
        const [file = ""] = id.split("?");
        if (id.startsWith("\0") || NOT_SOURCE.test(id) || !session.mayCompile(file)) return undefined;
        try {
          const compiled = compiledElsewhere?.test(file) ? undefined : session.transform(file, text);
          return compiled && !wantsSourceMaps(this.environment) ? { code: compiled.code, map: null } : compiled;
        } finally {
          if (this.environment.mode === "dev") served.add(file);
        }
      },
    },

    transformIndexHtml: {
      order: "pre",
      handler(html, context) {
        // Vinxi, which runs SolidStart 1, calls this hook with no page, only to collect the tags that plugins add.
        if (!context?.filename) return undefined;
        const { filename, server } = context;
        try {
          const compiled = session.transform(filename, html)?.code ?? html;
          if (server) check(log);
          // To a browser and to Vite, the bare name is a URL with a scheme of its own.
          return compiled.replace(BARE_LINK, "/$&");
        } finally {
          if (server) served.add(filename);
        }
      },
    },
  };

  const svelteKit: Plugin = {
    name: "alchira:sveltekit",
    enforce: "pre",
    transform: {
      filter: { id: /\/generated\// },
      handler(text, id) {
        let code = text;
        for (const template of templatesIn(id, this.environment.getTopLevelConfig())) {
          this.addWatchFile(template);
          code = withTemplate(code, template, (source) => session.compileOrKeep(template, source)) ?? code;
          if (this.environment.mode === "dev") served.add(template);
        }
        return code === text ? undefined : { code, map: null };
      },
    },
  };

  // Rollup's watch mode would keep a module whose text is the same, though a sketch that it inserts is not.
  const cache = { shouldTransformCachedModule: ({ id }: { id: string }) => session.mayBeStale(id) || null };
  const hot = hotPlugins(() => ({ session, served, check: () => check(log) }));
  const outside = outsidePlugins(
    () => session,
    () => check(log),
  );
  return [
    { ...main, ...cache },
    svelteKit,
    ...hot,
    ...outside,
    mergePlugin(() => session),
    inspectorPlugin(() => session),
  ];
}
