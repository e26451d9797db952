import { posix } from "node:path";
import type { Edit, Span } from "../diagnostics/problem.ts";
import { under } from "../files/paths.ts";
import { hash } from "../link/names.ts";
import { insertInOutput, splice } from "../link/splice.ts";
import type { Workspace } from "../project/workspace.ts";
import { type Host, NO_HOST } from "../scan/hosts/hosts.ts";
import { scan } from "../scan/scan.ts";
import { type Entry, outputPath, readingOf, stylesheetPath } from "../setup/entries.ts";
import { encodePath, isRelativeUrl, resolveUrl } from "../style/urls.ts";

/** The URL of `@import "a.css"` or `@import url(a.css)`. */
const IMPORTED = /(?<=@import\s*(?:url\(\s*["']?|["']))[^"'()\s]+/gi;
/** `href`, or as Vue binds it, `:href`. */
const HREF = /^(?::|v-bind:)?href$/i;

/** Under `"hash": true`: the name of an entry's stylesheet, and the edits that make every link to it follow. */
export class HashedName {
  /** From the target: `alchira.k3f9x0tq.css`. */
  readonly path: string;
  readonly #workspace: Workspace;
  readonly #entry: Entry;
  readonly #added: string;
  readonly #extension: string;

  constructor(workspace: Workspace, entry: Entry) {
    const { stylesheet } = entry;
    this.#workspace = workspace;
    this.#entry = entry;
    this.#added = `.${hash(workspace.project.bundle(entry).stylesheet().css)}`;
    this.#extension = posix.extname(stylesheet);
    this.path = stylesheet.slice(0, stylesheet.length - this.#extension.length) + this.#added + this.#extension;
  }

  /** A source's edits, and one more for each link to the stylesheet that its output has. */
  follow(path: string, text: string, edits: readonly Edit[]): readonly Edit[] {
    const output = splice(text, edits);
    const name = posix.basename(this.#entry.stylesheet);
    const spellings = [...new Set([name, encodePath(name)])].filter((it) => output.includes(it));
    if (!spellings.length) return edits;
    const host = readingOf(this.#workspace.project.setup.entries, path)?.host ?? NO_HOST;
    const ends = urlsIn(path, output, host).flatMap(({ start, end }) => {
      const written = output.slice(start, end);
      // The URL may be an argument of a template tag: `{% static 'alchira.css' %}`.
      const urls = [...written.matchAll(/[^"'`{}<>?#]+/g)].filter(({ 0: url }) =>
        spellings.some((it) => url.trimEnd().endsWith(it)),
      );
      const isWhole = (index: number): boolean =>
        index === 0 && (host.page === true || host.kind === "css") && !/<base\s/i.test(output);
      return urls.flatMap(({ 0: url, index }) =>
        this.#isOurs(url.trim(), path, isWhole(index)) ? start + index + url.trimEnd().length : [],
      );
    });
    return ends
      .sort((a, b) => b - a)
      .map((end) => end - this.#extension.length)
      .reduce((all, at) => insertInOutput(all, at, this.#added), edits);
  }

  /** `isWhole` says that a relative URL leads from this very file, as it does not in a template or a fragment. */
  #isOurs(url: string, path: string, isWhole: boolean): boolean {
    const entry = this.#entry;
    const { link, site } = this.#workspace.project.setup.config.value;
    if (typeof link === "string" && link.split(/[?#]/, 1)[0] === url) return true;
    if (isWhole && isRelativeUrl(url) && resolveUrl(url, outputPath(entry, path)) === stylesheetPath(entry))
      return true;
    if (/^(?:[a-z][\w+.-]*:|\/\/)/i.test(url) && !(site && url.startsWith(site))) return false;
    // Where the site is mounted is unknown, so the longest end of the URL that names a file decides.
    const names = resolveUrl(url.replace(/^.*\/\/|^\/+/, ""), "_").split("/");
    for (const index of names.keys()) {
      const named = names.slice(index).join("/");
      if (named === entry.stylesheet)
        return !isWhole || !isRelativeUrl(url) || !this.#workspace.listed.has(resolveUrl(url, path));
      if (this.#workspace.listed.has(under(entry.source, named))) return false;
    }
    return false;
  }
}

/** Where an output names stylesheets: in its `<link>`s and `@import`s. */
function urlsIn(path: string, output: string, host: Host): Span[] {
  const { tags } = scan(path, output, host, { keepTags: true });
  const blocks = tags
    .filter(({ name }) => /^style$/i.test(name))
    .map(({ end }) => ({ start: end, end: output.indexOf("</", end) }));
  const imports = (host.kind === "css" ? [{ start: 0, end: output.length }] : blocks).flatMap(({ start, end }) =>
    [...output.slice(start, end).matchAll(IMPORTED)].map(({ 0: url, index }) => ({
      start: start + index,
      end: start + index + url.length,
    })),
  );
  const links = tags.filter(({ name }) => /^link$/i.test(name));
  return [
    ...imports,
    ...links.flatMap(({ attributes }) => attributes.flatMap(({ name, value }) => (HREF.test(name) && value) || [])),
  ];
}
