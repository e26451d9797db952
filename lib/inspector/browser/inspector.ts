// The inspector. A page loads this at the first press of its key, and each later press comes as an event.
import type { Inspection, SourceLine } from "../protocol.ts";
import { Panel, type Step } from "./panel.ts";
import { Report } from "./report.ts";
import { inspect, openInEditor } from "./server.ts";
import { judge } from "./verdicts.ts";

const KEYS = "Arrow keys move on. Esc closes.";
/** What can switch a rule on or off without a change to the markup. */
const STATE_EVENTS = ["resize", "pointerover", "pointerout", "focusin", "focusout", "change", "transitionend"];
/** While picking, these must not reach the page, or a link would be followed. */
const PRESSES = ["pointerdown", "mousedown", "pointerup", "mouseup", "click", "auxclick", "dblclick"];

/** From a press of the key until the inspector is closed. */
class Visit {
  readonly #closed = new AbortController();
  readonly #panel = new Panel({
    step: (step) => this.#step(step),
    togglePicking: () => this.#setPicking(!this.#isPicking),
    close: () => this.close(),
  });
  readonly #changes = new MutationObserver(() => this.#askAgain());
  readonly #opener = document.activeElement;
  #picked: Element = this.#opener ?? document.body;
  #shown: { element: Element; inspection: Inspection; states: string } | undefined;
  #isPicking = false;
  #isAsking = false;
  #isStale = false;

  constructor() {
    const options = { capture: true, signal: this.#closed.signal };
    for (const type of STATE_EVENTS) addEventListener(type, () => requestAnimationFrame(() => this.#judge()), options);
    matchMedia("(prefers-color-scheme: dark)").addEventListener("change", () => this.#judge(), options);
    for (const type of PRESSES) addEventListener(type, (event) => this.#onPress(event), options);
    addEventListener("pointermove", (event) => this.#onMove(event), options);
    addEventListener("keydown", (event) => this.#onKey(event), options);
    addEventListener("close", ({ target }) => (target as Node).contains?.(this.#panel.host) && this.close(), options);
    this.#panel.open();
    this.#setPicking(true);
    this.#select(this.#picked);
  }

  get isOpen(): boolean {
    return !this.#closed.signal.aborted;
  }

  close(): void {
    const hasFocus = document.activeElement === this.#panel.host;
    this.#closed.abort();
    this.#changes.disconnect();
    this.#panel.close();
    if (hasFocus && this.#opener instanceof HTMLElement) this.#opener.focus({ preventScroll: true });
  }

  #setPicking(isPicking: boolean): void {
    this.#isPicking = isPicking;
    this.#panel.setPicking(isPicking);
    this.#panel.highlight.show(this.#picked);
    this.#panel.say(isPicking ? "Click an element, or use the arrow keys. Esc closes." : KEYS);
  }

  #inPage({ target }: Event): Element | undefined {
    return target instanceof Element && target !== this.#panel.host ? target : undefined;
  }

  #onMove(event: Event): void {
    if (this.#isPicking) this.#panel.highlight.show(this.#inPage(event) ?? this.#picked);
  }

  #onPress(event: Event): void {
    const target = this.#isPicking && this.#inPage(event);
    if (!target) return;
    event.preventDefault();
    event.stopImmediatePropagation();
    // A disabled control gets no click.
    if (event.type !== (target.closest(":disabled") ? "pointerup" : "click")) return;
    this.#select(target);
    this.#setPicking(false);
    this.#panel.focus();
  }

  #onKey(event: KeyboardEvent): void {
    if (event.key !== "Escape") return;
    event.preventDefault();
    event.stopImmediatePropagation();
    this.close();
  }

  #step(step: Step): void {
    const isShown = (it: Element): boolean =>
      it !== this.#panel.host && (it.checkVisibility() || getComputedStyle(it).display === "contents");
    const from = this.#picked.isConnected ? this.#picked : document.body;
    const siblings = [...(from.parentElement?.children ?? [])];
    const position = siblings.indexOf(from);
    const to = {
      parent: from.parentElement,
      child: [...from.children].find(isShown),
      previous: siblings.slice(0, position).findLast(isShown),
      next: siblings.slice(position + 1).find(isShown),
    }[step];
    if (!to) return;
    to.scrollIntoView({ block: "nearest", inline: "nearest" });
    this.#select(to);
    this.#setPicking(false);
  }

  #select(element: Element): void {
    this.#picked = element;
    this.#panel.highlight.show(element);
    this.#changes.disconnect();
    // A saved style arrives as a change to the head.
    this.#changes.observe(document.head, { subtree: true, childList: true, characterData: true });
    for (let it: Element | null = element; it; it = it.parentElement) this.#changes.observe(it, { attributes: true });
    this.#askAgain();
  }

  /** One request at a time, as an animation may change an attribute in every frame. */
  async #askAgain(): Promise<void> {
    this.#isStale = true;
    if (this.#isAsking) return;
    this.#isAsking = true;
    while (this.#isStale && this.isOpen && this.#picked.isConnected) {
      this.#isStale = false;
      const element = this.#picked;
      try {
        const inspection = await inspect(element, this.#panel.host);
        if (element === this.#picked) this.#show(element, inspection);
      } catch (error) {
        this.#panel.say((error as Error).message, true);
      }
    }
    this.#isAsking = false;
  }

  #judge(): void {
    if (this.#shown && this.isOpen) this.#show(this.#shown.element, this.#shown.inspection);
  }

  #show(element: Element, inspection: Inspection): void {
    const before = this.#shown;
    const verdicts = judge(inspection.levels, element);
    const content = new Report(element, (at) => this.#open(at)).of(inspection, verdicts);
    const states = content.map((it) => it.outerHTML).join();
    this.#shown = { element, inspection, states };
    if (states === before?.states && element === before.element) return;
    this.#panel.show(content, element === before?.element);
    // The status line is what a screen reader says after each step.
    if (element !== before?.element && !this.#isPicking) this.#panel.say(`<${element.localName}> picked. ${KEYS}`);
  }

  async #open(at: SourceLine): Promise<void> {
    try {
      await openInEditor(at);
      this.#panel.say(`Opened ${at.path}:${at.line}.`);
    } catch (error) {
      this.#panel.say((error as Error).message, true);
    }
  }
}

let visit: Visit | undefined;

function toggle(event: Event): void {
  event.preventDefault();
  if (visit?.isOpen) visit.close();
  else visit = new Visit();
}

// Two quick presses load this twice. The second copy then only passes its press on.
const press = new Event("alchira:inspect", { cancelable: true });
if (dispatchEvent(press)) {
  addEventListener(press.type, toggle);
  toggle(press);
}
