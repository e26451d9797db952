import { lowContrast } from "../../diagnostics/catalogue/pages.ts";
import type { Place, Problem } from "../../diagnostics/problem.ts";
import type { TreeStyles } from "../cascade/tree-styles.ts";
import { ancestorsOf, isRendered, type PageElement } from "../page/element.ts";
import { Appearance } from "./appearance.ts";
import { type Colour, contrastOf, hexOf, over } from "./colours.ts";

type Finding = Parameters<typeof lowContrast>[1];

const BLACK: Colour = [0, 0, 0, 1];
const WHITE: Colour = [1, 1, 1, 1];

/** Finds text that is hard to read. Each pair of colours is reported once in a file. */
export class Contrast {
  readonly #schemes = [new Appearance(false), new Appearance(true)];
  readonly #found = new Map<string, { at: Place; finding: Finding; tags: Set<number> }>();

  visit(styles: TreeStyles): void {
    if (styles.tree.hasUnreadCss) return;
    const followsScheme = styles.tree.sheets.some((it) => it.followsScheme);
    const views = this.#schemes.filter(({ isDark }) => followsScheme || !isDark).map((it) => new View(it, styles));
    for (const element of styles.tree.elements) {
      const { at, name, text } = element;
      if (!at || !/[\p{L}\p{N}]/u.test(text) || !isRendered(element)) continue;
      const finding = views.map((it) => it.measure(element)).find((it) => it && it.ratio < it.least);
      if (!finding || [element, ...ancestorsOf(element)].some(isExempt)) continue;
      const key = [at.path, finding.text, finding.background, finding.isDark].join();
      const known = this.#found.get(key) ?? {
        at: { ...at, end: at.start + name.replace("#", "").length + 1 },
        finding,
        tags: new Set(),
      };
      this.#found.set(key, known);
      known.tags.add(at.start);
    }
  }

  problems(): Problem[] {
    return [...this.#found.values()].map(({ at, finding, tags }) =>
      lowContrast(at, { ...finding, others: tags.size - 1 }),
    );
  }
}

/** WCAG asks nothing of disabled controls and decoration. SVG paints text with `fill`, and a browser draws options. */
function isExempt({ name, attributes }: PageElement): boolean {
  const isSet = (attribute: string): boolean => attributes.get(attribute) === "true";
  return /^(?:svg|option)$/.test(name) || attributes.has("disabled") || isSet("aria-disabled") || isSet("aria-hidden");
}

/** One tree in one colour scheme. */
class View {
  readonly #appearance: Appearance;
  readonly #styles: TreeStyles;
  readonly #backgrounds = new Map<PageElement, Colour | undefined>();

  constructor(appearance: Appearance, styles: TreeStyles) {
    this.#appearance = appearance;
    this.#styles = styles;
  }

  measure(element: PageElement): Finding | undefined {
    const background = this.#behind(element);
    const colour = background && this.#textColour(element);
    // Transparent text is hidden on purpose.
    if (!background || !colour?.[3]) return undefined;
    const text = over(colour, background);
    const ratio = contrastOf(text, background);
    if (ratio >= 4.5) return undefined;
    const least = this.#appearance.mayBeLarge(this.#styles.of(element)) ? 3 : 4.5;
    return {
      ratio,
      least,
      text: hexOf(text),
      background: hexOf(background),
      isDark: this.#appearance.isDark,
      others: 0,
    };
  }

  #textColour(element: PageElement): Colour | undefined {
    const style = this.#styles.of(element);
    const source = this.#appearance.colourSource(style);
    if (!source) return this.#hasPlainCanvas(element) ? BLACK : undefined;
    const path = [element, ...ancestorsOf(element)];
    const upToSource = path.slice(0, path.findIndex((it) => this.#styles.of(it) === source) + 1);
    return upToSource.every(isKnown) ? this.#appearance.textColour(style) : undefined;
  }

  /** The opaque colour behind an element's content, if that is known. */
  #behind(element: PageElement): Colour | undefined {
    // From the top down, as markup may nest deeper than calls can.
    const pending: PageElement[] = [];
    for (let it: PageElement | null = element; it && !this.#backgrounds.has(it); it = it.parent) pending.push(it);
    for (const it of pending.reverse()) this.#backgrounds.set(it, this.#painted(it));
    return this.#backgrounds.get(element);
  }

  #painted(element: PageElement): Colour | undefined {
    const surfaceOf = (it: PageElement) => this.#appearance.surface(this.#styles.of(it));
    const { colour, isFloating } = surfaceOf(element);
    // A floating child may be a picture behind the text, unless it has text of its own or is a menu or the like.
    const isBackdrop = (it: PageElement): boolean =>
      surfaceOf(it).isFloating && !it.text.trim() && !it.children.some(({ text }) => text.trim());
    if (!colour || !isKnown(element) || element.children.some(isBackdrop)) return undefined;
    if (colour[3] === 1) return colour;
    const below = element.parent
      ? this.#backgrounds.get(element.parent)
      : this.#hasPlainCanvas(element)
        ? WHITE
        : undefined;
    return below && !isFloating ? over(colour, below) : undefined;
  }

  /** Whether the browser's own colours are black on white. */
  #hasPlainCanvas(element: PageElement): boolean {
    const { isComplete, elements } = this.#styles.tree;
    if (!isComplete) return false;
    const meta = elements[1]?.children.find(({ attributes }) => attributes.get("name") === "color-scheme");
    const scheme =
      this.#appearance.valueOf(this.#styles.of(element), "color-scheme") || (meta?.attributes.get("content") ?? "");
    return !scheme.includes("dark") || (scheme.includes("light") && !this.#appearance.isDark);
  }
}

/** A component, the surroundings of a part of a page, and a computed class or style may paint anything. */
function isKnown({ name, computed }: PageElement): boolean {
  return !name.startsWith("#") && !computed.includes("style") && !computed.includes("class");
}
