// This file runs in the user's app: its compiled text is copied into the module that `alchira/merge` stands for. So it
// imports nothing.

/** What clsx takes: a string, a number, an array of these, or an object whose keys count where their value is truthy. */
export type ClassValue = string | number | bigint | boolean | null | undefined | readonly ClassValue[] | object;

/**
 * One row for each group of classes that set the same things: the classes, then the rows that they also override.
 *
 *     [["_px-2 _px-4"], ["_p-2 _p-4", 0]]
 */
export type Table = readonly (readonly [classes: string, ...overridden: number[]])[];

function join(value: ClassValue): string {
  if (!value) return "";
  if (Array.isArray(value)) return value.map(join).join(" ");
  if (typeof value === "object")
    return Object.entries(value)
      .map(([name, isOn]) => (isOn ? name : ""))
      .join(" ");
  return typeof value === "string" || typeof value === "number" ? `${value}` : "";
}

/** The table is asked for on each call, as a dev server replaces it while the page stays open. */
export function createCn(getTable: () => Table): (...values: ClassValue[]) => string {
  let indexed: Table | undefined;
  let rows = new Map<string, number>();
  return (...values) => {
    const table = getTable();
    if (table !== indexed) {
      indexed = table;
      rows = new Map(table.flatMap(([classes], row) => classes.split(" ").map((name) => [name, row] as const)));
    }
    const overridden = new Set<number | string>();
    const isKept = (name: string): boolean => {
      const row = rows.get(name);
      if (overridden.has(row ?? name)) return false;
      // A load with no row overrides only its own repeats.
      if (row !== undefined || /^[_~+=]/.test(name)) overridden.add(row ?? name);
      for (const other of table[row ?? -1]?.slice(1) ?? []) overridden.add(other);
      return true;
    };
    return (join(values).match(/\S+/g) ?? []).reverse().filter(isKept).reverse().join(" ");
  };
}
