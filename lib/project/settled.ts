import { printLocalRuns } from "../emit/print/local-sections.ts";
import { rewritingNeeded } from "../link/css-only.ts";
import { mayRemoveClasses } from "../link/toggled-classes.ts";
import type { SourceFile } from "../symbols/types.ts";
import type { Contribution } from "./contributions.ts";
import type { Stages } from "./stages.ts";

/** Even this makes a result stale if it has a problem, or loads a style that has one. */
const NO_CHANGE: ReadonlySet<string> = new Set();

/**
 * A file's contribution with its locals printed, if its output is final and a build needs nothing else of it. Until the
 * caller `knowsGlobals`, a file that is still to come may change what looked for one.
 */
export function settle(file: SourceFile, stages: Stages, knowsGlobals: boolean): Contribution | undefined {
  const { scan } = file;
  // Each of these is asked about once all sources are known.
  if (scan.problems.length || scan.declaresOnly || scan.mergeImports.length || mayRemoveClasses(scan)) return undefined;
  const linked = stages.linker.file(file);
  const { trace, placeholders, composed } = linked;
  if ((knowsGlobals ? trace.isStale(NO_CHANGE) : trace.canGoStale) || placeholders.length || composed) return undefined;
  if (stages.setup.options.cssOnly && rewritingNeeded(file, linked).length) return undefined;

  const contribution = stages.contributions.of(file);
  printLocalRuns(contribution.runs, stages.printing);
  const isSound = contribution.runs.every(({ section }) => !section?.problems.length);
  return isSound && !contribution.sharesSymbols ? contribution : undefined;
}
