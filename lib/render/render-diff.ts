import { EditFinder } from "../analysis/diff/edits.ts";
import { PageComparer, type PagePair } from "../analysis/diff/page-comparer.ts";
import { type Version, Versions, versionOf } from "../analysis/diff/page-pairs.ts";
import { isRendered, type PageElement } from "../analysis/page/element.ts";
import { UsageError } from "../files/paths.ts";
import { type Candidate, candidatesOf } from "./candidates.ts";
import { type Chrome, ProtocolError } from "./chrome/chrome.ts";
import { Tab, type Unloaded } from "./chrome/tab.ts";
import { Findings } from "./findings.ts";
import { type Both, forBoth, type Measured, measure } from "./measure.ts";
import { takePictures } from "./pictures.ts";
import { Precedents } from "./precedents.ts";
import { serverFor, urlOf } from "./serve.ts";
import type { SitePair } from "./sites.ts";
import type { ChangedElement, OpenedPage, PropertyChange, RenderedDiff } from "./types.ts";
import { DESKTOP, isTried } from "./views.ts";

export interface RenderOptions {
  /** Starts the browser, or gives the one that runs. It is not called if no page can differ. */
  chrome(): Chrome;
  allowsRemote?: boolean | undefined;
  /** Open every page that can differ, however many there are. */
  opensAll?: boolean | undefined;
  /** URL paths that a script serves from `index.html`, such as `/settings`. */
  routes?: readonly string[] | undefined;
  /** How many pictures to take in all. */
  pictures?: number | undefined;
  /** How long one page may take, in milliseconds. */
  timeout?: number | undefined;
  onProgress?: ((task: string, done: number, total: number) => void) | undefined;
}

/** Up to this many pages that can differ are all opened. Of more, only those are that show something new. */
const ALWAYS_OPENED = 20;
const [MOST_PICTURES, MOST_OF_A_PAGE] = [24, 3];
const PAGE_TIMEOUT = 120_000;

/** Asks a browser what differs between two versions of a site. */
export async function renderDiff(sites: SitePair, options: RenderOptions): Promise<RenderedDiff> {
  const versions = new Versions(sites.before.project, sites.after.project);
  const { total, pages, added, removed, others } = candidatesOf(sites, versions);
  if (!total && !removed.length)
    throw new UsageError(
      sites.areBuilt
        ? `${sites.after.name} holds no HTML page.`
        : "The sources hold no HTML page to open. For an app that a framework builds, name two built folders with --before and --after.",
    );
  const visits = [...pages.map((page): Visit => page), ...routeVisits(versions, options.routes ?? [])];
  const run = new Run(sites, versions, options);
  const infers = !options.opensAll && visits.length > ALWAYS_OPENED;
  for (const [done, visit] of visits.entries()) {
    options.onProgress?.("Comparing page", done + 1, visits.length);
    await run.compare(visit, infers);
  }
  for (const [earlier, later] of others) if (earlier && later) run.leaveOut(earlier, later);
  const { opened, inferred, failed, unloaded } = run;
  return {
    before: sites.before.name,
    after: sites.after.name,
    ...run.findings.lists(),
    moved: opened.reduce((sum, it) => sum + it.moved, 0),
    pages: { total: total + visits.length - pages.length, opened, inferred, added, removed, failed },
    unloaded: { remote: [...unloaded.remote].sort(), missing: [...unloaded.missing].sort() },
  };
}

type Visit = Candidate & { route?: string };

function routeVisits({ before, after }: Versions, routes: readonly string[]): Visit[] {
  return routes.map((route) => {
    const [earlier, later] = [before, after].map((pages) => {
      const { source } = pages.project.entryFor();
      const path = source === "." ? "index.html" : `${source}/index.html`;
      return pages.project.textOf(path) === undefined ? undefined : versionOf(pages, path);
    });
    if (!earlier || !later) throw new UsageError("--route needs an index.html in both versions.");
    return { earlier, later, mustOpen: true, route: `/${route.replace(/^\/+/, "")}` };
  });
}

class Run {
  readonly findings: Findings;
  readonly opened: OpenedPage[] = [];
  readonly failed: RenderedDiff["pages"]["failed"] = [];
  readonly unloaded: Unloaded = { remote: new Set(), missing: new Set() };
  inferred = 0;
  readonly #sites: SitePair;
  readonly #options: RenderOptions;
  readonly #comparer: PageComparer;
  readonly #edits: EditFinder;
  readonly #precedents = new Precedents();
  #tabs: Both<Tab> | undefined;
  #pictures: number;

  constructor(sites: SitePair, versions: Versions, options: RenderOptions) {
    this.findings = new Findings(versions);
    this.#sites = sites;
    this.#options = options;
    this.#comparer = new PageComparer(versions);
    this.#edits = new EditFinder(versions);
    this.#pictures = options.pictures ?? MOST_PICTURES;
  }

