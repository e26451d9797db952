import type { CustomProperty, Detail, Variant } from "../protocol.ts";
import { isColour, toHex } from "./colour.ts";
import { element, fillSegments, find, fromTemplate, isPressed, onToggle, part } from "./dom.ts";
import { COMPONENT, type Frame } from "./frame.ts";
import { type Choice, choicesOf, labelOf, setChoice, spreadVariants } from "./variant-grid.ts";

const BLOCKS = ["property", "token"] as const;
const blockOf = (name: string): (typeof BLOCKS)[number] => (name.startsWith("---") ? "token" : "property");

/** The controls that a symbol's body gives: its variants and its custom properties. */
export class Inspector {
  readonly #frame: Frame;
  readonly #onChange: () => void;
  readonly #choices = new Map<string, Choice>();
  readonly #values = new Map<string, string>();
  #variants: readonly Variant[] = [];
  /** These bring each control in line with the preview. */
  readonly #variantReaders = new Map<string, (choice: Choice) => void>();
  #valueReaders: (() => void)[] = [];
  #shape = "";

  constructor(frame: Frame, onChange: () => void) {
    this.#frame = frame;
    this.#onChange = onChange;
    onToggle(element("all-variants"), onChange);
    for (const block of BLOCKS) {
      element(`${block}-reset`).addEventListener("click", () => {
        for (const name of this.#values.keys()) if (blockOf(name) === block) this.#values.delete(name);
        onChange();
      });
    }
  }

  /** The variants that were picked, by attribute. */
  get choices(): ReadonlyMap<string, Choice> {
    return this.#choices;
  }

  forget(): void {
    this.#choices.clear();
    this.#values.clear();
    element("inspector").scrollTop = 0;
  }

  /** After an edit that leaves the controls as they are, they are kept, and the focus with them. */
  show({ props, variants, properties }: Detail): void {
    element("inspector").hidden = !props.length && !variants.length && !properties.length;
    const shape = JSON.stringify([variants, properties]);
    if (shape === this.#shape) return;
    this.#shape = shape;
    this.#variants = variants;
    this.#variantReaders.clear();
    this.#valueReaders = [];
    for (const [attribute, choice] of this.#choices) {
      const variant = variants.find((it) => it.attribute === attribute);
      if (!variant || !choicesOf(variant).includes(choice)) this.#choices.delete(attribute);
    }
    for (const name of this.#values.keys()) if (!properties.some((it) => it.name === name)) this.#values.delete(name);
    element("variants").replaceChildren(...variants.map((variant) => this.#variantControl(variant)));
    for (const block of BLOCKS) {
      const members = properties.filter(({ name }) => blockOf(name) === block);
      element(`${block}-list`).replaceChildren(...members.map((property) => this.#propertyControl(property)));
      element(`${block}-block`).hidden = !members.length;
    }
    element("variant-block").hidden = !variants.length;
  }

  /** Puts what was picked on the markup that is about to be shown. */
  arrange(body: HTMLElement): void {
    const isWholePage = body.matches(COMPONENT);
    const component = isWholePage ? body : body.querySelector<HTMLElement>(COMPONENT);
    for (const [attribute, choice] of this.#choices) setChoice(component, attribute, choice);
    for (const [name, value] of this.#values) component?.style.setProperty(name, value, "important");
    for (const [attribute, reader] of this.#variantReaders) reader(component?.getAttribute(attribute) ?? null);
    element("all-variants").hidden = isWholePage;
    if (!isWholePage && this.#variants.length && isPressed(element("all-variants"))) {
      spreadVariants(body, this.#variants);
    }
  }

  readValues(): void {
    for (const read of this.#valueReaders) read();
  }

  #variantControl(variant: Variant): HTMLElement {
    const { attribute, values } = variant;
    const pick = (choice: Choice): void => {
      this.#choices.set(attribute, choice);
      this.#onChange();
    };
    const [only] = values;
    if (values.length === 1 && (only === "" || only === "true")) {
      const control = fromTemplate("switch", { name: attribute });
      const input = find(control, "input", HTMLInputElement);
      input.addEventListener("change", () => pick(input.checked ? only : null));
      this.#variantReaders.set(attribute, (choice) => {
        input.checked = only ? choice === only : choice !== null;
      });
      return control;
    }
    const control = fromTemplate("choice", { name: attribute });
    const options = choicesOf(variant).map((value) => ({ label: labelOf(value), value }));
    const check = fillSegments(part(control, "segments"), `variant ${attribute}`, options, pick);
    this.#variantReaders.set(attribute, (choice) => check(choicesOf(variant).includes(choice) ? choice : null));
    return control;
  }

  #propertyControl({ name, fallback }: CustomProperty): HTMLElement {
    const control = fromTemplate("property", { name });
    const text = find(control, '[type="text"]', HTMLInputElement);
    const picker = find(control, '[type="color"]', HTMLInputElement);
    text.ariaLabel = name;
    picker.ariaLabel = `Pick a colour for ${name}`;
    for (const input of [text, picker]) {
      input.addEventListener("input", () => {
        if (input.value.trim()) this.#values.set(name, input.value);
        else this.#values.delete(name);
        this.#onChange();
      });
    }
    const read = (): void => {
      const value = this.#frame.valueOf(name) || fallback;
      const isTyping = document.activeElement === text;
      text.placeholder = value || "unset";
      if (!isTyping) text.value = this.#values.get(name) ?? value;
      if (isColour(value) && document.activeElement !== picker) picker.value = toHex(value);
      // A half-typed colour is invalid, so leave the picker alone while typing, or the field would jump.
      if (!isTyping) picker.hidden = !isColour(value) && (value !== "" || !/colou?r|-bg\b/.test(name));
    };
    text.addEventListener("blur", read);
    this.#valueReaders.push(read);
    return control;
  }
}
