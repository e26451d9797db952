import { readFileSync } from "node:fs";
import { join, posix } from "node:path";
import { staysInside, tryReading } from "../../files/disk.ts";
import { isWithin, under } from "../../files/paths.ts";
import type { Project } from "../../project/project.ts";
import { encodePath, isRelativeUrl, rebaseUrls, resolveUrl } from "../../style/urls.ts";
import type { Reply } from "../responses.ts";

export const ASSET_ROUTE = "files/";

/** What a preview can show. No other kind of file is handed out, whatever names it. */
const TYPES: ReadonlyMap<string, string> = new Map([
  ...["apng", "avif", "bmp", "gif", "jpeg", "png", "webp"].map((name) => [`.${name}`, `image/${name}`] as const),
  ...["otf", "ttf", "woff", "woff2"].map((name) => [`.${name}`, `font/${name}`] as const),
  ...["mp4", "webm"].map((name) => [`.${name}`, `video/${name}`] as const),
  ...["ogg", "wav"].map((name) => [`.${name}`, `audio/${name}`] as const),
  [".cur", "image/x-icon"],
  [".ico", "image/x-icon"],
  [".jpg", "image/jpeg"],
  [".mp3", "audio/mpeg"],
  [".svg", "image/svg+xml"],
  [".vtt", "text/vtt"],
]);
/** The `/img/a.png` in `url("/img/a.png")`, but not `//example.com/a.png`. */
const ROOTED_CSS_URL = /(?<=url\(\s*["']?)\/(?!\/)[^\s"')]*/gi;

/** The project's images, fonts and media that previews have named, under URLs that work wherever the page is. */
export class Assets {
  readonly #project: Project;
  readonly #named = new Set<string>();

  constructor(project: Project) {
    this.#project = project;
  }

  routes(): string[] {
    return [...this.#named].map((path) => ASSET_ROUTE + path);
  }

  readonly urlFor = (path: string): string => {
    const isAllowed = isWithin(".", path) && !/(?:^|\/)\.|\\/.test(path);
    if (isAllowed) this.#named.add(path);
    return ASSET_ROUTE + encodePath(isAllowed ? path : posix.basename(path));
  };

  /**
   * Rewrites a URL from a source file to the sketchpad's route. `/a.png` is looked for in the source, `public` and
   * `static`.
   */
  rebase(url: string, file: string): string {
    const suffix = /[?#].*/s.exec(url)?.[0] ?? "";
    if (isRelativeUrl(url)) return this.urlFor(resolveUrl(url, file)) + suffix;
    if (!/^\/(?!\/)/.test(url)) return url;
    const inSite = resolveUrl(url, "/").slice(1);
    const candidates = [this.#project.entryFor(file).source, "public", "static"].map((it) => under(it, inSite));
    const found = candidates.find((path) => this.#read(path, () => true));
    return found ? this.urlFor(found) + suffix : url;
  }

  /**
   * Rewrites only the URLs that start with `/`. In CSS that the compiler printed, the relative ones are done already.
   */
  rebaseRooted(css: string, file: string): string {
    return css.replace(ROOTED_CSS_URL, (url) => this.rebase(url, file));
  }

  rebaseCss(css: string, file: string): string {
    return this.rebaseRooted(rebaseUrls(css, file, this.urlFor), file);
  }

  reply(path: string): Reply | undefined {
    const type = TYPES.get(posix.extname(path).toLowerCase());
    if (!type || !this.#named.has(path)) return undefined;
    const body = this.#project.transform(path) ?? this.#read(path, (file) => readFileSync(file));
    return body === undefined ? undefined : { type, body };
  }

  /** Undefined for a file that is missing, unreadable, or beyond a link that leaves the project. */
  #read<Result>(path: string, read: (file: string) => Result): Result | undefined {
    const { root } = this.#project;
    return tryReading(
      path,
      () => {},
      () => (staysInside(root, path) ? read(join(root, path)) : undefined),
    );
  }
}
