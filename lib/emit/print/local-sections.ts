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
  const { css } = section;
  let next = css.indexOf(BOOST_PLACEHOLDER);
  let shift = 0;
  const origins = section.origins.map(({ offset, at }) => {
    for (; next >= 0 && next < offset; next = css.indexOf(BOOST_PLACEHOLDER, next + 1))
      shift += ids.length - BOOST_PLACEHOLDER.length;
    return { offset: offset + shift, at };
  });
  return { ...section, css: css.split(BOOST_PLACEHOLDER).join(ids), origins };
}
