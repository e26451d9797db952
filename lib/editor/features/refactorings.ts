import { type CodeAction, CodeActionKind, type Range, ResponseError } from "vscode-languageserver";
import { ClassLists, isSameList } from "../../analysis/refactor/class-list.ts";
import { planExtract, sameLists } from "../../analysis/refactor/extract.ts";
import { appliedBy, planInline } from "../../analysis/refactor/inline.ts";
import { Refusal } from "../../analysis/refactor/refusal.ts";
import type { Tag } from "../../scan/types.ts";
import type { DeclaredSymbol } from "../../symbols/types.ts";
import type { View } from "../documents.ts";
import { refusalIn, workspaceEdit } from "./edits.ts";
import { nameAt } from "./hover.ts";

export const REFACTOR_KINDS = [CodeActionKind.RefactorExtract, CodeActionKind.RefactorInline];

/** What an action carries until the editor asks for its edits. One without a name inlines. */
export interface Refactoring {
  uri: string;
  version: number;
  offset: number;
  name?: string;
  all?: boolean;
}

/** The actions at the cursor, without their edits: trying those on a copy of the project is too slow for each move. */
export function refactorings(view: View, range: Range, only?: readonly string[]): CodeAction[] {
  const { uri, version } = view.document;
  const offset = view.document.offsetAt(range.start);
  const isWanted = (kind: string): boolean => only?.some((it) => `${kind}.`.startsWith(`${it}.`)) ?? true;
  const actions: CodeAction[] = [];
  const add = (kind: string, title: string, more: Pick<Refactoring, "name" | "all">): unknown =>
    actions.push({ title, kind, data: { uri, version, offset, ...more } satisfies Refactoring });
  if (isWanted(CodeActionKind.RefactorExtract))
    for (const { title, ...more } of extractions(view, offset)) add(CodeActionKind.RefactorExtract, title, more);
  const symbol = isWanted(CodeActionKind.RefactorInline) && inlinableAt(view, offset);
  if (symbol) add(CodeActionKind.RefactorInline, `Inline ${symbol.name}`, {});
  return actions;
}

/** Gives an action its edits, or throws the reason why it cannot have any. */
export function resolveRefactoring(view: View, action: CodeAction, warn: (message: string) => void): CodeAction {
  const { version, offset, name, all } = action.data as Refactoring;
  try {
    const subject = version === view.document.version && (name ? tagAt(view, offset) : inlinableAt(view, offset));
    if (!subject) throw new Refusal("The file changed meanwhile. Try again.");
    const extraction = "attributes" in subject && planExtract(view.index, view.path, subject, name ?? "", all);
    const plan = extraction || planInline(view.index, subject as DeclaredSymbol);
    for (const caution of plan.cautions) warn(caution);
    for (const { at, reason } of extraction && all ? extraction.kept.slice(0, 3) : [])
      warn(`${at.path}:${view.locate(at).range.start.line + 1} keeps its list: ${reason}`);
    return { ...action, edit: workspaceEdit(view, plan.edits) };
  } catch (error) {
    throw error instanceof Refusal ? refusalIn(view, error.message, error.at) : error;
  }
}

/** For an editor that cannot ask for edits later. It gets them only where it asks for refactorings by their kind. */
export function resolvedRefactorings(view: View, range: Range, only: readonly string[] = []): CodeAction[] {
  return refactorings(view, range, only).map((action) => {
    const cautions: string[] = [];
    try {
      const resolved = resolveRefactoring(view, action, (it) => cautions.push(it));
      return { ...resolved, title: [action.title, ...cautions].join(". ") };
    } catch (error) {
      if (!(error instanceof ResponseError)) throw error;
      return { ...action, disabled: { reason: error.message } };
    }
  });
}

function tagAt({ project, path }: View, offset: number): Tag | undefined {
  return project.tagsOf(path).findLast(({ start, end }) => start <= offset && offset < end);
}

function extractions(view: View, offset: number): { title: string; name: string; all: boolean }[] {
  const { project, index, path } = view;
  const file = project.files.get(path);
  if (!file) return [];
  const lists = new ClassLists(project);
  const own = lists
    .in(file)
    .find(({ words }) => words.length > 1 && (words[0]?.start ?? 0) <= offset && offset <= (words.at(-1)?.end ?? 0));
  const tag = own && tagAt(view, offset);
  if (!own || !tag) return [];
  const same = sameLists(project, lists, own.words[0]?.load.symbol.name ?? "", (it) => isSameList(it, own));
  return [
    { scope: "local", sign: "$", count: same.filter((it) => it.file === file).length },
    { scope: "global", sign: "$$", count: same.length },
  ].flatMap(({ scope, sign, count }) => {
    // The protocol cannot ask for a name, so the tag's stands in until the author renames it.
    const stem = sign + tag.name.toLowerCase().replace(/[^\p{L}\p{N}-]/gu, "-");
    let name = stem;
    for (let number = 2; index.occurrencesNamed("symbol", name).length; number++) name = `${stem}-${number}`;
    const title = `Extract the ${scope} ${name}`;
    const forAll = { title: `${title} for all ${count} tags with this list`, name, all: true };
    return [{ title, name, all: false }, ...(count > 1 ? [forAll] : [])];
  });
}

function inlinableAt(view: View, offset: number): DeclaredSymbol | undefined {
  const occurrence = nameAt(view, offset);
  const target = occurrence && view.index.targetOf(occurrence);
  if (target?.kind !== "local" && target?.kind !== "global") return undefined;
  try {
    return appliedBy(target) && target;
  } catch (error) {
    if (error instanceof Refusal) return undefined;
    throw error;
  }
}
