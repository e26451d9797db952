import { addressOf, type Catalogue, type Detail, type Fault, hrefOf, type Item, type TokenSheet } from "../protocol.ts";
import { loadCatalogue, loadDetail, loadTokens } from "./data.ts";
import { Details } from "./details.ts";
import { byId, element } from "./dom.ts";
import { showFaults } from "./faults.ts";
import { Frame } from "./frame.ts";
import { Inspector } from "./inspector.ts";
import { PropControls } from "./prop-controls.ts";
import { Sidebar } from "./sidebar.ts";
import { TokenView } from "./token-view.ts";
import { Toolbar } from "./toolbar.ts";
import { Viewport } from "./viewport.ts";

const TOKENS_HREF = "#/tokens";

type View = { title: string; description: string | undefined } & (
  | { kind: "symbol"; detail: Detail }
  | { kind: "tokens"; sheet: TokenSheet }
  | { kind: "notice" }
);

/** Shows the view that the URL names, and keeps it current. */
export class App {
  readonly #frame = new Frame(byId("frame", HTMLIFrameElement));
  readonly #sidebar = new Sidebar();
  readonly #details = new Details();
  readonly #tokenView = new TokenView();
  readonly #toolbar = new Toolbar(() => this.#draw());
  readonly #inspector = new Inspector(this.#frame, () => this.#draw());
  readonly #props = new PropControls(() => this.navigate());
  readonly #viewport = new Viewport(() => {
    this.#frame.centre();
    this.#readFrame();
  });
  #catalogue: Catalogue | undefined;
  #latest: Promise<Catalogue | undefined> | undefined;
  #view: View | undefined;
  #href = "";
  /** Counts the loads, so that a slow answer never replaces a later one. */
  #loadCount = 0;
  #buildErrors: readonly Fault[] = [];

  /** Loads everything again, as after a rebuild. What has not changed is left as it is. */
  refresh(buildErrors: readonly Fault[]): Promise<void> {
    this.#buildErrors = buildErrors;
    // Without a server, the list stays and the view says what is wrong.
    this.#latest = loadCatalogue().catch(() => undefined);
    return this.navigate();
  }

  async navigate(): Promise<void> {
    const thisLoad = ++this.#loadCount;
    const catalogue = await this.#latest;
    if (thisLoad !== this.#loadCount) return;
    if (catalogue && catalogue !== this.#catalogue) this.#offer(catalogue);
    const href = this.#wantedHref();
    if (href !== this.#href) this.#props.forget();
    const view = await this.#load(href).catch(
      (error: Error): View => ({ kind: "notice", title: "This page could not be loaded", description: error.message }),
    );
    if (thisLoad !== this.#loadCount) return;
    if (href !== this.#href) this.#inspector.forget();
    const isNew = href !== this.#href || !isSame(view, this.#view);
    this.#href = href;
    this.#view = view;
    this.#sidebar.mark(href);
    showFaults([...(view.kind === "symbol" ? view.detail.faults : []), ...this.#buildErrors]);
    if (isNew) this.#open(view);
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

  /** The view to show, in the spelling that the catalogue has. */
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

  async #load(href: string): Promise<View> {
    if (!href) return { kind: "notice", title: "No symbols yet", description: undefined };
    const sheet = href === TOKENS_HREF && (await loadTokens());
    if (sheet) return { kind: "tokens", title: "Design tokens", description: "Click a token to copy it.", sheet };
    const detail = await loadDetail(
      href,
      this.#items().find((item) => item.href === href),
      this.#props.picked,
    );
    if (detail) return { kind: "symbol", title: detail.name, description: detail.description, detail };
    const description = `The project has no ${addressOf(href)?.name ?? "such page"}. It may have been renamed or moved.`;
    return { kind: "notice", title: "Not found", description };
  }

  #open(view: View): void {
    const detail = view.kind === "symbol" ? view.detail : undefined;
    document.title = `${view.title} · ${this.#catalogue?.title ?? "Sketchpad"}`;
    element("title").textContent = view.title;
    element("description").textContent = view.description ?? "";
    element("kind").textContent = detail?.kind ?? "";
    element("place").textContent = detail?.place ?? "";
    for (const kind of ["symbol", "tokens", "notice"]) element(`${kind}-page`).hidden = kind !== view.kind;
    element("toolbar").hidden = view.kind === "notice";
    for (const tools of document.querySelectorAll<HTMLElement>("[data-for]")) {
      tools.hidden = tools.dataset.for !== view.kind;
    }
    if (detail) this.#inspector.show(detail);
    this.#props.show(detail?.props ?? []);
    this.#draw();
  }

  #draw(): void {
    const view = this.#view;
    const { look } = this.#toolbar;
    if (view?.kind === "tokens") this.#tokenView.show(view.sheet, look);
    if (view?.kind !== "symbol") return;
    this.#frame.show(view.detail.preview, look, (body) => this.#inspector.arrange(body));
    this.#readFrame();
    this.#details.show(view.detail, this.#inspector.choices);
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
