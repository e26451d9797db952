import { posix } from "node:path";
import { below, isWithin } from "../files/paths.ts";
import { collectionOf, MARKDOWN_FILE } from "../setup/collections.ts";
import { isMirrored } from "../setup/entries.ts";
import type { Setup } from "../setup/setup.ts";
import { encodePath, isRelativeUrl, resolveUrl } from "../style/urls.ts";
import type { Part } from "./data/value.ts";

/** The attributes that hold a URL, or a list of them. */
export const URL_ATTRIBUTES = /^(?:href|src|srcset|imagesrcset|poster|action|formaction|cite|data|xlink:href)$/i;

/** The source folder that a file is built from, which is the root of its site. */
export function siteRootOf({ entries }: Setup, path: string): string {
  const entry = (entries[0]?.bundled?.parts ?? entries).find((it) => isMirrored(it, path));
  return entry?.source ?? ".";
}

/** `src/a/b.html` gives `/a/b.html`. */
export function urlOf(root: string, path: string): string {
  return `/${encodePath(below(root, path))}`;
}

/** Data that a URL's path goes on after is a name in that path: `tags/{{tag}}.html` gives `tags/C%23.html`. */
export function encodeNames(parts: readonly Part[]): Part[] {
  let isInPath = true;
  return parts.map((part, index) => {
    const next = parts[index + 1];
    const isName = isInPath && part.kind === "data" && next?.kind === "typed" && /^[./]/.test(next.text);
    const text = isName ? part.text.replace(/[#?]|%(?![\da-f]{2})/gi, encodeURIComponent) : part.text;
    isInPath &&= !/[#?]/.test(text);
    return isName ? { ...part, text } : part;
  });
}

/** Where the page of an entry stands, as if it were a source. */
export function pagePathOf(entry: string): string {
  return entry.replace(MARKDOWN_FILE, ".html");
}

/** Makes a relative link to an entry lead to its page: `tea.md#top` gives `tea.html#top`. */
export function entryLink(url: string, writtenIn: string, setup: Setup): string {
  const [path = ""] = url.split(/[?#]/, 1);
  const isEntry = MARKDOWN_FILE.test(path) && isRelativeUrl(url) && collectionOf(setup, resolveUrl(url, writtenIn));
  return isEntry ? pagePathOf(path) + url.slice(path.length) : url;
}

/**
 * Makes a URL that leads from the folder `from` lead from the folder `to`. Only its folders are rewritten, so it may be
 * the start of a URL whose rest is a value.
 */
export function rebase(url: string, from: string, to: string): string {
  // The folders of `../a/b.html?c/d` are `../a/`. A last `.` or `..` is a folder too.
  const [folders = ""] = /^(?:[^?#]*\/)?(?:\.\.?(?=[?#]|$))?/.exec(url) ?? [];
  // A root deep enough that paths which start with `..` keep their meaning.
  const rooted = (folder: string): string => `${"/_".repeat(32)}/${encodePath(folder)}`;
  const way = posix.relative(rooted(to), posix.join(rooted(from), folders));
  const rest = url.slice(folders.length);
  return way ? `${way}/${rest}` : isRelativeUrl(rest) ? rest : `./${rest}`;
}

/** A URL from the site's root, unless it is remote or leads out of the site. */
export function fromRoot(url: string, writtenIn: string, root: string): string {
  const folder = posix.dirname(writtenIn);
  const rebased = isRelativeUrl(url) && isWithin(root, folder) ? rebase(url, folder, root) : "../";
  return rebased.startsWith("../") ? url : `/${rebased.replace(/^\.\//, "")}`;
}

/** The form in which two URLs of one page are equal: `/blog/`, `/blog/index.html` and `/bl%6Fg/` all give `/blog/`. */
export function comparable(url: string): string {
  const [path = ""] = url.split(/[?#]/, 1);
  if (!path.startsWith("/") || path.startsWith("//")) return url;
  return (
    resolveUrl(path, "/_")
      .normalize()
      .replace(/\/index\.html?$/, "/") + url.slice(path.length)
  );
}

/**
 * Whether a browser would run a URL, such as `javascript:go()` or `data:text/html,…`. It ignores spaces and control
 * characters in front, and line breaks anywhere.
 */
export function isScriptUrl(url: string): boolean {
  return /^[^!-\uFFFF]*(?:javascript:|vbscript:|data:\s*(?:text|application)\/[\w+-]*(?:html|xml|script))/i.test(
    url.replace(/[\t\r\n]/g, ""),
  );
}
