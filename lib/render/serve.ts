import { posix } from "node:path";
import { decode } from "../files/encoding.ts";
import { below } from "../files/paths.ts";
import { encodePath, resolveUrl } from "../style/urls.ts";
import type { Serve } from "./chrome/tab.ts";
import type { Site } from "./sites.ts";

/** A browser tells images, fonts and media by their bytes. */
const TYPES: Readonly<Record<string, string>> = {
  ".html": "text/html",
  ".htm": "text/html",
  ".css": "text/css",
  ".js": "text/javascript",
  ".mjs": "text/javascript",
  ".json": "application/json",
  ".svg": "image/svg+xml",
  ".txt": "text/plain",
  ".wasm": "application/wasm",
};

/** The URL path of a page. A router knows `/shop/`, and not `/shop/index.html`. */
export function urlOf({ project }: Site, page: string): string {
  return `/${encodePath(below(project.entryFor(page).source, page))}`.replace(/\/index\.html$/, "/");
}

/** Answers for the site that a page is in, as a static server would. The page itself is served at `url`. */
export function serverFor(site: Site, page: string, url: string): Serve {
  const entry = site.project.entryFor(page);
  return (asked) => {
    const path =
      asked === url ? below(entry.source, page) : resolveUrl(asked.replace(/\/$/, "/index.html"), "/").slice(1);
    const parts = path.split("/");
    if (parts.some((it) => it === ".." || /[\\\0]/.test(it))) return undefined;
    // A site that is built for `/docs/` asks for `/docs/app.css`, which is `app.css` in its folder.
    for (const name of parts.map((_, skipped) => parts.slice(skipped).join("/"))) {
      const content = site.read(entry, name);
      if (content === undefined) continue;
      const type = TYPES[posix.extname(name).toLowerCase()] ?? "application/octet-stream";
      const isUtf8 =
        typeof content === "string" || (type.startsWith("text/") && decode(content).encoding.kind === "utf-8");
      return { type: isUtf8 ? `${type}; charset=utf-8` : type, body: Buffer.from(content) };
    }
    return undefined;
  };
}
