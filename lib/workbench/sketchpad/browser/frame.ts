import { type Attribute, COMPONENT_MARK, type Preview } from "../protocol.ts";

export type Scheme = "light" | "dark";

/** The conditions that a preview is shown under. */
export interface Look {
  scheme: Scheme;
  /** For the root element: a theme, or the class that the project's dark mode needs. */
  rootAttributes: Attribute[];
  isThemed: boolean;
  hasOutlines: boolean;
  background: string | undefined;
}

export const COMPONENT = `[${COMPONENT_MARK}]`;

const PADDING = 32;
/** In the first layer, so that any of the project's CSS wins. */
const BASE = `@layer sketchpad {
  html { font-family: var(---font-sans, sans-serif) }
  html[data-theme] { background: var(---color-background); color: var(---color-text) }
  body { margin: 0 }
}`;
const OUTLINES = `
  body * { outline: 1px dashed rgb(236 72 153 / 0.7) !important; outline-offset: -1px !important }
  body ${COMPONENT} { outline: 1px solid rgb(14 165 233) !important }`;
/** `(prefers-color-scheme: dark)` or `(prefers-color-scheme: light)`. */
const SCHEME_QUERY = /\(\s*prefers-color-scheme\s*:\s*(light|dark)\s*\)/gi;

/** A document of its own, in which no script runs. Its content is swapped in place, so nothing flashes or reloads. */
export class Frame {
  readonly document: Document;
  readonly #iframe: HTMLIFrameElement;
  readonly #sheet: HTMLStyleElement;
  readonly #attached: HTMLElement;
  #css = "";
  #isCentred = false;

  /** The page must have finished loading, and the frame with it. */
  constructor(iframe: HTMLIFrameElement) {
    if (!iframe.contentDocument) throw new Error("The preview's frame is out of reach.");
    this.#iframe = iframe;
    this.document = iframe.contentDocument;
    this.#sheet = this.document.head.appendChild(this.document.createElement("style"));
    this.#attached = this.document.documentElement.appendChild(this.document.createElement("sketchpad-attached"));
    // Out of sight but still rendered, as a filter or a gradient in hidden markup has no effect.
    this.#attached.style.cssText = "position: absolute; top: 0; width: 0; height: 0; overflow: hidden";
    this.document.addEventListener("click", (event) => {
      if ((event.target as Element).closest("a[href], area[href]")) event.preventDefault();
    });
    // An image or a font that arrives changes the size of what is centred.
    this.document.addEventListener("load", () => this.centre(), true);
    this.document.fonts.addEventListener("loadingdone", () => this.centre());
  }

  get component(): HTMLElement | null {
    return this.document.querySelector(COMPONENT);
  }

  /** Whether the component is `<html>` or `<body>`, which gets no padding and cannot be shown once for each variant. */
  get isWholePage(): boolean {
    return this.document.querySelector(`:is(html, body)${COMPONENT}`) !== null;
  }

  get isBlank(): boolean {
    const { width, height } = this.#extent();
    return !this.isWholePage && !(width && height) && !this.document.querySelector("img");
  }

  /** `arrange` may change the markup before it is shown, and so before any transition can start. */
  show(preview: Preview, look: Look, arrange?: (body: HTMLElement) => void): void {
    const root = this.document.documentElement;
    const parsed = new DOMParser().parseFromString(`<!doctype html>${preview.html}`, "text/html");
    const body = this.document.adoptNode(parsed.body);
    body.prepend(...parsed.head.querySelectorAll("style"));
    for (const { name } of [...root.attributes]) root.removeAttribute(name);
    for (const attribute of parsed.documentElement.attributes) root.setAttributeNode(attribute.cloneNode() as Attr);
    for (const [name, value] of look.rootAttributes) {
      if (name === "class") root.classList.add(value);
      else root.setAttribute(name, value);
    }
    arrange?.(body);
    this.#setCss(look.isThemed ? preview.css : preview.bareCss, look);
    this.document.body.replaceWith(body);
    this.#setScheme(look.scheme);
    this.#layOut(preview, look);
    for (const style of body.querySelectorAll("style")) style.textContent = inScheme(style.textContent, look.scheme);
    this.#attached.innerHTML = preview.attached;
    this.#reveal();
    this.centre();
  }

