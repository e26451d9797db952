import type { Code, Detail } from "../protocol.ts";
import { copy } from "./clipboard.ts";
import { element, fromTemplate, isPressed, onToggle } from "./dom.ts";
import { highlight } from "./highlight.ts";
import type { Choice } from "./variant-grid.ts";

const TABS = ["markup", "source", "css", "uses"] as const;
type Tab = (typeof TABS)[number];

const WHEN_EMPTY: Readonly<Record<Tab, string>> = {
  markup: "There is no markup to copy.",
  source: "It has no source in this project.",
  css: "It has no CSS of its own.",
  uses: "Nothing uses it yet.",
};
const MOST_USES = 500;

/** The tabs below the preview. */
export class Details {
  #tab: Tab = "markup";
  #shown: { detail: Detail; choices: ReadonlyMap<string, Choice> } | undefined;

  constructor() {
    const fold = element("fold");
    onToggle(fold, () => {
      element("panel").hidden = isPressed(fold);
    });
    for (const tab of TABS) {
      element(`tab-${tab}`).addEventListener("click", () => {
        if (isPressed(fold)) fold.click();
        this.#select(tab);
      });
    }
    element("tabs").addEventListener("keydown", (event) => {
      const at = TABS.indexOf(this.#tab);
      const to = { ArrowLeft: at - 1, ArrowRight: (at + 1) % TABS.length, Home: 0, End: -1 }[event.key];
      const tab = to === undefined ? undefined : TABS.at(to);
      if (!tab) return;
      event.preventDefault();
      this.#select(tab);
      element(`tab-${tab}`).focus();
    });
    element("copy").addEventListener("click", () => copy(element("code").textContent, "Copied"));
  }

  show(detail: Detail, choices: ReadonlyMap<string, Choice>): void {
    this.#shown = { detail, choices };
    this.#select(this.#tab);
  }

  #select(selected: Tab): void {
    this.#tab = selected;
    for (const tab of TABS) {
      element(`tab-${tab}`).ariaSelected = String(tab === selected);
      element(`tab-${tab}`).tabIndex = tab === selected ? 0 : -1;
    }
    element("panel").setAttribute("aria-labelledby", `tab-${selected}`);
    if (!this.#shown) return;
    const { detail, choices } = this.#shown;
    const code = codeFor(selected, detail, choices);
    const uses = selected === "uses" ? detail.uses : [];
    const rest = uses.length > MOST_USES ? `And ${uses.length - MOST_USES} more.` : "";
    element("code").replaceChildren(...highlight(code));
    element("uses").replaceChildren(...uses.slice(0, MOST_USES).map((use) => fromTemplate("use", { ...use })));
    element("nothing").textContent = code.text || uses.length ? rest : WHEN_EMPTY[selected];
    element("use-count").textContent = String(detail.uses.length);
    element("copy").hidden = !code.text;
  }
}

function codeFor(tab: Tab, detail: Detail, choices: ReadonlyMap<string, Choice>): Code {
  if (tab === "source") return detail.source;
  if (tab === "markup") return { language: "html", text: markupFor(detail, choices) };
  return { language: "css", text: tab === "css" ? detail.css : "" };
}

/** The markup to copy, with the variants that were picked in the place of those that it was written with. */
function markupFor({ usage }: Detail, choices: ReadonlyMap<string, Choice>): string {
  const written = new Map(usage.attributes);
  for (const [name, choice] of choices) {
    if (choice === null) written.delete(name);
    else written.set(name, choice ? `${name}="${choice.replaceAll('"', "&quot;")}"` : name);
  }
  return usage.before + [...written.values()].map((text) => ` ${text}`).join("") + usage.after;
}
