import { undefinedToken, unknownProperty } from "../../diagnostics/catalogue/check.ts";
import { overriddenClass, unknownSymbol } from "../../diagnostics/catalogue/symbols.ts";
import { compareText } from "../../diagnostics/diagnostic.ts";
import { type Edit, isHint, type Problem } from "../../diagnostics/problem.ts";
import { Dictionary } from "../../diagnostics/suggest.ts";
import { once } from "../../once.ts";
import { isForeign } from "../index/occurrence.ts";
import type { ProjectIndex } from "../index/project-index.ts";
import { propertyNames } from "./unknown-names.ts";

/** Whether a code's replacement is one of several choices: a stronger loader, or the nearest token of a closed scale. */
const offersChoice = (code: string): boolean => code === overriddenClass.code || /^AL72/.test(code);

/**
 * Sets `isGuess` on the problems of a build whose replacement the author must confirm. A build offers the nearest name
 * however far it is, and does not spend time on whether another is as near.
 */
export function withGuessesMarked(problems: readonly Problem[], index: ProjectIndex): Problem[] {
  const { table, setup } = index.project.stages;
  const symbols = once(() => new Dictionary([...table.names({}), ...table.utilityNames(), ...table.componentNames()]));
  const hashrules = once(() => new Dictionary(setup.hashrules.offered().map(({ name }) => name)));
  const tokens = once(() => new Dictionary([...setup.tokens.keys()].map((name) => `---${name}`)));
  const properties = once(propertyNames);

  function rivalsFor({ code, at }: Problem, written: string, isPrefix: boolean): string[] {
    if (code === undefinedToken.code) return tokens().typosOf(written);
    if (code === unknownProperty.code) return properties().typosOf(written);
    if (code !== unknownSymbol.code) return [];
    const locals = written.includes("$") ? (index.project.files.get(at.path)?.locals.keys() ?? []) : [];
    return isPrefix
      ? hashrules().typosOf(written)
      : [symbols(), new Dictionary(locals)].flatMap((it) => it.typosOf(written));
  }

  function isSure(problem: Problem, replacement: string): boolean {
    if (offersChoice(problem.code)) return false;
    if (!problem.help?.startsWith("did you mean")) return true;
    const before = index.textOf(problem.at.path).slice(problem.at.start, problem.at.end).split(":");
    const after = replacement.split(":");
    return before.every((written, at) => {
      const meant = after[at] ?? "";
      // `backgroundColor` for `background-color`.
      if (written.replaceAll("-", "").toLowerCase() === meant.replaceAll("-", "").toLowerCase()) return true;
      const isTypo = new Dictionary([meant]).typosOf(written).length > 0;
      return isTypo && rivalsFor(problem, written, at < before.length - 1).every((it) => it === meant);
    });
  }

  return problems.map((problem) => {
    const { replacement, isGuess } = problem;
    return replacement === undefined || isGuess !== undefined || isSure(problem, replacement)
      ? problem
      : { ...problem, isGuess: true };
  });
}

/** Whether `--fix`, or with `withHints` `--fix-hints`, applies this replacement. */
export function isFixable(problem: Pick<Problem, "replacement" | "isGuess" | "severity">, withHints: boolean): boolean {
  return problem.replacement !== undefined && !problem.isGuess && (withHints || !isHint(problem));
}

/** The edits that mend some problems, by path and in order. Of two that overlap, the later waits for the next check. */
export function fixesFor(problems: readonly Problem[], withHints: boolean): Map<string, Edit[]> {
  const fixes = new Map<string, Edit[]>();
  const fixable = problems.filter((it) => isFixable(it, withHints) && it.at.path !== "" && !isForeign(it.at.path));
  for (const { at, replacement = "" } of fixable.sort(
    (a, b) => compareText(a.at.path, b.at.path) || a.at.start - b.at.start,
  )) {
    const edits = fixes.get(at.path) ?? [];
    const last = edits.at(-1);
    if (!last || (at.start >= last.end && at.start > last.start))
      edits.push({ start: at.start, end: at.end, text: replacement });
    fixes.set(at.path, edits);
  }
  return fixes;
}
