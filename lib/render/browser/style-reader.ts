import { BETWEEN_TARGETS, BETWEEN_VALUES } from "../protocol.ts";

/** For these, `getComputedStyle` gives what layout made of the value: `640px` for `width: auto`. */
const LAID_OUT =
  /^(?:(?:min-)?(?:width|height)|top|right|bottom|left|(?:margin|padding)-\w+|grid-template-(?:rows|columns)|(?:transform|perspective)-origin)$/;
const RESOLVED = /^(?:line-height|transform)$/;

const hasText = (element: Element): boolean =>
  [...element.childNodes].some((it) => it instanceof Text && it.data.trim());
const isGenerated = (pseudo: string): boolean => pseudo === "::before" || pseudo === "::after";

/** Which elements have each pseudo-element that is read. */
export const HAS_PSEUDO: Record<string, (element: Element) => boolean> = {
  "::before": (it) => getComputedStyle(it, "::before").content !== "none",
  "::after": (it) => getComputedStyle(it, "::after").content !== "none",
  "::marker": (it) => getComputedStyle(it).display.includes("list-item"),
  "::placeholder": (it) => it.hasAttribute("placeholder"),
  "::backdrop": (it) => it.matches("dialog, [popover]"),
  "::file-selector-button": (it) => it.matches("input[type=file]"),
  "::selection": hasText,
  "::first-line": hasText,
  "::first-letter": hasText,
};

/** Reads computed values, and not the sizes that follow from them, so that a box which only moves has not changed. */
export class StyleReader {
  readonly #properties: string[];
  readonly #pseudos: string[];
  readonly #keyframes: ReadonlyMap<string, string>;
  readonly #isMapped: boolean[];
  readonly #hiding = new CSSStyleSheet();

  constructor(properties: string[], pseudos: string[], keyframes: ReadonlyMap<string, string>) {
    this.#properties = properties;
    this.#pseudos = pseudos;
    this.#keyframes = keyframes;
    this.#isMapped = properties.map((it) => LAID_OUT.test(it) || RESOLVED.test(it));
    this.#hiding.replaceSync("::before, ::after { display: none !important; transition: none !important }");
  }

  read(elements: readonly Element[]): string[] {
    const generated: { style: CSSStyleDeclaration; values: string[] }[] = [];
    const rows = elements.map((element) => {
      const [own, map] = [getComputedStyle(element), element.computedStyleMap()];
      const values = this.#properties.map((name, at) =>
        this.#isMapped[at] ? `${map.get(name)}` : this.#get(own, name),
      );
      const pseudos = this.#pseudos.filter((it) => HAS_PSEUDO[it]?.(element));
      return [
        { target: "", values },
        ...pseudos.map((target) => {
          const style = getComputedStyle(element, target);
          const values = this.#properties.map((name) => (LAID_OUT.test(name) ? "" : this.#get(style, name)));
          if (isGenerated(target)) generated.push({ style, values });
          return { target, values };
        }),
      ];
    });
    if (generated.length) {
      // A pseudo-element has no style map. Without a box, it gives its computed values too.
      document.adoptedStyleSheets.push(this.#hiding);
      for (const { style, values } of generated)
        for (const [at, name] of this.#properties.entries())
          if (LAID_OUT.test(name)) values[at] = this.#get(style, name);
      document.adoptedStyleSheets.pop();
    }
    return rows.map((row) =>
      row.map(({ target, values }) => [target, ...values].join(BETWEEN_VALUES)).join(BETWEEN_TARGETS),
    );
  }

  #get(style: CSSStyleDeclaration, name: string): string {
    if (name !== "@keyframes") return style.getPropertyValue(name);
    return style.animationName
      .split(", ")
      .map((it) => this.#keyframes.get(it) ?? "none")
      .join(", ");
  }
}
