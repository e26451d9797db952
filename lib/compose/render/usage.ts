import type { Usage } from "../../link/linked.ts";
import type { Load } from "../../link/loads.ts";
import type { Dependency, StyleSymbol } from "../../symbols/types.ts";

/** What some usages ask for between them, each thing once. */
export function joinUsages(usages: Iterable<Usage>): Required<Usage> {
  const loads = new Set<Load>();
  const tokens = new Set<string>();
  const dependencies = new Map<StyleSymbol | Dependency, Dependency>();
  let hasSureWrittenLoad = false;
  for (const usage of usages) {
    for (const load of usage.loads) loads.add(load);
    for (const token of usage.tokens) tokens.add(token);
    for (const it of usage.dependencies) dependencies.set(it.how === "apply" ? it.symbol : it, it);
    hasSureWrittenLoad ||= usage.hasSureWrittenLoad === true;
  }
  return { loads: [...loads], dependencies: [...dependencies.values()], tokens: [...tokens], hasSureWrittenLoad };
}

/** The placeholders among some edits or pieces. */
export function placeholdersIn<Found>(all: readonly { placeholder?: Found }[]): Found[] {
  const found: Found[] = [];
  for (const { placeholder } of all) if (placeholder) found.push(placeholder);
  return found;
}
