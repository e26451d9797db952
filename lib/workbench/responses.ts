import { readFileSync } from "node:fs";
import type { IncomingMessage, ServerResponse } from "node:http";
import { basename, dirname } from "node:path";
import send from "send";
import { encodeMarkup } from "../files/encode.ts";
import { decode } from "../files/encoding.ts";
import type { Project } from "../project/project.ts";
import { findOutput } from "./output-files.ts";

export const PREFIX = "/__alchira/";

export interface Reply {
  type: string;
  body: string | Buffer;
  status?: number;
}

export function reply(response: ServerResponse, { type, body, status = 200 }: Reply): void {
  response.writeHead(status, { "content-type": type, "content-length": Buffer.byteLength(body) }).end(body);
}

export function refuse(response: ServerResponse, status: number, reason: string): void {
  reply(response, { status, type: "text/plain; charset=utf-8", body: `${reason}\n` });
}

/** Relative, so that a path that starts with `//` cannot lead to another host. */
export function redirectToFolder(response: ServerResponse, { pathname, search }: URL): void {
  response.writeHead(302, { location: `./${basename(pathname)}/${search}` }).end();
}

const NOT_FOUND = `<!doctype html>
<html lang="en">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="color-scheme" content="light dark">
<title>Not found</title>
<body style="font: 1rem/1.6 system-ui, sans-serif; max-width: 32rem; margin: 20vh auto; padding: 0 1.5rem">
<h1>Not found</h1>
<p>The output has no such file. This page will reload when it does.</p>
<p><a href="/">Home</a> · <a href="${PREFIX}">Sketchpad</a></p>
`;

/** Answers with a file of the output. Pages get the live client here, so it never reaches the disk. */
export function serveOutput(
  request: IncomingMessage,
  response: ServerResponse,
  { url, path, project, version }: { url: URL; path: string; project: Project; version: number },
): void {
  function replyWithPage(bytes: Buffer, status: number, ownUrl = ""): void {
    const { encoding } = decode(bytes);
    // Markup that a script fetches goes into a page that already has the client.
    const isFetched = request.headers["sec-fetch-dest"] === "empty";
    const client = `<script src="${PREFIX}client.js" data-version="${version}" data-page="${encodeURI(ownUrl)}"></script>`;
    const body = isFetched ? bytes : Buffer.concat([bytes, encodeMarkup(client, encoding)]);
    reply(response, { status, type: encoding.kind === "utf-8" ? "text/html; charset=utf-8" : "text/html", body });
  }

  const found = findOutput(project, path);
  if (!found) {
    const custom = findOutput(project, "/404.html");
    replyWithPage(custom?.kind === "file" ? readFileSync(custom.file) : Buffer.from(NOT_FOUND), 404);
  } else if (found.kind === "folder") redirectToFolder(response, url);
  else if (/\.html?$/i.test(found.url)) replyWithPage(readFileSync(found.file), 200, found.url);
  else {
    const options = { root: dirname(found.file), cacheControl: false, etag: false, lastModified: false };
    send(request, `/${encodeURIComponent(basename(found.file))}`, options).pipe(response);
  }
}
