import type { PropControl } from "../protocol.ts";
import { IS_LIVE } from "./data.ts";
import { byId, element, fillSegments, find, fromTemplate, part } from "./dom.ts";
import { labelOf } from "./variant-grid.ts";

/** A control for each prop of a component. The server renders the component, so a static guide only lists them. */
export class PropControls {
  /** What was picked, by the prop's name. */
  readonly picked = new Map<string, string>();
  readonly #onChange: () => void;
  #props: readonly PropControl[] = [];

  constructor(onChange: () => void) {
    this.#onChange = onChange;
    byId("prop-list", HTMLFieldSetElement).disabled = !IS_LIVE;
    element("prop-reset").hidden = !IS_LIVE;
    element("prop-note").hidden = IS_LIVE;
    element("prop-reset").addEventListener("click", () => {
      this.forget();
      onChange();
    });
  }

  forget(): void {
    this.picked.clear();
    this.#fill();
  }

  /** While the props stay the same, so do the controls, and the focus with them. */
  show(props: readonly PropControl[]): void {
    if (JSON.stringify(props) === JSON.stringify(this.#props)) return;
    this.#props = props;
    this.#fill();
  }

  #fill(): void {
    element("prop-list").replaceChildren(...this.#props.map((prop) => this.#control(prop)));
    element("prop-block").hidden = !this.#props.length;
  }

  #control({ name, type, choices, fallback }: PropControl): HTMLElement {
    const value = this.picked.get(name);
    const pick = (text: string | null): void => {
      if (text) this.picked.set(name, text);
      else this.picked.delete(name);
      this.#onChange();
    };
    const control = fromTemplate(choices ? "choice" : type === "flag" ? "switch" : "prop", { name });
    if (choices) {
      const options = (fallback === undefined ? [null, ...choices] : choices).map((it) => ({
        label: labelOf(it),
        value: it,
      }));
      fillSegments(part(control, "segments"), `prop ${name}`, options, pick)(value ?? fallback ?? null);
      return control;
    }
    const input = find(control, "input", HTMLInputElement);
    if (type === "flag") {
      input.checked = (value ?? fallback) === "true";
      input.addEventListener("change", () => pick(String(input.checked) === fallback ? null : String(input.checked)));
      return control;
    }
    input.type = type === "list" ? "text" : type;
    input.value = value ?? "";
    input.placeholder = fallback ?? (type === "list" ? "one, two" : "");
    input.addEventListener("input", () => pick(input.value));
    return control;
  }
}
