import { type Names, partsOf } from "../names.ts";
import { hasSameMeaning } from "./same-meaning.ts";
import type { Trial } from "./trial.ts";

/** The utilities in use, by where their CSS comes from. */
export interface Sorted {
  builtIn: string[];
  /** Those that only the project's Tailwind can compile as they were, in its order. */
  compiled: string[];
}

export function sortUtilities({ tailwind, sheets, used }: Names, trial: Trial): Sorted {
  const utilities = [...new Set([...used].map((name) => partsOf(name).utility))];
  const opacities = new Set(
    utilities.flatMap((name) => /^\w+-opacity(?=-)/.exec(name)?.map((it) => `--tw-${it}`) ?? []),
  );
  const sorted: Sorted = { builtIn: [], compiled: [] };
  for (const name of tailwind.sort(utilities.sort())) {
    const css = tailwind.compile(name);
    if (!css || (tailwind.major === 4 && sheets.ownClasses.has(name))) continue;
    const isSame = tailwind.isAltered
      ? !tailwind.isAltered(name) && trial.rulesOf(name)
      : hasSameMeaning(name, css, trial, opacities);
    sorted[isSame && !sheets.ownClasses.has(name) ? "builtIn" : "compiled"].push(name);
  }
  return sorted;
}

/** The CSS of these names, with each `@property` once, at the end. */
export function compiledCss({ tailwind }: Names, names: readonly string[]): string {
  const nodes = names.flatMap((name) => tailwind.compile(name)?.nodes ?? []);
  const isProperty = (text: string): boolean => text.startsWith("@property");
  const texts = nodes.map(String);
  return [...texts.filter((it) => !isProperty(it)), ...new Set(texts.filter(isProperty))].join("\n");
}
