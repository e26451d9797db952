// A module that only the bundler finds may come after the stylesheet was loaded. These plugins then renew it.
import type { DevEnvironment, Plugin, Rollup } from "vite";
import { isWithin, projectPath } from "../../files/paths.ts";
import { watchedFiles } from "../shared/dependencies.ts";
import type { PluginSession } from "../shared/plugin-session.ts";
import { BuildFailure, renderAll } from "../shared/report.ts";
import { stylesheetId } from "../vite/served.ts";

const ARRIVED = "alchira:stylesheet";
const LIBRARY_ADVICE =
  "alchira: this is a library's build. Write alchira({ library: true }), so that its classes and tokens cannot clash with an app's. `library: false` turns this advice off.";

/** `check` logs new warnings, and throws the errors. */
export function outsidePlugins(session: () => PluginSession, check: () => void): Plugin[] {
  /** For each environment, how many modules had been adopted when it loaded each form of the stylesheet. */
  const loaded = new WeakMap<object, Map<string, number>>();
  const count = (): number => session().outside.adopted.length;
  const isStylesheet = (id: string): boolean => id.split("?")[0] === stylesheetId(session());
  const staleIn = (environment: object): [string, number][] =>
    [...(loaded.get(environment) ?? [])].filter(([, known]) => known < count());

  async function renew(environment: DevEnvironment, ids: string[]): Promise<void> {
    for (const module of ids.flatMap((id) => environment.moduleGraph.getModuleById(id) ?? [])) {
      if (environment.config.consumer === "client") await environment.reloadModule(module);
      else environment.moduleGraph.invalidateModule(module);
    }
  }

  let environments: DevEnvironment[] = [];
  let announced = 0;
  const early: Plugin = {
    name: "alchira:outside",
    enforce: "pre",
    load: {
      order: "pre",
      filter: { id: /alchira\.css/ },
      handler(id) {
        if (!isStylesheet(id) || /[?&]url\b/.test(id)) return;
        loaded.set(this.environment, (loaded.get(this.environment) ?? new Map()).set(id, count()));
      },
    },

    configureServer(server) {
      const { client } = server.environments;
      environments = Object.values(server.environments);
      // A page that is still loading misses an update, so it says which version it has once it can take one.
      client.hot.on(ARRIVED, ({ id, known }: { id: string; known: number }) => {
        if (known < count() && isStylesheet(String(id))) void renew(client, [id]);
      });
      server.ws.on("connection", () => {
        const links = [...(loaded.get(client)?.keys() ?? [])].filter((id) => /[?&]direct\b/.test(id));
        if (count()) void renew(client, links);
      });
    },

    buildStart() {
      const { build, logger } = this.environment.config;
      const isUndecided = session().project.setup.config.value.library === undefined;
      if (this.environment.mode === "build" && build.lib && isUndecided) logger.warn(LIBRARY_ADVICE);
    },

    async transform(text, id) {
      if (!id.startsWith("\0")) session().inspect(id.split("?")[0] ?? "", text);
      if (announced === session().outside.findings || this.environment.mode !== "dev") return;
      announced = session().outside.findings;
      try {
        check();
      } catch (error) {
        // The stylesheet's load reports it.
        if (!(error instanceof BuildFailure)) throw error;
      }
      for (const environment of environments) {
        const ids = staleIn(environment).map(([stale]) => stale);
        await renew(environment, ids);
      }
    },

    hotUpdate({ server }) {
      if (this.environment.name !== "client") return;
      const paths = session().sourcePaths();
      const beyond = paths.filter((path) => !isWithin(".", path));
      const files = watchedFiles(session(), beyond);
      server.watcher.add(files.filter((file) => !isWithin(".", projectPath(server.config.root, file))));
    },

    async buildEnd(error) {
      if (error || this.environment.mode !== "build") return;
      check();
      for (const [id, known] of staleIn(this.environment)) {
        if (!id.includes("?") && (await compileAgain(this, id, session().stylesheet()))) continue;
        const { outside } = session();
        for (const warning of renderAll(outside.lateNotices(outside.adopted.slice(known)), "warning"))
          this.environment.logger.warn(warning);
      }
    },
  };

  const late: Plugin = {
    name: "alchira:arrival",
    apply: "serve",
    enforce: "post",
    transform: {
      filter: { id: /alchira\.css$/ },
      handler(code, id) {
        if (!isStylesheet(id) || !code.includes("import.meta.hot.accept")) return undefined;
        const message = JSON.stringify({ id, known: loaded.get(this.environment)?.get(id) ?? 0 });
        return { code: `${code}\nimport.meta.hot.send(${JSON.stringify(ARRIVED)}, ${message});`, map: null };
      },
    },
  };
  return [early, late];
}

/** Vite keeps each stylesheet's last result until it renders the chunks, so its CSS plugins can be run once more. */
async function compileAgain(context: Rollup.PluginContext, id: string, css: string): Promise<boolean> {
  let code = css;
  for (const name of ["vite:css", "vite:css-post"]) {
    const hook = context.environment.plugins.find((plugin) => plugin.name === name)?.transform;
    const handler = typeof hook === "object" ? hook.handler : hook;
    if (!handler) return false;
    const result = await handler.call(context as never, code, id, undefined as never);
    code = String((typeof result === "string" ? result : result?.code) ?? code);
  }
  return true;
}
