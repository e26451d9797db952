import {
  type FormattingOptions,
  LSPErrorCodes,
  type Range,
  ResponseError,
  type TextEdit,
  type WorkspaceEdit,
} from "vscode-languageserver";
import { formatFile } from "../../analysis/refactor/format.ts";
import { planRename } from "../../analysis/refactor/rename.ts";
import type { Edit, Place } from "../../diagnostics/problem.ts";
import { rangeIn, type View } from "../documents.ts";
import { nameAt } from "./hover.ts";

/** With a range, only the edits that lie in it. */
export function format(
  { project, path, document }: View,
  { insertSpaces, tabSize }: FormattingOptions,
  range?: Range,
): TextEdit[] {
  const from = range ? document.offsetAt(range.start) : 0;
  const to = range ? document.offsetAt(range.end) : Number.POSITIVE_INFINITY;
  return formatFile(project, path, insertSpaces ? " ".repeat(tabSize) : "\t")
    .filter(({ start, end }) => from <= start && end <= to)
    .map((edit) => ({ range: rangeIn(document, edit), newText: edit.text }));
}

export function prepareRename(view: View, offset: number): { range: Range; placeholder: string } | null {
  const occurrence = nameAt(view, offset);
  const target = occurrence && view.index.targetOf(occurrence);
  if (!occurrence || !target) return null;
  if (target.kind === "utility" || target.kind === "component")
    throw refusal(`${target.name} is built in, so it cannot be renamed.`);
  const placeholder = target.kind === "token" ? `---${target.name}` : target.name;
  return { range: rangeIn(view.document, occurrence), placeholder };
}

export function rename(
  view: View,
  offset: number,
  newName: string,
  warn: (message: string) => void,
): WorkspaceEdit | null {
  const occurrence = nameAt(view, offset);
  const target = occurrence && view.index.targetOf(occurrence);
  if (!target) return null;
  const plan = planRename(view.index, target, newName.trim());
  if (plan.kind === "refusal") throw refusalIn(view, plan.reason, plan.at);
  for (const caution of plan.cautions) warn(caution);
  return workspaceEdit(view, plan.edits);
}

export function workspaceEdit(view: View, byPath: ReadonlyMap<string, readonly Edit[]>): WorkspaceEdit {
  const changes: Record<string, TextEdit[]> = {};
  for (const [path, edits] of byPath) {
    for (const { start, end, text } of edits) {
      const { uri, range } = view.locate({ path, start, end });
      changes[uri] ??= [];
      changes[uri].push({ range, newText: text });
    }
  }
  return { changes };
}

export function refusalIn(view: View, reason: string, at: Place | undefined): ResponseError {
  return refusal(at?.path ? `${reason} (${at.path}:${view.locate(at).range.start.line + 1})` : reason);
}

function refusal(message: string): ResponseError {
  return new ResponseError(LSPErrorCodes.RequestFailed, message);
}
