import type { ServerResponse } from "node:http";
import type { Diagnostic } from "../diagnostics/diagnostic.ts";
import { below, isWithin } from "../files/paths.ts";
import type { Project } from "../project/project.ts";
import type { Rebuild } from "./live-build.ts";

/** One message of the event stream. */
interface Update {
  /** Grows with each rebuild, also from one run of the server to the next. */
  version: number;
  /** Whether a stylesheet changed. */
  css: boolean;
  /** The other files that were written or removed, as unescaped URL paths. */
  pages: string[];
  diagnostics: Diagnostic[];
  failure?: string | undefined;
}

/** Tells open pages of each rebuild, as server-sent events. */
export class Updates {
  readonly #listeners = new Set<ServerResponse>();
  #latest: Update = { version: Date.now(), css: false, pages: [], diagnostics: [] };

  get version(): number {
    return this.#latest.version;
  }

  /** The first message has the state of the build, and no changes. */
  subscribe(response: ServerResponse): void {
    response.writeHead(200, { "content-type": "text/event-stream" });
    response.write(`retry: 500\n${eventOf({ ...this.#latest, css: false, pages: [] })}`);
    this.#listeners.add(response);
    response.on("close", () => this.#listeners.delete(response));
  }

  announce({ publication, failure }: Rebuild, project: Project): void {
    const { written, removed, diagnostics } = publication;
    const urlsOf = (path: string): string[] =>
      project.setup.entries.flatMap(({ target }) => (isWithin(target, path) ? `/${below(target, path)}` : []));
    const urls = [...new Set([...written, ...removed].flatMap(urlsOf))];
    const pages = urls.filter((url) => !/\.css(?:\.map)?$/i.test(url));
    this.#latest = { version: this.version + 1, css: pages.length < urls.length, pages, diagnostics, failure };
    for (const listener of this.#listeners) listener.write(eventOf(this.#latest));
  }
}

function eventOf(update: Update): string {
  return `data: ${JSON.stringify(update)}\n\n`;
}
