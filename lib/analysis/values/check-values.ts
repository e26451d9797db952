import { invalidQuery, invalidValue } from "../../diagnostics/catalogue/mistakes.ts";
import type { Place, Problem, Span } from "../../diagnostics/problem.ts";
import { atRuleName, type Condition, type Property, propertiesOf } from "../../style/nodes.ts";
import { LIBRARY_FOLDER } from "../../symbols/library.ts";
import type { Style } from "../../symbols/types.ts";
import { holdsProperties } from "../check/unknown-names.ts";
import { isForeign } from "../index/occurrence.ts";
import type { ProjectIndex } from "../index/project-index.ts";
import { faultsInValue } from "./declarations.ts";
import { findInSource, problemFor } from "./fault.ts";
import { faultsInQuery } from "./queries.ts";
import { selectorSlips } from "./selectors.ts";

/** Whether the author of the project wrote this, and not the flavour or a package. */
export const isOwn = ({ path }: Place): boolean => path !== "" && !isForeign(path);

/** Where a piece of a property's value is written. */
export function placeInValue(property: Property, span: Span, index: ProjectIndex): Place | undefined {
  const source = index.textOf(property.path);
  const afterName = { ...property, start: source.indexOf(":", property.start) + 1 };
  return findInSource(property.value, span, afterName, source);
}

/** The invalid values and queries in some styles. */
export function valueProblems(styles: readonly Style[], index: ProjectIndex): Problem[] {
  const parts = styles.flatMap(({ rules, topLevel }) => [...rules, ...topLevel]);
  // Under `@supports`, the author has asked the browser already.
  const unguarded = parts.filter(({ conditions }) => !conditions.some(({ text }) => atRuleName(text) === "supports"));
  const properties = new Set(unguarded.filter(holdsProperties).flatMap(propertiesOf).filter(isOwn));
  const conditions = new Set(parts.flatMap((part) => part.conditions).filter(({ at }) => isOwn(at)));
  const fallbacks = new Set(unguarded.flatMap((part) => (part.kind === "rule" ? repeated(part.properties) : [])));
  const inValues = [...properties].flatMap((property) => {
    const faults = faultsInValue(property.name, property.value);
    const sure = fallbacks.has(property) ? faults.filter((it) => it.replacement && !it.isGuess) : faults;
    return sure.map((fault) => problemFor(invalidValue, fault, placeInValue(property, fault, index), property));
  });
  const declared = styles.filter(({ symbol }) => "declaration" in symbol);
  return [
    // A library is often someone else's stylesheet, where only what is sure deserves a word.
    ...inValues.filter(({ severity, at }) => severity !== "hint" || !at.path.startsWith(`${LIBRARY_FOLDER}/`)),
    ...[...conditions].flatMap((condition) => queryProblems(condition, index)),
    ...declared.flatMap(({ rules }) => selectorSlips(rules, index)).filter(({ at }) => isOwn(at)),
  ];
}

/** The invalid queries in the project's own hashrules. */
export function hashruleProblems(index: ProjectIndex): Problem[] {
  return index.project.setup.hashrules.offered().flatMap(({ text, at }) =>
    // A hashrule's place is its key, which its text follows.
    at ? queryProblems({ text, at: { ...at, start: at.end, end: index.textOf(at.path).length } }, index) : [],
  );
}

/** A property that a rule sets twice has a value for some other browser. */
function repeated(properties: readonly Property[]): Property[] {
  const counts = new Map<string, number>();
  for (const { name } of properties) counts.set(name, (counts.get(name) ?? 0) + 1);
  return properties.filter(({ name }) => counts.get(name) !== 1);
}

function queryProblems({ text, at }: Condition, index: ProjectIndex): Problem[] {
  return faultsInQuery(text).flatMap((fault) => {
    const found = findInSource(text, fault, at, index.textOf(at.path));
    // A hashrule's query is reported once, where the hashrule is defined.
    return found ? problemFor(invalidQuery, fault, found, at) : [];
  });
}
