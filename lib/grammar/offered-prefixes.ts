import { prosePrefixes } from "../../scaffold/flavour/prose.ts";
import type { Hashrule, Hashrules } from "../style/hashrules.ts";

const COMPOUNDS = ["group", "peer", "has", "not", "in", "max"];

/** The prefixes for completion: the listed ones, those made from the project's own, and what is typed if it is one. */
export function offeredPrefixes(hashrules: Hashrules, typed: string): Hashrule[] {
  const listed = hashrules.offered();
  const compounds = listed.flatMap(({ name, at }) => (at ? COMPOUNDS.map((root) => `${root}-${name}`) : []));
  // `data-` takes any name, so half of one is no prefix worth offering.
  const isComplete = /[\]/]/.test(typed);
  const names = [...listed.map(({ name }) => name), ...compounds, ...prosePrefixes(), ...(isComplete ? [typed] : [])];
  return [...new Set(names)].flatMap((name) => hashrules.get(name) ?? []);
}
