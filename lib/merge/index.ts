// `alchira/merge` as Node or a bundler finds it. A plugin, or `alchira build`, puts a module with the project's table
// in its place, so this one runs only where neither is at work.
import { type ClassValue, createCn, type Table } from "./join.ts";

export type { ClassValue };

const NO_TABLE: Table = [];
let hasWarned = false;

function getTable(): Table {
  // A plugin that runs templates in its own process, as Eleventy's does, leaves the table here.
  const table = (globalThis as Record<symbol, () => Table>)[Symbol.for("alchira.merge")]?.();
  if (!table && !hasWarned) {
    hasWarned = true;
    console.warn(
      "alchira/merge was imported without Alchira's plugin or `alchira build`, so cn joins classes and removes none.",
    );
  }
  return table ?? NO_TABLE;
}

/** Joins classes as clsx does. A later class removes each earlier one that it wholly overrides. */
export const cn: (...values: ClassValue[]) => string = createCn(getTable);
