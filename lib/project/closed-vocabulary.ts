import { arbitraryValue, unknownSymbol } from "../diagnostics/catalogue/symbols.ts";
import { utilityOffScale } from "../diagnostics/catalogue/vocabulary.ts";
import { compareText } from "../diagnostics/diagnostic.ts";
import { type Place, type Problem, placeIn } from "../diagnostics/problem.ts";
import { isLoader } from "../scan/language/symbol-name.ts";
import { readingOf } from "../setup/entries.ts";
import type { Setup } from "../setup/setup.ts";
import { readThemes } from "../setup/theme-config.ts";
import type { SymbolTable } from "../symbols/table.ts";
import { Scales } from "../vocabulary/scales.ts";
import { readSource, type Source } from "../vocabulary/sources.ts";
import { Vocabulary } from "../vocabulary/vocabulary.ts";
import type { Project } from "./project.ts";

/** Nothing for an open vocabulary. */
export function vocabularyFor({ config, tokens, projectTokens }: Setup, table: SymbolTable): Vocabulary | undefined {
  if (config.value.vocabulary !== "closed") return undefined;
  // The set-up has reported the themes' faults.
  const themed = readThemes(config, () => {}).all.flatMap(({ own }) => [...own.keys()]);
  return new Vocabulary(new Scales(tokens, [...projectTokens.keys()], themed), table);
}

/** Adds what a closed vocabulary refuses. An unknown name that it refuses needs no warning beside the error. */
export function withRefusals(problems: readonly Problem[], project: Project, vocabulary: Vocabulary): Problem[] {
  const { config, texts, entries } = project.setup;
  const refusals = vocabulary.problems({
    sources: sourcesOf(project),
    sheets: [...texts].flatMap(([path, text]) => (text && /\.css$/i.test(path) ? [[path, text] as const] : [])),
    styles: entries.flatMap((entry) => [...project.bundle(entry).reached.styles]),
    safelist: (config.value.safelist ?? []).flatMap((item, index) =>
      (item.match(/\S+/g) ?? []).map(
        (token) => [token.slice(Number(isLoader(token[0]))), config.placeOf("safelist", index)] as const,
      ),
    ),
  });
  const endOf = ({ at }: Problem): string => `${at.end} ${at.path}`;
  const refused = new Set(refusals.filter(({ code }) => code === utilityOffScale.code).map(endOf));
  const isUnknown = ({ code }: Problem): boolean => code === unknownSymbol.code || code === arbitraryValue.code;
  return [...problems.filter((it) => !isUnknown(it) || !refused.has(endOf(it))), ...refusals];
}

/** Every `<unsafe>` tag and `unsafe` comment that has its reason, in order, under either vocabulary. */
export function unsafePlaces(project: Project): { at: Place; reason: string }[] {
  return sourcesOf(project)
    .filter(({ text }) => /unsafe/i.test(text))
    .flatMap((source) => readSource(source).unsafe.map(({ at, reason }) => ({ at: placeIn(source.path, at), reason })))
    .filter(({ reason }) => reason);
}

/** By path, so that nothing depends on the order of edits. */
function sourcesOf(project: Project): Source[] {
  return project
    .sourcePaths()
    .sort(compareText)
    .flatMap((path) => {
      const host = readingOf(project.setup.entries, path)?.host;
      return host ? [{ path, host, text: project.textOf(path) ?? "", file: project.files.get(path) }] : [];
    });
}