  async compare(visit: Visit, infers: boolean): Promise<void> {
    const { earlier, later, mustOpen, route } = visit;
    const written = this.#comparer.compare(earlier, later);
    if (!this.#sites.areBuilt) this.#noteUntried(written);
    const inferred = infers && !mustOpen && this.#precedents.infer(written);
    if (inferred) {
      for (const [element, properties] of inferred) this.findings.change(later.path, element, properties);
      this.inferred++;
      return;
    }
    const { chrome, allowsRemote = false, timeout = PAGE_TIMEOUT } = this.#options;
    this.#tabs ??= [new Tab(chrome(), allowsRemote, this.unloaded), new Tab(chrome(), allowsRemote, this.unloaded)];
    try {
      await within(timeout, this.#open(this.#tabs, visit, written, infers));
    } catch (error) {
      if (!(error instanceof ProtocolError)) throw error;
      this.failed.push({ path: route ?? later.path, reason: error.message.split("\n")[0] ?? "" });
      await forBoth(this.#tabs, (tab) => tab.discard());
      this.#tabs = undefined;
    }
  }

  /** Notes the changed tags of a file that is no page. */
  leaveOut(earlier: Version, later: Version): void {
    const page = this.#comparer.compare(earlier, later);
    for (const element of page.after.tree.elements) {
      const isChanged = page.earlier.has(element) ? page.changesOf(element).length : element.loads.length;
      if (isChanged && element.at) this.findings.leaveUnrendered(later.path, element, "in no HTML page");
    }
  }

  async #open(tabs: Both<Tab>, { earlier, later, route }: Visit, written: PagePair, teaches: boolean): Promise<void> {
    await forBoth(tabs, (tab, side) => {
      const [site, { path }] = side ? [this.#sites.after, later] : [this.#sites.before, earlier];
      const url = route ?? urlOf(site, path);
      return tab.open(url, serverFor(site, path, url), DESKTOP);
    });
    const measurement = await measure(tabs, written, this.#comparer);
    const { live, liveOf, views, elements } = measurement;
    const path = route ?? later.path;
    const ofPage = new Map<string, ChangedElement>();
    const entries = new Map<Measured, ChangedElement>();
    const shown = new Map<PageElement, PropertyChange[]>();
    for (const measured of elements) {
      const { element, kind, changes } = measured;
      if (kind === "added") this.findings.add(later.path, element);
      if (kind === "removed") this.findings.remove(earlier.path, element);
      if (kind !== "changed") continue;
      const properties = changes.map(({ views: where, ...change }) => ({
        ...change,
        when: views.describe(where),
        edits: this.#edits.behind(live, element, change.property, change.target),
      }));
      shown.set(element, properties);
      entries.set(measured, this.findings.change(path, element, properties, ofPage));
    }
    if (teaches)
      this.#precedents.learn(written, (it) =>
        liveOf.has(it) ? (shown.get(liveOf.get(it) as PageElement) ?? []) : undefined,
      );

    const page: OpenedPage = {
      path,
      changes: [...ofPage.values()],
      moved: elements.filter(({ kind }) => kind === "moved").length,
      pictures: [],
    };
    const numbers = new Map(page.changes.map((it, at) => [it, at]));
    // The later pages get one picture each, so that more of them get any.
    const most = Math.min(this.#pictures, this.#pictures > MOST_PICTURES / 2 ? MOST_OF_A_PAGE : 1);
    page.pictures = await takePictures(tabs, measurement, (it) => numbers.get(entries.get(it) as ChangedElement), most);
    this.#pictures -= page.pictures.length;
    this.opened.push(page);
  }

  /** Notes the changes that lie in a state which no view has, such as print or `:checked`. */
  #noteUntried(page: PagePair): void {
    for (const element of page.after.tree.elements) {
      for (const { cause } of isRendered(element) ? page.changesOf(element) : []) {
        const untried = cause?.contender.isMatchedAsWritten ? cause.contender.rule?.tests : cause?.contender.openTests;
        const when = element.inTemplate ? "in a <template>" : untried?.filter((it) => !isTried(it)).join(", ");
        if (when) this.findings.leaveUnrendered(page.after.tree.path, element, when);
      }
    }
  }
}

async function within(milliseconds: number, work: Promise<void>): Promise<void> {
  let timer: NodeJS.Timeout | undefined;
  const late = new Promise<never>((_, reject) => {
    timer = setTimeout(() => reject(new ProtocolError(`it did not finish in ${milliseconds / 1000} s`)), milliseconds);
  });
  await Promise.race([work, late]).finally(() => clearTimeout(timer));
}
