import { resolve } from "node:path";
import type { Plugin, ResolvedConfig } from "vite";
import { INSPECTOR_ROUTE, shortcutScript } from "../../inspector/shortcut.ts";
import { refusalOf } from "../../workbench/request-guard.ts";
import type { PluginSession } from "../shared/plugin-session.ts";

const VITE_CLIENT = /\/vite\/dist\/client\/client\.mjs(?:\?|$)/;

/** The inspector's key goes into Vite's own client, which every page has, also one that a framework renders. */
export function inspectorPlugin(session: () => PluginSession): Plugin {
  return {
    name: "alchira:inspector",
    apply: "serve",
    enforce: "post",

    transform: {
      filter: { id: VITE_CLIENT },
      handler(code, id) {
        const base = 'import.meta.url.slice(0, import.meta.url.indexOf("/@"))';
        return VITE_CLIENT.test(id) ? { code: code + shortcutScript(base), map: null } : undefined;
      },
    },

    configureServer({ middlewares, config }) {
      middlewares.use((request, response, next) => {
        const route = request.url?.split("?")[0]?.split(INSPECTOR_ROUTE)[1];
        if (route === undefined) return next();
        // Vite's own guard lets in every port of localhost. HTTP/2 has `:authority` in place of `Host`.
        const host = request.headers.host ?? String(request.headers[":authority"]);
        const refusal = refusalOf({ ...request.headers, host }, allowedName(host, config), []);
        if (refusal) return void response.writeHead(403).end(refusal.replace("--allow-host", "server.allowedHosts"));
        const site = { project: session().project, pageAt: (url: string) => pageAt(url, config, session()) };
        import("../../inspector/routes.ts")
          .then((it) => it.answerInspector(route, request, response, site))
          .catch(next);
      });
    },
  };
}

/** The name in a `Host` header, if Vite's config lets the server go by it. */
function allowedName(host: string, { server: { allowedHosts, host: own } }: ResolvedConfig): string {
  const name = host.replace(/:\d+$/, "");
  const allows = (it: string): boolean => (it.startsWith(".") ? `.${name}`.endsWith(it) : it === name);
  return allowedHosts === true || own === name || allowedHosts?.some(allows) ? name : "";
}

/** As Vite finds a page: the file, with `.html`, the folder's index, and for a single-page app the root's. */
function pageAt(url: string, { root, base, appType }: ResolvedConfig, session: PluginSession): string | undefined {
  if (appType === "custom") return undefined;
  const path = url.startsWith(base) ? url.slice(base.length) : "";
  return [path, `${path}.html`, `./${path}/index.html`, "index.html"]
    .map((it) => session.pathOf(resolve(root, it)))
    .find((it) => it.endsWith(".html") && session.project.textOf(it) !== undefined);
}
