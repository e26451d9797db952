import { faultyBrackets, unknownSymbol } from "../diagnostics/catalogue/symbols.ts";
import { utilityOffScale } from "../diagnostics/catalogue/vocabulary.ts";
import { compareText } from "../diagnostics/diagnostic.ts";
import { type Place, type Problem, placeIn } from "../diagnostics/problem.ts";
import { isLoader } from "../scan/language/symbol-name.ts";
import { type Entry, readingOf } from "../setup/entries.ts";
import type { Setup } from "../setup/setup.ts";
import type { SourceFile } from "../symbols/types.ts";
import { readSource, type Source } from "../vocabulary/sources.ts";
import type { Vocabulary } from "../vocabulary/vocabulary.ts";
import type { Bundle } from "./bundle.ts";

/** The part of a `Project` that the check reads. */
interface CheckedProject {
  readonly setup: Setup;
  readonly files: ReadonlyMap<string, SourceFile>;
  sourcePaths(): string[];
  textOf(path: string): string | undefined;
  bundle(entry: Entry): Bundle;
}

/** Adds what a closed vocabulary refuses. An unknown name that it refuses needs no warning beside the error. */
export function withRefusals(problems: readonly Problem[], project: CheckedProject, vocabulary: Vocabulary): Problem[] {
  const { config, texts, entries } = project.setup;
  const refusals = vocabulary.problems({
    sources: sourcesOf(project),
    sheets: [...texts].flatMap(([path, text]) => (text && /\.css$/i.test(path) ? [[path, text] as const] : [])),
    styles: entries.map((entry) => project.bundle(entry).used).flatMap((used) => [...(used.sure ?? used).styles]),
    safelist: (config.value.safelist ?? []).flatMap((item, index) =>
      (item.match(/\S+/g) ?? []).map(
        (word) => [word.slice(Number(isLoader(word[0]))), config.placeOf("safelist", index)] as const,
      ),
    ),
  });
  const endOf = ({ at }: Problem): string => `${at.end} ${at.path}`;
  const refused = new Set(refusals.filter(({ code }) => code === utilityOffScale.code).map(endOf));
  const isUnknown = ({ code }: Problem): boolean => code === unknownSymbol.code || code === faultyBrackets.code;
  return [...problems.filter((it) => !isUnknown(it) || !refused.has(endOf(it))), ...refusals];
}

/** Every `<unsafe>` tag and `unsafe` comment that has its reason, in order, under either vocabulary. */
export function unsafePlaces(project: CheckedProject): { at: Place; reason: string }[] {
  return sourcesOf(project)
    .filter(({ text }) => /unsafe/i.test(text))
    .flatMap((source) => readSource(source).unsafe.map(({ at, reason }) => ({ at: placeIn(source.path, at), reason })))
    .filter(({ reason }) => reason);
}

/** By path, so that nothing depends on the order of edits. */
function sourcesOf(project: CheckedProject): Source[] {
  return project
    .sourcePaths()
    .sort(compareText)
    .flatMap((path) => {
      const host = readingOf(project.setup.entries, path)?.host;
      return host && host.kind !== "strings"
        ? [{ path, host, text: project.textOf(path) ?? "", file: project.files.get(path) }]
        : [];
    });
}
