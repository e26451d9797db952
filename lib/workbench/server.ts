import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer, type IncomingMessage, type Server, type ServerResponse } from "node:http";
import { type AddressInfo, isIPv6 } from "node:net";
import { join } from "node:path";
import { errorCode } from "../files/disk.ts";
import { INSPECTOR_ROUTE, shortcutScript } from "../inspector/shortcut.ts";
import { packageRoot } from "../package-root.ts";
import { LiveBuild, type LiveOptions } from "./live-build.ts";
import { findOutput, sourceOfPage } from "./output-files.ts";
import { refusalOf } from "./request-guard.ts";
import { PREFIX, type Reply, redirectToFolder, refuse, reply, serveOutput } from "./responses.ts";
import type { Routes } from "./sketchpad/routes.ts";
import { Updates } from "./updates.ts";

const DEFAULT_PORT = 4747;
const LAST_PORT = 65535;

export interface ServerOptions extends LiveOptions {
  /** The first port to try; 0 takes any. */
  port?: number | undefined;
  /** The address to listen on. By default, loopback. */
  host?: string | undefined;
  /** Host names to answer to, besides `localhost` and plain addresses. */
  allowedHosts?: readonly string[] | undefined;
}

export interface DevServer {
  /** Ends in a slash. */
  url: string;
  close(): Promise<void>;
}

/** Builds, watches, and serves the output. */
export async function startServer(options: ServerOptions = {}): Promise<DevServer> {
  const { host = "127.0.0.1", port = DEFAULT_PORT, allowedHosts = [] } = options;
  const updates = new Updates();
  const live = new LiveBuild({
    drafts: true,
    ...options,
    onBuild(rebuild, project) {
      updates.announce(rebuild, project);
      options.onBuild?.(rebuild, project);
    },
  });

  let sketchpad: Routes | undefined;
  async function ownRoute(path: string, query: URLSearchParams): Promise<Reply | undefined> {
    if (path === "client.js") {
      const body =
        readFileSync(join(packageRoot(), "lib/workbench/client.js"), "utf8") + shortcutScript("location.origin");
      return { type: "text/javascript; charset=utf-8", body };
    }
    sketchpad ??= (await import("./sketchpad/routes.ts")).sketchpadRoutes(live.project);
    return sketchpad(path, query);
  }

  async function answer(request: IncomingMessage, response: ServerResponse): Promise<void> {
    response.setHeader("cache-control", "no-store").setHeader("x-content-type-options", "nosniff");
    const refusal = refusalOf(request.headers, host, allowedHosts);
    if (refusal) return refuse(response, 403, refusal);
    if (request.url?.startsWith(INSPECTOR_ROUTE)) {
      const site = { project: live.project, pageAt: (url: string) => sourceOfPage(live.project, url) };
      const { answerInspector } = await import("../inspector/routes.ts");
      return answerInspector(request.url.slice(INSPECTOR_ROUTE.length), request, response, site);
    }
    if (request.method !== "GET" && request.method !== "HEAD") {
      return refuse(response.setHeader("allow", "GET, HEAD"), 405, "This server only serves files.");
    }
    const url = request.url?.startsWith("/") ? URL.parse(`http://localhost${request.url}`) : null;
    const path = url && unescaped(url.pathname);
    if (!url || !path) return refuse(response, 400, "The URL is malformed.");

    if (`${path}/` === PREFIX) return redirectToFolder(response, url);
    if (path === `${PREFIX}events`) return updates.subscribe(response);
    const own = path.startsWith(PREFIX) && (await ownRoute(path.slice(PREFIX.length), url.searchParams));
    if (own) return reply(response, own);
    if (!findOutput(live.project, path)) live.restoreOutput();
    serveOutput(request, response, { url, path, project: live.project, version: updates.version });
  }

  const server = createServer((request, response) =>
    answer(request, response).catch((error: unknown) =>
      response.headersSent ? response.destroy() : refuse(response, 500, String(error)),
    ),
  );
  try {
    await listen(server, port, host);
  } catch (error) {
    live.close();
    throw error;
  }
  const shownHost = host === "0.0.0.0" || host === "::" ? "localhost" : isIPv6(host) ? `[${host}]` : host;
  return {
    url: `http://${shownHost}:${(server.address() as AddressInfo).port}/`,
    async close() {
      live.close();
      const closed = new Promise((resolve) => server.close(resolve));
      server.closeAllConnections();
      await closed;
    },
  };
}

async function listen(server: Server, port: number, host: string): Promise<void> {
  try {
    await once(server.listen(port, host), "listening");
  } catch (error) {
    if (errorCode(error) !== "EADDRINUSE" || port === 0 || port === LAST_PORT) throw error;
    await listen(server, port + 1, host);
  }
}

function unescaped(path: string): string | undefined {
  try {
    return decodeURIComponent(path);
  } catch {
    return undefined;
  }
}
