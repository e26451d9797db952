import { addressOf, type Catalogue, type Detail, type Fault, hrefOf, type Item, type TokenSheet } from "../protocol.ts";
import { loadCatalogue, loadDetail, loadTokens } from "./data.ts";
import { Details } from "./details.ts";
import { byId, element } from "./dom.ts";
import { showFaults } from "./faults.ts";
import { Frame } from "./frame.ts";
import { Inspector } from "./inspector.ts";
import { Sidebar } from "./sidebar.ts";
import { TokenPage } from "./token-page.ts";
import { Toolbar } from "./toolbar.ts";
import { Viewport } from "./viewport.ts";

const TOKENS_HREF = "#/tokens";

type Page = { title: string; description: string | undefined } & (
  | { kind: "symbol"; detail: Detail }
  | { kind: "tokens"; sheet: TokenSheet }
  | { kind: "notice" }
);

/** Shows the page that the URL names, and keeps it current. */
export class App {
  readonly #frame = new Frame(byId("frame", HTMLIFrameElement));
  readonly #sidebar = new Sidebar();
  readonly #details = new Details();
  readonly #tokenPage = new TokenPage();
  readonly #toolbar = new Toolbar(() => this.#draw());
  readonly #inspector = new Inspector(this.#frame, () => this.#draw());
  readonly #viewport = new Viewport(() => {
    this.#frame.centre();
    this.#readFrame();
  });
  #catalogue: Catalogue | undefined;
  #latest: Promise<Catalogue | undefined> | undefined;
  #page: Page | undefined;
  #href = "";
  /** Counts the loads, so that a slow answer never replaces a later one. */
  #turn = 0;
  #buildErrors: readonly Fault[] = [];

  /** Loads everything again, as after a rebuild. What has not changed is left as it is. */
  refresh(buildErrors: readonly Fault[]): Promise<void> {
    this.#buildErrors = buildErrors;
    // Without a server, the list stays and the page says what is wrong.
    this.#latest = loadCatalogue().catch(() => undefined);
    return this.navigate();
  }

  async navigate(): Promise<void> {
    const turn = ++this.#turn;
    const catalogue = await this.#latest;
    if (turn !== this.#turn) return;
    if (catalogue && catalogue !== this.#catalogue) this.#offer(catalogue);
    const href = this.#wantedHref();
    const page = await this.#load(href).catch(
      (error: Error): Page => ({ kind: "notice", title: "This page could not be loaded", description: error.message }),
    );
    if (turn !== this.#turn) return;
    if (href !== this.#href) this.#inspector.forget();
    const isNew = href !== this.#href || !isSame(page, this.#page);
    this.#href = href;
    this.#page = page;
    this.#sidebar.mark(href);
    showFaults([...(page.kind === "symbol" ? page.detail.faults : []), ...this.#buildErrors]);
    if (isNew) this.#open(page);
  }

  #offer(catalogue: Catalogue): void {
    const before = this.#catalogue;
    this.#catalogue = catalogue;
    if (isSame(catalogue, before)) return;
    if (!isSame(catalogue.breakpoints, before?.breakpoints)) this.#viewport.offer(catalogue.breakpoints);
    element("project").textContent = catalogue.title;
    this.#toolbar.offer(catalogue);
    this.#sidebar.show(catalogue.sections);
    this.#draw();
  }

  /** The page to show, in the spelling that the catalogue has. */
  #wantedHref(): string {
    const address = addressOf(location.hash);
    if (address) return hrefOf(address);
    if (/^#\/./.test(location.hash)) return location.hash;
    const items = this.#items();
    const first = items.find(({ hasSketch, path }) => hasSketch && path === items[0]?.path) ?? items[0];
    if (first) history.replaceState(null, "", first.href);
    return first?.href ?? "";
  }

  #items(): Item[] {
    return this.#catalogue?.sections.flatMap(({ groups }) => groups.flatMap(({ items }) => items)) ?? [];
  }

  async #load(href: string): Promise<Page> {
    if (!href) return { kind: "notice", title: "No symbols yet", description: undefined };
    const sheet = href === TOKENS_HREF && (await loadTokens());
    if (sheet) return { kind: "tokens", title: "Design tokens", description: "Click a token to copy it.", sheet };
    const detail = await loadDetail(
      href,
      this.#items().find((item) => item.href === href),
    );
    if (detail) return { kind: "symbol", title: detail.name, description: detail.description, detail };
    const description = `The project has no ${addressOf(href)?.name ?? "such page"}. It may have been renamed or moved.`;
    return { kind: "notice", title: "Not found", description };
  }

  #open(page: Page): void {
    const detail = page.kind === "symbol" ? page.detail : undefined;
    document.title = `${page.title} · ${this.#catalogue?.title ?? "Sketchpad"}`;
    element("title").textContent = page.title;
    element("description").textContent = page.description ?? "";
    element("kind").textContent = detail?.kind ?? "";
    element("place").textContent = detail?.place ?? "";
    for (const kind of ["symbol", "tokens", "notice"]) element(`${kind}-page`).hidden = kind !== page.kind;
    element("toolbar").hidden = page.kind === "notice";
    for (const tools of document.querySelectorAll<HTMLElement>("[data-for]")) {
      tools.hidden = tools.dataset.for !== page.kind;
    }
    if (detail) this.#inspector.show(detail);
    this.#draw();
  }

  #draw(): void {
    const page = this.#page;
    const { look } = this.#toolbar;
    if (page?.kind === "tokens") this.#tokenPage.show(page.sheet, look);
    if (page?.kind !== "symbol") return;
    this.#frame.show(page.detail.preview, look, (body) => this.#inspector.arrange(body));
    this.#readFrame();
    this.#details.show(page.detail, this.#inspector.choices);
  }

  #readFrame(): void {
    this.#inspector.readValues();
    this.#toolbar.reflect(this.#frame.backgroundColour());
    element("blank").hidden = !this.#frame.isBlank;
  }
}

function isSame(a: unknown, b: unknown): boolean {
  return JSON.stringify(a) === JSON.stringify(b);
}
