import { splice } from "../../link/splice.ts";
import { maskOpaque } from "../../style/css-text.ts";
import { BOOST_ID } from "../cascade.ts";
import type { LocalRun, Section } from "../items.ts";
import { BOOST_PLACEHOLDER } from "../local-runs.ts";
import { type PrintOptions, printSections } from "./section-printer.ts";

/** Prints the runs that are not printed yet, and lets go of their rules. They hold no URL. */
export function printLocalRuns(runs: readonly LocalRun[], options: PrintOptions): void {
  const waiting = runs.filter(({ section }) => !section);
  if (!waiting.length) return;
  const items = waiting.map((run) => run.items);
  const sections = printSections(items, (path) => path, options);
  for (const [index, run] of waiting.entries()) {
    run.section = sections[index];
    run.items = [];
  }
}

/** The CSS of a printed run, on a step that adds this many ids. */
export function sectionOf(run: LocalRun, ids = 0): Section {
  const section = run.section as Section;
  if (!ids) return section;
  if (run.boosted?.ids !== ids) run.boosted = { ids, section: withIds(section, BOOST_ID.repeat(ids)) };
  return run.boosted.section;
}

function withIds(section: Section, ids: string): Section {
  const found = maskOpaque(section.css).matchAll(new RegExp(BOOST_PLACEHOLDER, "g"));
  const edits = [...found].map(({ index }) => ({ start: index, end: index + BOOST_PLACEHOLDER.length, text: ids }));
  let passed = 0;
  const origins = section.origins.map(({ offset, at }) => {
    while ((edits[passed]?.start ?? Infinity) < offset) passed++;
    return { offset: offset + passed * (ids.length - BOOST_PLACEHOLDER.length), at };
  });
  return { ...section, css: splice(section.css, edits), origins };
}
