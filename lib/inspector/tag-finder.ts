import type { TagLoad } from "../analysis/cascade/tag-loads.ts";
import { ancestorsOf, type PageElement } from "../analysis/page/element.ts";
import type { Pages } from "../analysis/page/pages.ts";
import { compareText } from "../diagnostics/diagnostic.ts";
import { type Load, wordFor } from "../link/loads.ts";

const textOf = ({ text }: PageElement): string => text.trim().replace(/\s+/g, " ");
const isComponent = ({ name }: PageElement): boolean => name.startsWith("#") || name.includes(":");

/**
 * Finds the tag that wrote an element which a component or a script made. The page carries no marks, so it goes by
 * likeness: the classes first, then the ancestors, the text and the attributes.
 */
export class TagFinder {
  readonly #pages: Pages;
  readonly #loads = new Map<string, Load>();
  readonly #outlines = new Map<string, PageElement[]>();
  /** The tags that are equally like each element. */
  readonly #found = new Map<PageElement, PageElement[]>();

  constructor(pages: Pages) {
    const { project } = pages;
    this.#pages = pages;
    for (const entry of project.setup.entries)
      for (const load of project.bundle(entry).used.loads) this.#loads.set(load.className, load);
  }

  /** Gives an element its place and its loads. Its ancestors must have had theirs. Returns the other likely tags. */
  trace(element: PageElement): PageElement[] {
    const [tag, ...others] = element.at ? [] : this.#likeliest(element);
    if (tag) {
      this.#found.set(element, [tag, ...others]);
      Object.assign(element, { at: tag.at, styleAt: tag.styleAt });
    }
    const written = tag?.loads ?? element.loads;
    element.loads = element.classes.flatMap((name): TagLoad[] => {
      const load = this.#loads.get(name);
      const word = load && (written.find((it) => it.load === load)?.word ?? wordFor(load, load.step));
      return load && word ? [{ load, word, start: 0, end: 0, conditional: false }] : [];
    });
    return others;
  }

  #likeliest(element: PageElement): PageElement[] {
    const names = element.classes.flatMap((it) => this.#loads.get(it)?.symbol.name ?? []);
    const files = [...this.#pages.project.files.values()].filter(({ text }) => names.some((it) => text.includes(it)));
    const loading = files
      .sort((a, b) => compareText(a.path, b.path))
      .flatMap(({ path }) => this.#outline(path))
      .filter(({ loads }) => loads.some(({ load }) => element.classes.includes(load.className)));
    // A tag without loads of its own can be told only by where it stands.
    const inside = (element.parent && this.#found.get(element.parent)) || [];
    const children = inside.flatMap((it) => it.children).filter(({ name }) => name === element.name);
    const scored = [...new Set([...loading, ...children])]
      .filter((tag) => mayWrite(tag, element))
      .map((tag) => ({ tag, score: this.#likeness(tag, element) }));
    const best = scored.reduce((most, { score }) => Math.max(most, score), Number.NEGATIVE_INFINITY);
    return scored.filter(({ score }) => score === best).map(({ tag }) => tag);
  }

  #outline(path: string): PageElement[] {
    if (!this.#outlines.has(path)) this.#outlines.set(path, this.#pages.outline(path).elements);
    return this.#outlines.get(path) ?? [];
  }

  #likeness(tag: PageElement, element: PageElement): number {
    const shared = tag.classes.filter((it) => element.classes.includes(it)).length;
    const missing = tag.loads.filter((it) => !it.conditional && !element.classes.includes(it.load.className)).length;
    const around = ancestorsOf(element).flatMap((it) => this.#found.get(it) ?? []);
    const ancestors = ancestorsOf(tag).filter(({ at }) => at);
    const nesting = ancestors.reduce(
      (sum, it) => sum + (around.includes(it) ? 2 : it.loads.length && !isComponent(it) ? -2 : 0),
      0,
    );
    const isLiteral = textOf(tag) !== "" && !/[{}]/.test(tag.text);
    const text = isLiteral ? (textOf(tag).startsWith(textOf(element).slice(0, 40)) && textOf(element) ? 6 : -6) : 0;
    const attributes = [...tag.attributes]
      .filter(([name]) => name !== "class" && element.attributes.has(name))
      .reduce((sum, [name, value]) => sum + (element.attributes.get(name) === value ? 2 : -6), 0);
    return 10 * (shared - missing) + (tag.name === element.name ? 3 : 0) + nesting + text + attributes;
  }
}

/** A script or `cn` may have taken some of a tag's classes away, but not most. */
function mayWrite(tag: PageElement, element: PageElement): boolean {
  const fixed = tag.loads.filter(({ conditional }) => !conditional);
  const present = fixed.filter(({ load }) => element.classes.includes(load.className));
  return (
    (tag.name === element.name || isComponent(tag) || tag.name === "component") && present.length * 2 >= fixed.length
  );
}
