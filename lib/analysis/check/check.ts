import { idleSilencer } from "../../diagnostics/catalogue/check.ts";
import { beatenClass, lowContrast } from "../../diagnostics/catalogue/pages.ts";
import type { Problem } from "../../diagnostics/problem.ts";
import { mentionResolver } from "../../emit/class-forms.ts";
import { printCss } from "../../emit/print/printer.ts";
import { silencedAmong, silencersIn } from "../../project/silence.ts";
import type { Stages } from "../../project/stages.ts";
import type { Workspace } from "../../project/workspace.ts";
import { HASHRULES_PATH } from "../../setup/setup.ts";
import { BODY_ROOT, enterWrapper } from "../../style/context.ts";
import { Trace } from "../../symbols/trace.ts";
import type { SourceFile, Style } from "../../symbols/types.ts";
import { isForeign } from "../index/occurrence.ts";
import type { ProjectIndex } from "../index/project-index.ts";
import { setupSymbols } from "../index/setup-occurrences.ts";
import { clashingNames } from "./clashes.ts";
import { droppedByInsertions } from "./dropped.ts";
import { withGuessesMarked } from "./fixes.ts";
import { mistakesIn } from "./mistakes.ts";
import { strayValues } from "./stray-values.ts";
import { stringProblems } from "./strings.ts";
import { undefinedTokens, unknownProperties } from "./unknown-names.ts";
import { unusedDefinitions } from "./unused.ts";

/**
 * The problems that a build does not report: errors in unused styles, unused or unknown names, and other mistakes.
 * Pass the result to `Project.diagnostics`, which adds the build's problems, drops repeats and applies the silencing
 * comments. `more` are problems that the caller found itself: a comment that silences one is not unused.
 */
export function checkProject(index: ProjectIndex, more: readonly Problem[] = []): Problem[] {
  return checkFiles(index, [...new Set([...index.paths(), ...index.project.sourcePaths()])], more);
}

/** All that `check` and the editor show: a build's problems, the caller's own, and those of `checkProject`. */
export function allProblems(workspace: Workspace, index: ProjectIndex, more: readonly Problem[] = []): Problem[] {
  const known = [...workspace.problems(), ...more];
  return withGuessesMarked([...workspace.project.problems(), ...known, ...checkProject(index, known)], index);
}

/** The same as `checkProject` for one source or setup file. */
export function checkFile(index: ProjectIndex, path: string): Problem[] {
  return checkFiles(index, [path], []).filter(({ at }) => at.path === path);
}

function checkFiles(index: ProjectIndex, all: readonly string[], more: readonly Problem[]): Problem[] {
  const { project } = index;
  const paths = all.filter((path) => !isForeign(path));
  const files = paths.flatMap((path) => project.files.get(path) ?? []);
  const symbols = files.flatMap((file) => [...file.symbols.values()]);
  const styles = [...symbols.map((it) => project.stages.styles.of(it)), ...setupStyles(project.stages, paths)];
  const problems = [
    ...styles.flatMap(({ trace }) => trace.problems),
    ...printingProblems(styles, project.stages),
    ...files.flatMap((file) => templateProblems(file, project.stages)),
    ...files.flatMap((file) => [...droppedByInsertions(file, project), ...strayValues(file, project)]),
    ...(paths.includes(HASHRULES_PATH) ? conditionProblems(project.stages) : []),
    ...unknownProperties(styles, index),
    ...undefinedTokens(paths, index),
    ...unusedDefinitions(paths, index),
    ...mistakesIn(paths, styles, index),
    ...stringProblems(paths, project),
    ...clashingNames(paths, project),
  ];
  return [...problems, ...unusedSilencers(paths, index, [...problems, ...more])];
}

function setupStyles(stages: Stages, paths: readonly string[]): Style[] {
  const wanted = new Set(paths.filter((path) => stages.setup.texts.has(path)));
  // Global stylesheets are always checked, as a wanted file may be one that they import.
  const symbols = wanted.size
    ? setupSymbols(stages).filter(({ kind, at }) => kind === "sheet" || wanted.has(at.path))
    : [];
  return symbols.map((symbol) => stages.styles.of(symbol));
}

/** What Lightning CSS finds wrong. A build prints only the styles in use, so it never sees the others. */
function printingProblems(styles: readonly Style[], { printing }: Stages): Problem[] {
  const parts = styles.flatMap(({ rules, topLevel }) => [...rules, ...topLevel]).map(mentionResolver([]));
  const items = parts.map((part) => ({ part, self: ".a" }));
  return printCss(items, (path) => path, printing).problems;
}

function templateProblems(file: SourceFile, { linker }: Stages): Problem[] {
  const named = [...file.symbols.values()].flatMap((symbol) => linker.template(symbol) ?? []);
  const previews = file.scan.previews.map(({ template }) => linker.link(file, template));
  return [...named, ...previews]
    .flatMap(({ trace, loads }) => [trace, ...loads.map((it) => it.trace)])
    .flatMap((it) => it.problems);
}

function conditionProblems({ setup: { hashrules } }: Stages): Problem[] {
  const trace = new Trace();
  for (const { name, at } of hashrules.offered())
    if (at) for (const it of hashrules.wrappersFor([name])) enterWrapper(BODY_ROOT, it, at, hashrules, trace.report);
  return trace.problems;
}

function unusedSilencers(paths: readonly string[], { project }: ProjectIndex, found: Problem[]): Problem[] {
  const source = { lines: project.lines(), tagsOf: (path: string) => project.tagsOf(path) };
  // In Markdown, a silencing comment may be only an example for the reader.
  const silencers = paths
    .filter((path) => !/\.(?:mdx?|markdown)$/i.test(path))
    .flatMap((it) => silencersIn(it, source))
    // The editor does not look for these in every page.
    .filter(({ code }) => code !== beatenClass.code && code !== lowContrast.code);
  const problems = silencers.length ? [...project.problems(), ...found] : [];
  const silencedBy = silencedAmong(problems);
  return silencers.filter((it) => !silencedBy(it).length).map((it) => idleSilencer(it, it.code));
}
