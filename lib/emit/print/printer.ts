import type { Problem } from "../../diagnostics/problem.ts";
import type { Item, Section } from "../items.ts";
import { CssWriter } from "./css-writer.ts";
import { printLocalRuns, sectionOf } from "./local-sections.ts";
import { type PrintOptions, printSections, type UrlFor } from "./section-printer.ts";
import { cutIntoRuns, isSameList, type PrintedRun, sectionFinder } from "./sections.ts";

export type { PrintOptions, UrlFor };

export interface Printed {
  css: string;
  /** Each with where in the CSS it starts. */
  runs: readonly (PrintedRun & { start: number })[];
  problems: Problem[];
}

export interface PrintExtras {
  /** Runs that were printed with the same URLs and options, and need not be again. */
  earlier?: readonly PrintedRun[];
  /** What comes first, unless there is no CSS. */
  lead?: string;
}

/** Writes items as CSS, in the given order. */
export function printCss(
  given: readonly Item[],
  urlFor: UrlFor,
  options: PrintOptions,
  { earlier = [], lead = "" }: PrintExtras = {},
): Printed {
  const runs = cutIntoRuns(given);
  printLocalRuns(
    given.flatMap(({ locals }) => locals ?? []),
    options,
  );
  const find = sectionFinder(earlier);
  const known = runs.map((run) => (run[0]?.locals ? sectionOf(run[0].locals, run[0].ids) : find(run)));
  const fresh = printSections(
    runs.filter((_, index) => !known[index]),
    urlFor,
    options,
  ).values();
  const printed = runs.map((items, index) => ({ items, section: known[index] ?? (fresh.next().value as Section) }));
  return join(printed, lead, options.readable);
}

/** Neighbours share the at-rules that one ends in and the next starts in. */
function join(printed: readonly PrintedRun[], lead: string, readable: boolean): Printed {
  const pieces = [lead];
  let length = lead.length;
  let open: readonly string[] = [];
  const add = (css: string): void => {
    length += css.length;
    pieces.push(css);
  };
  const enter = (conditions: readonly string[]): void => {
    if (isSameList(open, conditions)) return;
    const writer = new CssWriter(readable);
    writer.within(open);
    writer.within(conditions);
    add(writer.finish().css);
  };
  const runs = printed.map(({ items, section }) => {
    if (section.css) enter(section.openBefore);
    const start = length;
    add(section.css);
    if (section.css) open = section.openAfter;
    return { items, section, start };
  });
  enter([]);
  const css = length > lead.length ? pieces.join("") : "";
  return { css, runs, problems: printed.flatMap(({ section }) => section.problems) };
}
