import type { Breakpoint } from "../protocol.ts";
import { byId, element, fillSegments } from "./dom.ts";

const NARROWEST = 160;
const WIDEST = 3840;
const PHONE: Breakpoint = { name: "Phone", width: 375 };
const KEY_STEPS: Readonly<Record<string, number>> = {
  ArrowLeft: -1,
  ArrowRight: 1,
  Home: -WIDEST,
  End: WIDEST,
};

/** The preview's width: presets, a field and a handle. A frame that is wider than its room is scaled down. */
export class Viewport {
  readonly #room = element("room");
  readonly #handle = element("handle");
  readonly #field = byId("width", HTMLInputElement);
  readonly #onResize: () => void;
  /** The chosen width. Undefined while the frame fills the available space. */
  #width: number | undefined;
  #checkPreset: ((width: number | undefined) => void) | undefined;

  constructor(onResize: () => void) {
    this.#onResize = onResize;
    new ResizeObserver(() => this.#draw()).observe(this.#room);
    this.#field.min = this.#handle.ariaValueMin = String(NARROWEST);
    this.#field.max = this.#handle.ariaValueMax = String(WIDEST);
    this.#field.addEventListener("change", () => this.#set(this.#field.valueAsNumber || undefined));
    this.#handle.addEventListener("pointerdown", (event) => this.#drag(event));
    this.#handle.addEventListener("dblclick", () => this.#set(undefined));
    this.#handle.addEventListener("keydown", (event) => {
      const step = KEY_STEPS[event.key];
      if (!step) return;
      event.preventDefault();
      this.#set(this.#shownWidth() + step * (event.shiftKey ? 1 : 16));
    });
  }

  offer(breakpoints: readonly Breakpoint[]): void {
    const all = breakpoints.some(({ width }) => width <= PHONE.width) ? breakpoints : [PHONE, ...breakpoints];
    const presets = all.map(({ name, width }) => ({ label: name, value: width, title: `${width} px` }));
    const options = [{ label: "Fit", value: undefined }, ...presets];
    this.#checkPreset = fillSegments(element("breakpoints"), "breakpoint", options, (width) => this.#set(width));
    this.#checkPreset(this.#width);
  }

  #shownWidth(): number {
    return this.#width ?? this.#room.clientWidth;
  }

  #set(width: number | undefined): void {
    this.#width = width === undefined ? undefined : Math.min(Math.max(Math.round(width), NARROWEST), WIDEST);
    this.#checkPreset?.(this.#width);
    this.#draw();
  }

  #drag({ pointerId, clientX }: PointerEvent): void {
    const from = this.#shownWidth();
    // The frame is centred, so it grows on both sides.
    const gain = 2 * Math.max(from / this.#room.clientWidth, 1);
    const dragging = new AbortController();
    const { signal } = dragging;
    this.#handle.setPointerCapture(pointerId);
    this.#handle.addEventListener("pointermove", (to) => this.#set(from + gain * (to.clientX - clientX)), { signal });
    this.#handle.addEventListener("lostpointercapture", () => dragging.abort(), { signal });
  }

  #draw(): void {
    const width = this.#shownWidth();
    if (!this.#room.clientWidth) return;
    const scale = Math.min(this.#room.clientWidth / width, 1);
    const { style } = element("frame");
    style.width = `${width}px`;
    style.height = `${100 / scale}%`;
    style.scale = String(scale);
    element("viewport").style.width = `${width * scale}px`;
    element("zoom").textContent = scale < 1 ? `at ${Math.floor(scale * 100)}%` : "";
    this.#field.value = this.#handle.ariaValueNow = String(width);
    this.#handle.ariaValueText = `${width} pixels`;
    this.#onResize();
  }
}
