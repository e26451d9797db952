import type { Candidate, Inspection, SourceLine } from "../protocol.ts";
import { element } from "./dom.ts";
import type { Verdict } from "./verdicts.ts";

export type Open = (at: SourceLine) => void;

const STATES = { won: "Applies", partly: "Applies in part", lost: "Overridden", idle: "Does not apply now" };

function grouped<Item>(items: readonly Item[], keyOf: (item: Item) => string): Item[][] {
  const groups = new Map<string, Item[]>();
  for (const item of items) groups.set(keyOf(item), [...(groups.get(keyOf(item)) ?? []), item]);
  return [...groups.values()];
}

/** Puts an inspection into markup. */
export class Report {
  readonly #picked: Element;
  readonly #open: Open;

  constructor(picked: Element, open: Open) {
    this.#picked = picked;
    this.#open = open;
  }

  of({ levels, loads, classes, alternatives, unseen }: Inspection, verdicts: readonly Verdict[][]): HTMLElement[] {
    const [own = [], ...inherited] = verdicts;
    const at = levels[0]?.at;
    const chips = [
      ...loads.map(({ word, at }) => element("li", { class: "load" }, at ? this.#link(at, word) : word)),
      ...classes.map((name) => element("li", {}, `.${name}`)),
    ];
    const summary = element(
      "section",
      { class: "summary" },
      element(
        "div",
        { class: "line" },
        element("h2", {}, `<${levels[0]?.tag}>`),
        at ? this.#link(at) : element("span", { class: "remark" }, "Its tag was not found"),
      ),
      alternatives.length > 0 &&
        element("p", { class: "remark others" }, "Or a tag just like it:", ...alternatives.map((it) => this.#link(it))),
      chips.length > 0 && element("ul", { class: "chips", "aria-label": "Loads and classes" }, ...chips),
    );
    const none = element("p", { class: "remark empty" }, "No rule styles this element.");
    const above = inherited.flatMap((list, depth) => {
      const level = levels[depth + 1];
      if (!level || !list.length) return [];
      const title = element("h3", {}, "Inherited from ", element("code", {}, `<${level.tag}>`));
      return [
        element("div", { class: "line part" }, title, level.at && this.#link(level.at)),
        ...this.#cards(list, "h4"),
      ];
    });
    const unread = unseen.map((it) => element("p", { class: "unseen" }, `Not seen: ${it}`));
    return [summary, ...(own.length ? this.#cards(own, "h3") : [none]), ...above, ...unread];
  }

  /** One card for each load or selector, the strongest first. */
  #cards(verdicts: readonly Verdict[], heading: "h3" | "h4"): HTMLElement[] {
    const cards = grouped(verdicts, ({ candidate }) => `${candidate.source} ${candidate.on}`);
    const strength = (card: Verdict[]): number =>
      verdicts.indexOf(card.findLast(({ state }) => state !== "idle") as Verdict);
    return cards
      .sort((a, b) => strength(b) - strength(a))
      .map((card) => {
        const { source, on, selector } = (card[0] as Verdict).candidate;
        const at = card.map(({ candidate }) => candidate).find((it) => it.at && !it.via)?.at;
        const title = element(
          heading,
          {},
          selector ? source : "style attribute",
          on && element("span", {}, ` on <${on}>`),
        );
        const blocks = grouped(card, ({ candidate }) => `${candidate.pseudo} ${candidate.when}`);
        const head = element("div", { class: "line" }, title, at && this.#link(at));
        return element("div", { class: "card" }, head, ...blocks.flatMap((it) => this.#block(it, at)));
      });
  }

  #block(verdicts: readonly Verdict[], cardAt: SourceLine | null | undefined): HTMLElement[] {
    const { candidate, state } = verdicts[0] as Verdict;
    const label = [candidate.pseudo, candidate.when.length ? `when ${candidate.when.join(" and ")}` : ""]
      .join(" ")
      .trim();
    const list = element("ul", { class: label ? "nested" : "" }, ...verdicts.map((it) => this.#row(it, cardAt)));
    const remark = state === "idle" && element("span", { class: "tag" }, "not now");
    return label ? [element("p", { class: "when" }, label, " ", remark), list] : [list];
  }

  #row({ candidate, state, overrides, overriddenBy }: Verdict, cardAt: SourceLine | null | undefined): HTMLElement {
    const { property, value, important, via, at } = candidate;
    const nameOf = (it: Candidate): string =>
      it.source === candidate.source && it.on === candidate.on ? (it.via ?? it.property) : (it.source ?? "the browser");
    const listed = (names: string[]): string => [...new Set(names)].join(", ");
    const beaters = listed(overriddenBy.map(({ winner, by }) => `${nameOf(winner)} (${by})`));
    const isElsewhere = at && (at.path !== cardAt?.path || at.line !== cardAt.line);
    const text = element("code", {}, element("b", {}, property), `: ${value}${important ? " !important" : ""}`);
    return element(
      "li",
      { class: state },
      element("span", { class: "mark", role: "img", "aria-label": STATES[state] }),
      element(
        "div",
        {},
        text,
        state === "won" && this.#computed(candidate),
        overrides.length > 0 && element("small", {}, `overrides ${listed(overrides.map(nameOf))}`),
        beaters && element("small", {}, `${state === "partly" ? "partly " : ""}overridden by ${beaters}`),
      ),
      isElsewhere ? this.#link(at, via ?? `line ${at.line}`) : via && element("span", { class: "remark" }, via),
    );
  }

  /** What a value with variables comes to, and a colour's swatch. */
  #computed({ property, value, pseudo }: Candidate): HTMLElement | false {
    const computed = getComputedStyle(this.#picked, pseudo || null).getPropertyValue(property);
    const isColour = /^(?:#|rgb|hsl|ok|color\(|lab|lch)/.test(computed) && CSS.supports("color", computed);
    const swatch = isColour && element("i", { class: "swatch", title: computed });
    if (swatch) swatch.style.background = computed;
    const isWorthShowing = value.includes("var(") && computed.length > 0 && computed.length < 24;
    return swatch || (isWorthShowing && element("span", { class: "remark computed" }, computed));
  }

  #link(at: SourceLine, text = `${at.path}:${at.line}`): HTMLElement {
    const title = `Open ${at.path}:${at.line} in the editor`;
    const link = element("button", { type: "button", class: "link", title }, text);
    link.addEventListener("click", () => this.#open(at));
    return link;
  }
}
