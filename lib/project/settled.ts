import { rewritingNeeded } from "../link/css-only.ts";
import { mayRemoveClasses } from "../link/toggled-classes.ts";
import { ANY_GLOBAL } from "../symbols/trace.ts";
import type { SourceFile } from "../symbols/types.ts";
import type { Stages } from "./stages.ts";

/** Whether a file's output is final, and its contribution is all else that a build needs of it. */
export function isSettled(file: SourceFile, stages: Stages, knowsGlobals: boolean): boolean {
  const { scan } = file;
  // Each of these is asked about once all sources are known.
  if (scan.problems.length || scan.declaresOnly || scan.mergeImports.length || mayRemoveClasses(file)) return false;
  const linked = stages.linker.file(file);
  const { trace, placeholders, composed } = linked;
  // A file depends on every global if it has a problem, or loads a style that has one.
  const mayChange = knowsGlobals ? [...trace.globals].includes(ANY_GLOBAL) : trace.canGoStale;
  if (mayChange || placeholders.length || composed) return false;
  if (stages.setup.options.cssOnly && rewritingNeeded(file, linked).length) return false;
  return !stages.contributions.of(file).needsSymbols;
}
