import type { Variant } from "../protocol.ts";
import { COMPONENT } from "./frame.ts";

/** An attribute's value, or `null` for none. */
export type Choice = string | null;

const STYLE = `
  div { display: grid; gap: 28px }
  section { display: flex; flex-wrap: wrap; gap: 16px 24px }
  h2, figcaption { margin: 0; font: 11px / 1.4 ui-monospace, Menlo, Consolas, monospace; opacity: 0.7 }
  h2 { flex-basis: 100%; padding-bottom: 6px; border-bottom: 1px solid rgb(128 128 128 / 0.35) }
  figure { display: grid; grid-template-rows: 1fr auto; align-items: center; gap: 8px; max-width: 100%; margin: 0 }
  slot { display: block }`;

export function choicesOf({ values }: Variant): Choice[] {
  return [null, ...values];
}

export function labelOf(choice: Choice): string {
  return choice === null ? "default" : choice || "on";
}

export function setChoice(component: Element | null, attribute: string, choice: Choice): void {
  if (choice === null) component?.removeAttribute(attribute);
  else component?.setAttribute(attribute, choice);
}

/** Shows the body's content once for each value of each variant. The labels lie in a shadow root, beyond its CSS. */
export function spreadVariants(body: HTMLElement, variants: readonly Variant[]): void {
  const create = (name: string, ...children: (Node | string)[]): HTMLElement => {
    const created = body.ownerDocument.createElement(name);
    created.append(...children);
    return created;
  };
  const host = create("sketchpad-variants");
  const rows = variants.map((variant) => {
    const cells = choicesOf(variant).map((choice) => {
      const copy = create("sketchpad-variant", ...[...body.childNodes].map((node) => node.cloneNode(true)));
      copy.slot = String(host.childElementCount);
      setChoice(copy.querySelector(COMPONENT), variant.attribute, choice);
      setApart(copy);
      copy.style.display = "block";
      host.append(copy);
      const slot = create("slot");
      slot.setAttribute("name", copy.slot);
      return create("figure", slot, create("figcaption", labelOf(choice)));
    });
    return create("section", create("h2", variant.attribute), ...cells);
  });
  host.style.display = "block";
  host.attachShadow({ mode: "open" }).append(create("style", STYLE), create("div", ...rows));
  body.replaceChildren(host);
}

/** Keeps a copy from covering the others, and from sharing their radio buttons and disclosure groups. */
function setApart(copy: HTMLElement): void {
  for (const named of copy.querySelectorAll('[type="radio"][name], details[name]')) {
    named.setAttribute("name", `${named.getAttribute("name")} ${copy.slot}`);
  }
  const floating = copy.querySelector<HTMLElement>(`:is(dialog, [popover])${COMPONENT}`);
  floating?.removeAttribute("popover");
  floating?.toggleAttribute("open", true);
  floating?.style.setProperty("position", "static", "important");
}
