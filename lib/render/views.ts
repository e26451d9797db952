import { physicalLonghands } from "../analysis/cascade/longhands.ts";
import { groupBy } from "../group-by.ts";
import type { Facts, State } from "./protocol.ts";

/** The widths between two breakpoints, and the one that stands for them. */
export interface Range {
  from: number;
  to: number;
  width: number;
}

/** One way to look at a page. */
export interface View {
  range: Range;
  isDark: boolean;
  state: State;
}

export const DESKTOP = 1280;
const PHONE = 375;
const [NARROWEST, WIDEST] = [200, 4000];

/** These can change though no rule sets them: by an attribute, or by the browser's own styles. */
const ALWAYS_WATCHED =
  `display direction color font-size font-weight font-style font-family text-align width height content
  margin-top margin-right margin-bottom margin-left @keyframes`.split(/\s+/);

/** All that either version of a page makes worth looking at. */
export class Views {
  /** From narrow to wide, light before dark, and at rest first. */
  readonly all: View[];
  readonly ranges: Range[];
  readonly schemes: boolean[];
  readonly states: State[];
  readonly properties: string[];
  readonly pseudos: string[];

  constructor(facts: readonly Facts[]) {
    const breakpoints = facts.flatMap((it) => it.breakpoints).filter((it) => it > NARROWEST && it < WIDEST);
    const starts = [0, ...new Set(breakpoints.sort((a, b) => a - b))];
    this.ranges = starts.map((from, at) => {
      const to = (starts[at + 1] ?? Number.POSITIVE_INFINITY) - 1;
      const usual = [DESKTOP, PHONE].find((it) => from <= it && it <= to);
      return { from, to, width: usual ?? (from || to) };
    });
    this.schemes = facts.some((it) => it.hasDarkMode) ? [false, true] : [false];
    this.states = [[], ...new Map(facts.flatMap((it) => it.states).map((it) => [`${it}`, it])).values()];
    this.all = this.ranges.flatMap((range) =>
      this.schemes.flatMap((isDark) => this.states.map((state) => ({ range, isDark, state }))),
    );
    const physical = (name: string): string[] =>
      /inline|block|-start|-end/.test(name)
        ? [...physicalLonghands(name, "ltr"), ...physicalLonghands(name, "rtl")]
        : [name];
    this.properties = [
      ...new Set([...ALWAYS_WATCHED, ...facts.flatMap((it) => it.properties).flatMap(physical)]),
    ].sort();
    this.pseudos = [...new Set(facts.flatMap((it) => it.pseudos))];
  }

  /** Some of the views in words: `from 768px, dark, hover`. Null for all. What holds at rest implies the states. */
  describe(views: readonly View[]): string | null {
    const isImplied = (view: View, by: View): boolean =>
      by.range === view.range &&
      by.isDark === view.isDark &&
      by !== view &&
      by.state.every((it) => view.state.includes(it));
    const own = views.filter((view) => !views.some((by) => isImplied(view, by)));
    const texts = [...groupBy(own, ({ state }) => stateText(state))].flatMap(([state, inState]) => {
      const widths = this.schemes.map((isDark) => this.#widthText(inState.filter((it) => it.isDark === isDark)));
      const parts =
        new Set(widths).size === 1
          ? [[widths[0]]]
          : widths.flatMap((it, at) => (it === undefined ? [] : [[it, at ? "dark" : "light"]]));
      return parts.map((it) => [...it, state].filter(Boolean).join(", "));
    });
    return texts.join("; ") || null;
  }

  /** Empty for every width, and undefined for none. */
  #widthText(views: readonly View[]): string | undefined {
    const runs: { from: number; to: number }[] = [];
    for (const { from, to } of this.ranges.filter((range) => views.some((it) => it.range === range))) {
      const last = runs.at(-1);
      if (last?.to === from - 1) last.to = to;
      else runs.push({ from, to });
    }
    const text = ({ from, to }: (typeof runs)[number]): string =>
      Number.isFinite(to) ? (from ? `${from}–${to}px` : `below ${to + 1}px`) : from ? `from ${from}px` : "";
    return runs.length ? runs.map(text).join(" and ") : undefined;
  }
}

const stateText = (state: State): string => (state.includes("active") ? "active" : state.join(" and "));

export function viewText({ range, isDark, state }: View): string {
  return [`${range.width}px`, isDark ? "dark" : "", stateText(state)].filter(Boolean).join(", ");
}

/** Whether the views try a rule's test both ways, or it does not depend on the reader. */
export function isTried(test: string): boolean {
  return /^@(?:supports|container)|^@media .*(?:width|color-scheme|hover|screen)|:(?:hover|focus|active)|\.dark\b|data-theme="?dark/.test(
    test,
  );
}
