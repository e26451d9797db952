import type { Problem } from "../diagnostics/problem.ts";
import { matchesAt } from "../scan/reading.ts";
import { markupsOf } from "../symbols/source-file.ts";
import type { SourceFile } from "../symbols/types.ts";
import type { LoadedWord } from "./class-edits.ts";

// A class that overrides another does so for good only if nothing takes it off again.

/** A class that has no effect while any of its `winners`, such as `~hidden`, is on the tag. */
export interface Overridden extends Problem {
  winners: string[];
}

/** Tried at a word. It is in a key of a binding's object, `{ '~hidden': !open }`, or follows `class:` or `[class.`. */
const TOGGLED = /(?<=[{,]\s*["'`][^"'`]{0,500})[^"'`]{0,500}["'`]\s*:|(?<=class[:.])/y;
/** Tried at an escaped load. It is given to `add(` or `addClass(`, or assigned to `className`. */
const ONLY_ADDED = /(?<=(?:\badd(?:Class)?\(|\bclassName\s*\+?=)\s*["'`][^"'`]{0,500})/y;

/** Whether a binding on the same tag can take a load off. Vue only ever adds to the plain `class`. */
export function isToggledOnTag({ load }: LoadedWord, list: readonly LoadedWord[], { path, text }: SourceFile): boolean {
  const toggles = (it: LoadedWord): boolean =>
    it.load === load && it.source.conditional && matchesAt(TOGGLED, text, it.start);
  return list.some(toggles) && !/\.vue$/i.test(path);
}

export function mayRemoveClasses(file: SourceFile): boolean {
  return file.scan.classLookups.length > 0 || markupsOf(file).some(({ escapedLoads }) => escapedLoads.length);
}

/** Drops each report of an overridden class whose winners a script may all take off. */
export function withoutToggled(problems: Problem[], files: Iterable<SourceFile>): Problem[] {
  const isOverridden = (problem: Problem): problem is Overridden => "winners" in problem;
  if (!problems.some(isOverridden)) return problems;
  const removed = new Set([...files].flatMap(removedIn));
  return problems.filter((it) => !isOverridden(it) || !it.winners.every((word) => removed.has(word)));
}

function removedIn(file: SourceFile): string[] {
  const { text, scan } = file;
  // What becomes of `\~hidden` is not followed, as it may stand in any language.
  const escaped = markupsOf(file).flatMap(({ escapedLoads }) => escapedLoads);
  return [
    ...scan.classLookups.filter(({ use }) => use !== "find").map(({ start, end }) => text.slice(start, end)),
    ...escaped.filter(({ start }) => !matchesAt(ONLY_ADDED, text, start)).map(({ word }) => word),
  ];
}
