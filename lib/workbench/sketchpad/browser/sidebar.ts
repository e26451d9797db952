import type { Group, Item, Section } from "../protocol.ts";
import { byId, element, find, fromTemplate, part, plural } from "./dom.ts";

/** So many links are made at a time, whatever the size of the project. */
const BATCH_SIZE = 100;
/** Groups start open until so many links show. */
const OPEN_BUDGET = 40;

/** The list of symbols, and the search over it. */
export class Sidebar {
  readonly #search = byId("search", HTMLInputElement);
  readonly #list = element("sections");
  /** The groups that the reader opened or closed. */
  readonly #toggled = new Map<string, boolean>();
  #sections: readonly Section[] = [];
  #current = "";

  constructor() {
    this.#search.addEventListener("input", () => this.#draw());
    this.#search.addEventListener("keydown", ({ key }) => {
      if (key === "Enter") this.#list.querySelector("a")?.click();
    });
    const drawer = element("drawer");
    drawer.addEventListener("keydown", (event) => this.#navigate(event));
    drawer.addEventListener("click", ({ target }) => {
      if (target instanceof Element && target.closest("a")) this.#closeDrawer();
    });
    element("menu").addEventListener("click", () => this.#setDrawer(!drawer.hasAttribute("data-open")));
    element("skip").addEventListener("click", () => element("main").focus());
    document.addEventListener("keydown", (event) => {
      const isTyping = event.target instanceof Element && event.target.matches('[type="text"], [type="search"]');
      if (event.key !== "/" || isTyping || event.ctrlKey || event.metaKey) return;
      event.preventDefault();
      this.#setDrawer(true);
      this.#search.focus();
      this.#search.select();
    });
  }

  show(sections: readonly Section[]): void {
    this.#sections = sections;
    this.#draw();
  }

  /** Marks the link to what is shown, and scrolls to it. */
  mark(href: string): void {
    if (href === this.#current) return;
    this.#current = href;
    if (!this.#link(href)?.checkVisibility()) this.#draw();
    this.#markCurrent();
    this.#link(href)?.scrollIntoView({ block: "nearest" });
  }

  #link(href: string): HTMLElement | null {
    return element("drawer").querySelector(`a[href="${CSS.escape(href)}"]`);
  }

  #markCurrent(): void {
    element("drawer").querySelector("[aria-current]")?.removeAttribute("aria-current");
    this.#link(this.#current)?.setAttribute("aria-current", "page");
  }

  #draw(): void {
    const focused = this.#list.querySelector("a:focus")?.getAttribute("href");
    const words = this.#search.value.normalize("NFC").toLowerCase().split(/\s+/).filter(Boolean);
    let count = 0;
    const sections = this.#sections.flatMap(({ title, groups }) => {
      const drawn = matching(groups, words).map((group) => {
        const key = `${title}/${group.title}`;
        const isOpen = words.length
          ? count < BATCH_SIZE
          : (this.#toggled.get(key) ?? count + group.items.length < OPEN_BUDGET);
        count += group.items.length;
        return this.#group(group, key, isOpen);
      });
      const section = fromTemplate("section", { title });
      section.append(...drawn);
      return drawn.length ? [section] : [];
    });
    this.#list.replaceChildren(...sections);
    element("matches").textContent = words.length ? plural(count, "result") : "";
    this.#markCurrent();
    if (focused) this.#link(focused)?.focus();
  }

  #group({ title, items }: Group, key: string, isOpen: boolean): HTMLElement {
    const group = fromTemplate("group", { title, count: String(items.length) });
    const [list, more] = [part(group, "items"), part(group, "more")];
    const fill = (upTo: number): void => {
      list.append(...items.slice(list.childElementCount, upTo).map(linkTo));
      more.hidden = list.childElementCount === items.length;
    };
    const position = items.findIndex(({ href }) => href === this.#current);
    if (isOpen || position >= 0) {
      group.toggleAttribute("open");
      fill(position + 1 + BATCH_SIZE);
    }
    part(group, "title").title = title;
    find(group, "summary", HTMLElement).addEventListener("click", () => {
      this.#toggled.set(key, !group.hasAttribute("open"));
      fill(BATCH_SIZE);
    });
    more.addEventListener("click", () => {
      const shown = list.childElementCount;
      fill(shown + BATCH_SIZE);
      list.children[shown]?.querySelector("a")?.focus();
    });
    return group;
  }

  #navigate(event: KeyboardEvent): void {
    if (event.key === "Escape") this.#closeDrawer();
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (!step) return;
    event.preventDefault();
    const among = this.#search.value ? "input, li a" : "input, a, summary";
    const stops = [...element("drawer").querySelectorAll<HTMLElement>(among)].filter((it) => it.checkVisibility());
    stops[stops.findIndex((it) => it.matches(":focus")) + step]?.focus();
  }

  #setDrawer(isOpen: boolean): void {
    element("drawer").toggleAttribute("data-open", isOpen);
    element("menu").ariaExpanded = String(isOpen);
  }

  #closeDrawer(): void {
    this.#setDrawer(false);
    // In a wide window the button is not shown, so the focus stays in the list.
    element("menu").focus();
  }
}

/** The groups with only the items that hold every word. Matches in a name come before those in other text. */
function matching(groups: readonly Group[], words: readonly string[]): readonly Group[] {
  if (!words.length) return groups;
  const holdsAll = (text: string): boolean => words.every((word) => text.toLowerCase().includes(word));
  const distance = (item: Item | undefined): number => (item && holdsAll(item.name) ? item.name.length : 1000);
  return groups
    .map(({ title, items }) => ({
      title,
      items: items
        .filter(({ name, path, description = "" }) => holdsAll(`${name} ${path} ${description}`))
        .sort((a, b) => distance(a) - distance(b)),
    }))
    .filter(({ items }) => items.length)
    .sort((a, b) => distance(a.items[0]) - distance(b.items[0]));
}

function linkTo({ href, name, description, hasSketch }: Item): HTMLElement {
  // The group's heading already says what stands before the `$`.
  const item = fromTemplate("item", {
    name: href.startsWith("#/symbol") ? name.replace(/^[^$]*(?=\$)/, "") : (description ?? name),
  });
  const link = part(item, "link");
  link.setAttribute("href", href);
  link.title = description ?? name;
  find(item, `[data-part="${hasSketch ? "style" : "sketch"}"]`, SVGElement).remove();
  return item;
}