  /** The value that a custom property has on the component. */
  valueOf(property: string): string {
    return getComputedStyle(this.component ?? this.document.body)
      .getPropertyValue(property)
      .trim();
  }

  backgroundColour(): string {
    const colours = [this.document.body, this.document.documentElement, this.#iframe].map(
      (element) => getComputedStyle(element).backgroundColor,
    );
    return colours.find((colour) => colour !== "rgba(0, 0, 0, 0)") ?? "white";
  }

  /** Centres content that is narrower than the frame, unless that would change its size. */
  centre(): void {
    if (!this.#isCentred) return;
    const { body } = this.document;
    const pad = (pixels: number): DOMRect => {
      body.style.paddingInline = `${pixels}px`;
      return this.#extent();
    };
    const before = pad(PADDING);
    const spare = Math.floor((body.clientWidth - before.width) / 2) - 1;
    if (spare <= PADDING) return;
    const after = pad(spare);
    if (Math.abs(after.width - before.width) + Math.abs(after.height - before.height) > 0.5) pad(PADDING);
  }

  /** Opens a dialog or a popover, and hands back the focus that this takes. */
  #reveal(): void {
    const { component } = this;
    const focused = document.activeElement;
    if (component?.matches("dialog[open]")) return;
    if (component?.popover) component.showPopover();
    else if (component?.localName === "dialog") (component as HTMLDialogElement).showModal();
    if (focused instanceof HTMLElement && focused !== document.activeElement) {
      this.#iframe.blur();
      focused.focus({ preventScroll: true });
    }
  }

  #extent(): DOMRect {
    const range = this.document.createRange();
    range.selectNodeContents(this.document.body);
    return range.getBoundingClientRect();
  }

  /** A page that insists on one scheme keeps it, as it would in a browser. */
  #setScheme(scheme: Scheme): void {
    const root = this.document.documentElement;
    const declared = getComputedStyle(root).colorScheme.match(/light|dark/g) ?? [];
    const used = (declared.length === 1 && declared[0]) || scheme;
    root.style.colorScheme = used;
    // A document without a background is transparent in a frame.
    this.#iframe.style.colorScheme = used;
    const themed = declared.length === 1 && getComputedStyle(root).getPropertyValue("---color-background");
    this.#iframe.style.background = "Canvas";
    if (themed) this.#iframe.style.background = themed;
  }

  #layOut({ bodyStyle }: Preview, { background }: Look): void {
    const { body, documentElement } = this.document;
    const { style } = body;
    style.cssText += bodyStyle;
    this.#isCentred = !this.isWholePage && !/padding/.test(style.cssText);
    if (!this.isWholePage) {
      const padding = `padding: ${PADDING}px; transition: none`;
      style.cssText = `box-sizing: border-box; min-height: 100vh; align-content: center; ${padding}; ${style.cssText}`;
    }
    if (!background) return;
    for (const element of [documentElement, body]) element.style.setProperty("background", background, "important");
  }

  #setCss(css: string, { scheme, hasOutlines }: Look): void {
    // An `@import` counts only at the top, where a layer statement may come before it.
    const all = `@layer sketchpad;${inScheme(css, scheme)}${BASE}${hasOutlines ? OUTLINES : ""}`;
    if (all !== this.#css) this.#sheet.textContent = all;
    this.#css = all;
  }
}

/** Not every browser lets a frame have a scheme of its own, so each query becomes one that is always true or false. */
function inScheme(css: string, scheme: Scheme): string {
  return css.replace(SCHEME_QUERY, (_query, asked: string) =>
    asked.toLowerCase() === scheme ? "(min-width: 0px)" : "(max-width: 0px)",
  );
}
