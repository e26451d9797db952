import { posix } from "node:path";
import { maskOpaque } from "./css-text.ts";

const until = (stop: string): string => String.raw`([^${stop}\\]*(?:\\.[^${stop}\\]*)*)`;
const STRING = `"${until('"')}"|'${until("'")}'`;
/**
 * `url(a.png)`, `url("a.png")` or a bare `"a.png"`. The first group is `url(`, and the next that matched is the URL.
 */
const URL_OR_STRING = new RegExp(String.raw`(url\(\s*)(?:${STRING}|${until(String.raw`\s"')`)})|${STRING}`, "gi");

/** Whether a URL depends on the file that it is written in. Fragments, schemes and rooted paths do not. */
export function isRelativeUrl(url: string): boolean {
  // Not relative: ``, `#id`, `?a`, `/a.png`, `https://…`, `data:…`, and what a template prints, `{{ url }}`.
  return !/^(?:$|[#?/]|\\#|[a-z][a-z\d+.-]*:|\{[{%]|<[?%]|\$\{)/i.test(url);
}

/** The path from the project root that a relative URL, written in `file`, names. */
export function resolveUrl(url: string, file: string): string {
  const path = url.replace(/[?#].*/s, "").replace(/\\([^\da-f])/gi, "$1");
  return posix.join(posix.dirname(file), path.replace(/(?:%[\da-f]{2})+/gi, decodeIfValid));
}

function decodeIfValid(encoded: string): string {
  try {
    return decodeURIComponent(encoded);
  } catch {
    return encoded;
  }
}

/** The URL that leads from one file to another, both given as paths from the project root. */
export function relativeUrl(from: string, to: string): string {
  // A root deep enough that paths which start with `..` keep their meaning.
  const root = from.includes("..") || to.includes("..") ? "/_".repeat(32) : "";
  const url = encodePath(posix.relative(`${root}/${posix.dirname(from)}`, `${root}/${to}`));
  return isRelativeUrl(url) ? url : `./${url}`;
}

/** Percent-encodes all that would end a URL in CSS or in an attribute. */
export function encodePath(path: string): string {
  const encode = (text: string): string => Buffer.from(text).toString("hex").toUpperCase().replace(/../g, "%$&");
  return path.replace(/[^\w/.~@+,=:-]+/g, encode);
}

export function mayHoldUrl(css: string): boolean {
  return /url\(|image-set\(|^@import/i.test(css);
}

/** Rewrites each relative URL in a value or an `@import`. `urlFor` gets the path that it names. */
export function rebaseUrls(css: string, file: string, urlFor: (path: string) => string): string {
  // A utility belongs to no file, so the URL in its brackets stays as it is written.
  if (!file || !mayHoldUrl(css)) return css;
  const masked = maskOpaque(css);
  const stringIsUrl = (index: number): boolean => {
    const before = masked.slice(Math.max(index - 500, 0), index);
    // What stands before it is `@import `, `image-set(` or `image-set("a.png" 1x, `.
    return /^@import\s*$|image-set\((?:(?:[^()]|\([^()]*\))*,)?\s*$/i.test(before);
  };
  return css.replace(URL_OR_STRING, (found: string, opener: string | undefined, ...rest: unknown[]) => {
    const url = rest.find((group) => typeof group === "string") as string;
    if (!isRelativeUrl(url) || !(opener || stringIsUrl(rest[5] as number))) return found;
    const suffix = /[?#].*/s.exec(url)?.[0].replace(/\\?"/g, "%22") ?? "";
    return `${opener ?? ""}"${urlFor(resolveUrl(url, file))}${suffix}"`;
  });
}
