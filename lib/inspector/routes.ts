import { readFileSync } from "node:fs";
import type { IncomingMessage, ServerResponse } from "node:http";
import { join } from "node:path";
import { packageRoot } from "../package-root.ts";
import type { Project } from "../project/project.ts";
import { inspect } from "./inspect.ts";
import { fileToOpen, openInEditor } from "./open-in-editor.ts";
import type { LiveNode, Snapshot, SourceLine } from "./protocol.ts";

/** What the inspector needs to know of the server that it runs under. */
export interface Site {
  project: Project;
  /** The source of the page at a URL's unescaped path, if that is an HTML file. */
  pageAt(url: string): string | undefined;
}

const MOST_BYTES = 32 * 2 ** 20;

/** Answers a request below `INSPECTOR_ROUTE`. The caller has already refused other hosts and other origins. */
export async function answerInspector(
  route: string,
  request: IncomingMessage,
  response: ServerResponse,
  site: Site,
): Promise<void> {
  const send = (status: number, body: string | Buffer, type = "text/plain"): void => {
    const headers = { "cache-control": "no-store", "x-content-type-options": "nosniff" };
    response.writeHead(status, { ...headers, "content-type": `${type}; charset=utf-8` }).end(body);
  };
  const { method, headers } = request;
  if ((headers["sec-fetch-site"] ?? "same-origin") !== "same-origin")
    return send(403, "Requests from other sites are refused.");
  if (route === "inspector.js" && method === "GET")
    return send(200, readFileSync(join(packageRoot(), "dist/inspector/inspector.js")), "text/javascript");
  if (route !== "inspect" && route !== "open") return send(404, "The inspector has no such route.");
  // No link, image or form can post JSON with an origin, so only the page's own script gets further.
  if (method !== "POST" || !headers.origin || headers["content-type"] !== "application/json")
    return send(403, "Only the inspector in the page may ask this.");

  const body = await jsonOf(request);
  if (route === "inspect") {
    if (!isSnapshot(body)) return send(400, "The page is too large, or its description is malformed.");
    return send(200, JSON.stringify(inspect(site.project, body, site.pageAt(body.url))), "application/json");
  }
  if (!isSourceLine(body)) return send(400, "The place is malformed.");
  const file = fileToOpen(site.project, body.path);
  if (!file) return send(404, "The project has no such file.");
  const failure = await openInEditor(file, body);
  send(failure ? 503 : 200, failure ?? "");
}

async function jsonOf(request: IncomingMessage): Promise<unknown> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of request as AsyncIterable<Buffer>) {
    size += chunk.length;
    if (size <= MOST_BYTES) chunks.push(chunk);
  }
  try {
    return JSON.parse(Buffer.concat(chunks).toString());
  } catch {
    return undefined;
  }
}

const isText = (value: unknown): boolean => typeof value === "string";
const isBetween = (value: unknown, least: number, end: number): boolean =>
  Number.isInteger(value) && least <= Number(value) && Number(value) < end;

function isSourceLine(body: unknown): body is SourceLine {
  const { path, line, column } = Object(body) as Partial<SourceLine>;
  return isText(path) && isBetween(line, 1, 2 ** 31) && isBetween(column, 1, 2 ** 31);
}

function isSnapshot(body: unknown): body is Snapshot {
  const { url, nodes, picked } = Object(body) as Partial<Snapshot>;
  const isNode = (node: unknown, position: number): boolean => {
    const { name, parent, attributes, text } = Object(node) as Partial<LiveNode>;
    const isPair = (it: unknown): boolean => Array.isArray(it) && isText(it[0]) && isText(it[1]);
    const hasAttributes = Array.isArray(attributes) && attributes.every(isPair);
    return isText(name) && isText(text) && isBetween(parent, -1, position) && hasAttributes;
  };
  return isText(url) && Array.isArray(nodes) && nodes.every(isNode) && isBetween(picked, 0, nodes.length);
}
