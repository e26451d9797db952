import { element } from "./dom.ts";

/** A box that follows one element of the page. */
export class Highlight {
  readonly #label = element("span");
  readonly box = element("div", { class: "highlight", "aria-hidden": "true" }, this.#label);
  #target: Element | undefined;
  #frame = 0;

  show(target: Element | undefined): void {
    this.#target = target;
    cancelAnimationFrame(this.#frame);
    this.#follow();
  }

  #follow(): void {
    this.box.hidden = !this.#target?.getClientRects().length;
    if (!this.#target) return;
    const { left, top, width, height } = this.#target.getBoundingClientRect();
    Object.assign(this.box.style, { left: `${left}px`, top: `${top}px`, width: `${width}px`, height: `${height}px` });
    this.box.classList.toggle("at-top", top < 26);
    const label = `${this.#target.localName}  ${Math.round(width)} × ${Math.round(height)}`;
    if (this.#label.textContent !== label) this.#label.textContent = label;
    this.#frame = requestAnimationFrame(() => this.#follow());
  }
}
