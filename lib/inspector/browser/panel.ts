import { element, iconButton } from "./dom.ts";
import { Highlight } from "./highlight.ts";
import css from "./panel.css";

export type Step = "parent" | "child" | "previous" | "next";

export interface Actions {
  step(step: Step): void;
  togglePicking(): void;
  close(): void;
}

const STEPS: [Step, key: string, label: string, icon: string][] = [
  ["parent", "ArrowUp", "Parent", "M8 13V3M4 7l4-4 4 4"],
  ["child", "ArrowDown", "First child", "M8 3v10M4 9l4 4 4-4"],
  ["previous", "ArrowLeft", "Previous sibling", "M13 8H3M7 4 3 8l4 4"],
  ["next", "ArrowRight", "Next sibling", "M3 8h10M9 4l4 4-4 4"],
];
const PICK = "M6 13H3.5A1.5 1.5 0 0 1 2 11.5v-8A1.5 1.5 0 0 1 3.5 2h8A1.5 1.5 0 0 1 13 3.5V6M7 7l7 2.5-3 1.5-1.5 3z";

/** The inspector's frame, in a shadow root so that it and the page cannot style each other. */
export class Panel {
  readonly host = document.createElement("alchira-inspector");
  readonly highlight = new Highlight();
  readonly #root = this.host.attachShadow({ mode: "open" });
  readonly #content = element("div", { class: "content", role: "group", "aria-label": "Styles", tabindex: "0" });
  readonly #status = element("p", { role: "status" });
  readonly #pick: HTMLButtonElement;
  readonly #frame: HTMLElement;

  constructor(actions: Actions) {
    this.#pick = iconButton("Pick with the pointer", PICK, actions.togglePicking);
    const steps = STEPS.map(([step, , label, icon]) => iconButton(label, icon, () => actions.step(step)));
    const move = iconButton("Move to the other side", "M2 3h12v10H2zM9.5 3v10", () =>
      this.#frame.classList.toggle("left"),
    );
    const close = iconButton("Close", "m4 4 8 8m0-8-8 8", actions.close);
    const name = element("strong", {}, "Alchira");
    const bar = element("div", { class: "bar" }, name, this.#pick, element("i"), ...steps, element("i"), move, close);
    const attributes = { class: "panel", role: "dialog", "aria-label": "Alchira inspector", tabindex: "-1" };
    this.#frame = element("div", attributes, bar, this.#content, this.#status);
    this.#frame.addEventListener("keydown", (event) => {
      const [step] = STEPS.find(([, key]) => key === event.key) ?? [];
      // In the list of styles, the arrows scroll.
      if (step && !this.#content.contains(event.target as Node)) {
        event.preventDefault();
        actions.step(step);
      }
      event.stopPropagation();
    });
    // The page would take these for clicks outside its menus, and close them.
    for (const type of ["pointerdown", "mousedown", "click"])
      this.#frame.addEventListener(type, (event) => event.stopPropagation());
    // Unlike a <style>, a constructed sheet passes a page's content security policy.
    const sheet = new CSSStyleSheet();
    sheet.replaceSync(css);
    this.#root.adoptedStyleSheets = [sheet];
    this.#root.append(this.highlight.box, this.#frame);
    this.host.popover = "manual";
  }

  /** Outside `<body>`, it changes no `:last-child`. But a modal dialog makes all that lies outside it inert. */
  open(): void {
    ([...document.querySelectorAll("dialog:modal")].at(-1) ?? document.documentElement).append(this.host);
    this.host.showPopover();
    this.focus();
  }

  focus(): void {
    this.#frame.focus({ preventScroll: true });
  }

  close(): void {
    this.highlight.show(undefined);
    this.host.remove();
  }

  setPicking(isPicking: boolean): void {
    this.#pick.setAttribute("aria-pressed", String(isPicking));
  }

  say(message: string, isFailure = false): void {
    this.#status.textContent = message;
    this.#status.classList.toggle("failure", isFailure);
  }

  /** If the same element is shown again, the focus and the scroll position stay. */
  show(content: readonly HTMLElement[], isSameElement: boolean): void {
    const links = (): Element[] => [...this.#content.querySelectorAll("button")];
    const focused = links().indexOf(this.#root.activeElement as Element);
    const { scrollTop } = this.#content;
    this.#content.replaceChildren(...content);
    this.#content.scrollTop = isSameElement ? scrollTop : 0;
    if (focused >= 0) ((links()[focused] ?? this.#content) as HTMLElement).focus({ preventScroll: true });
  }
}
