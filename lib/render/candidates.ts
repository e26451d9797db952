import { posix } from "node:path";
import type { Pair } from "../analysis/diff/align.ts";
import { type Version, type Versions, versionOf } from "../analysis/diff/page-pairs.ts";
import { encodePath } from "../style/urls.ts";
import { REPORT_MARK } from "./report/write-report.ts";
import { isPagePath, type SitePair } from "./sites.ts";

/** A page that both versions have, and that may look different. */
export interface Candidate {
  earlier: Version;
  later: Version;
  /** Its own source or a file that it loads has changed, so the cascade alone cannot say what it shows. */
  mustOpen: boolean;
}

export interface Candidates {
  total: number;
  pages: Candidate[];
  added: string[];
  removed: string[];
  /** The sources that may differ, are no pages, and are loaded by none: components and templates. */
  others: Pair<Version>[];
}

/** Matches the `app.js` in `src="/js/app.js?v=2"`, and the `a%20b.png` in `url(../a%20b.png)`. */
const FILE_NAME = /(?<![^\s"'`()<>=/,\\])[^\s"'`()<>=/,\\?#]+/g;
const NAMES_FILES = /\.(?:css|[cm]?js|json|svg)$/i;

/** Which pages can differ. Nothing is parsed or opened to find out. */
export function candidatesOf(sites: SitePair, versions: Versions): Candidates {
  const { before, after } = versions;
  const isPage = (path: string, { project }: typeof before): boolean =>
    isPagePath(path) && !project.textOf(path)?.includes(REPORT_MARK);
  const all = versions.paired(
    before.paths().filter((it) => isPage(it, before)),
    after.paths().filter((it) => isPage(it, after)),
  );
  const differing = sites.areBuilt ? [] : [...versions.differing()];
  const known = new Map(differing.map((pair) => [pair[1]?.path, pair]));
  const others = differing.filter(([, later]) => later && !isPagePath(later.path));
  const changed = new Set([...sites.changedFiles, ...others.flatMap(([, later]) => later?.path ?? [])]);
  const files = new Mentions(
    sites,
    [...changed].filter((it) => !isPagePath(it)),
  );

  const found: Candidates = { total: 0, pages: [], added: [], removed: [], others: [] };
  for (const [from, to] of all) {
    if (to !== undefined) found.total++;
    if (from === undefined || to === undefined) {
      (to === undefined ? found.removed : found.added).push(to ?? from ?? "");
      continue;
    }
    const later = known.get(to)?.[1] ?? (changed.size || from !== to ? versionOf(after, to) : undefined);
    const loadsChange = later !== undefined && (changed.has(to) || files.reach(later.source.text));
    const earlier = (loadsChange || known.has(to) || from !== to) && (known.get(to)?.[0] ?? versionOf(before, from));
    const isEdited = before.project.textOf(from) !== after.project.textOf(to);
    if (earlier && later) found.pages.push({ earlier, later, mustOpen: loadsChange || isEdited || sites.areBuilt });
  }
  found.others = others.filter(([, later]) => !files.areLoaded.has(posix.basename(later?.path ?? "")));
  return found;
}

/** Follows file names from a page through the scripts and stylesheets that it names. */
class Mentions {
  /** The names of the changed files that some page leads to. */
  readonly areLoaded = new Set<string>();
  readonly #sites: SitePair;
  /** Each spelling of a changed file's name, with the name. */
  readonly #changed: Map<string, string>;
  /** For the name of a script or stylesheet, the names in it. */
  readonly #named = new Map<string, Set<string>>();
  /** A script may put a name together, so a file that nothing names may be loaded by any. */
  readonly #hasUnnamed: boolean;

  constructor(sites: SitePair, changed: readonly string[]) {
    const names = changed.map((it) => posix.basename(it));
    this.#sites = sites;
    // Of `my logo.png`, a search for words finds `logo.png`.
    const spellings = (name: string): string[] => [name.match(FILE_NAME)?.at(-1) ?? name, encodePath(name)];
    this.#changed = new Map(names.flatMap((name) => spellings(name).map((it): [string, string] => [it, name])));
    const { project } = sites.after;
    for (const path of changed.length ? project.sourcePaths().filter((it) => NAMES_FILES.test(it)) : [])
      this.#add(path, project.textOf(path) ?? "");
    for (const entry of changed.length ? project.setup.entries : [])
      this.#add(entry.stylesheet, project.bundle(entry).stylesheet().css);
    const isNamed = (name: string): boolean =>
      [...this.#named.values()].some((it) => spellings(name).some((one) => it.has(one)));
    const texts = project
      .sourcePaths()
      .filter(isPagePath)
      .map((it) => project.textOf(it) ?? "");
    this.#hasUnnamed = names.some(
      (name) => /\.(?:[cm]?js|json)$/i.test(name) && !isNamed(name) && !texts.some((it) => it.includes(name)),
    );
  }

  reach(text: string): boolean {
    if (!this.#changed.size) return false;
    const hasScript = /<script\b/i.test(text);
    // A bundle finds its chunks, styles and data in ways of its own.
    if (this.#sites.areBuilt && hasScript) return true;
    const names = namesIn(text);
    for (const name of names) for (const it of this.#named.get(name) ?? []) names.add(it);
    const loaded = [...names].flatMap((it) => this.#changed.get(it) ?? []);
    for (const it of loaded) this.areLoaded.add(it);
    return loaded.length > 0 || (hasScript && this.#hasUnnamed);
  }

  #add(path: string, text: string): void {
    const name = posix.basename(path);
    this.#named.set(name, new Set([...(this.#named.get(name) ?? []), ...namesIn(text)]));
  }
}

function namesIn(text: string): Set<string> {
  return new Set(text.match(FILE_NAME)?.filter((it) => it.includes(".")));
}
