import type { Catalogue } from "../protocol.ts";
import { toHex } from "./colour.ts";
import { byId, element, fillSegments, isPressed, onToggle, type Segment } from "./dom.ts";
import type { Look, Scheme } from "./frame.ts";

const SCHEMES: Segment<Scheme>[] = [
  { label: "Light", value: "light" },
  { label: "Dark", value: "dark" },
];

/** The conditions that previews and tokens are shown under. They last from one symbol to the next. */
export class Toolbar {
  readonly #themes = byId("themes", HTMLSelectElement);
  readonly #picker = byId("background", HTMLInputElement);
  #catalogue: Pick<Catalogue, "themes" | "darkRoot" | "hasDark"> = { themes: [], darkRoot: [], hasDark: false };
  readonly #checkScheme: (scheme: Scheme) => void;
  /** Undefined until the user picks a scheme. */
  #scheme: Scheme | undefined;
  #background: string | undefined;

  constructor(onChange: () => void) {
    const setBackground = (colour: string | undefined): void => {
      this.#background = colour;
      element("clear-background").hidden = !colour;
      onChange();
    };
    this.#checkScheme = fillSegments(element("schemes"), "scheme", SCHEMES, (scheme) => {
      this.#scheme = scheme;
      onChange();
    });
    this.#themes.addEventListener("change", onChange);
    this.#picker.addEventListener("input", () => setBackground(this.#picker.value));
    element("clear-background").addEventListener("click", () => {
      this.#picker.focus();
      setBackground(undefined);
    });
    onToggle(element("themed"), onChange);
    onToggle(element("outlines"), onChange);
  }

  get look(): Look {
    const { themes, darkRoot, hasDark } = this.#catalogue;
    const scheme = this.#scheme ?? (hasDark && matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light");
    const theme = themes[this.#themes.selectedIndex - 1];
    return {
      scheme,
      rootAttributes: [...(scheme === "dark" ? darkRoot : []), ...(theme ? [theme.attribute] : [])],
      isThemed: isPressed(element("themed")),
      hasOutlines: isPressed(element("outlines")),
      background: this.#background,
    };
  }

  offer(catalogue: Catalogue): void {
    const chosen = this.#themes.value;
    const options = catalogue.themes.map(({ name }) => new Option(name, name, false, name === chosen));
    this.#catalogue = catalogue;
    this.#themes.replaceChildren(new Option("Default theme", ""), ...options);
    this.#themes.hidden = !options.length;
    this.#checkScheme(this.look.scheme);
  }

  /** Until a background is picked, the picker shows the preview's own. */
  reflect(background: string): void {
    if (!this.#background) this.#picker.value = toHex(background);
  }
}
