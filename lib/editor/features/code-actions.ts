import {
  type CodeAction,
  CodeActionKind,
  type Diagnostic,
  type Position,
  type Range,
  type TextEdit,
} from "vscode-languageserver";
import { isFixable } from "../../analysis/check/fixes.ts";
import type { Finding } from "../../diagnostics/diagnostic.ts";

/** A finding that has a replacement. */
export interface Fix {
  title: string;
  finding: Finding;
  diagnostic: Diagnostic;
  edit: TextEdit;
}

/** What `check --fix` and `--fix-hints` do. The second is no kind of `source.fixAll`, which editors run on save. */
const WHOLE_FILE = [
  { kind: `${CodeActionKind.SourceFixAll}.alchira`, title: "Fix all Alchira problems in this file", withHints: false },
  {
    kind: `${CodeActionKind.Source}.fixHints.alchira`,
    title: "Fix all Alchira problems and hints in this file",
    withHints: true,
  },
];

export const ACTION_KINDS = [CodeActionKind.QuickFix, ...WHOLE_FILE.map(({ kind }) => kind)];

/** The actions for a range of a file that has these fixes, in source order. `only` are the kinds that were asked for. */
export function codeActions(uri: string, fixes: readonly Fix[], within: Range, only?: readonly string[]): CodeAction[] {
  const action = (title: string, kind: string, chosen: readonly Fix[]): CodeAction => ({
    title,
    kind,
    diagnostics: chosen.map(({ diagnostic }) => diagnostic),
    edit: { changes: { [uri]: chosen.map(({ edit }) => edit) } },
  });
  const isWanted = (kind: string): boolean => only?.some((it) => `${kind}.`.startsWith(`${it}.`)) ?? true;
  const here = fixes.filter(
    ({ edit: { range } }) => !isBefore(range.end, within.start) && !isBefore(within.end, range.start),
  );
  const quick = isWanted(CodeActionKind.QuickFix) ? here : [];

  const wholeFile = WHOLE_FILE.flatMap(({ kind, title, withHints }) => {
    const chosen = withoutOverlaps(fixes.filter(({ finding }) => isFixable(finding, withHints)));
    if (withHints && !chosen.some(({ finding }) => finding.severity === "hint") && !only?.includes(kind)) return [];
    // Beside a quick fix, it is offered in the same menu.
    if (chosen.length > 1 && quick.some((it) => chosen.includes(it)))
      return action(title, CodeActionKind.QuickFix, chosen);
    return isWanted(kind) && chosen.length > (only ? 0 : 1) ? action(title, kind, chosen) : [];
  });
  const single = quick.map((fix) => ({ ...action(fix.title, CodeActionKind.QuickFix, [fix]), isPreferred: true }));
  return [...single, ...wholeFile];
}

function withoutOverlaps(fixes: readonly Fix[]): Fix[] {
  const kept: Fix[] = [];
  for (const fix of fixes) {
    const last = kept.at(-1);
    if (!last || !isBefore(fix.edit.range.start, last.edit.range.end)) kept.push(fix);
  }
  return kept;
}

function isBefore(a: Position, b: Position): boolean {
  return (a.line - b.line || a.character - b.character) < 0;
}
