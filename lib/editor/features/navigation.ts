import { type DocumentHighlight, DocumentHighlightKind, type Location } from "vscode-languageserver";
import { isNamedTarget, type Occurrence, type Target } from "../../analysis/index/occurrence.ts";
import { rangeIn, type View } from "../documents.ts";
import { nameAt } from "./hover.ts";

const isDefinition = ({ role }: Occurrence): boolean => role === "definition";

function targetAt(view: View, offset: number): Target | undefined {
  const occurrence = nameAt(view, offset);
  return occurrence && view.index.targetOf(occurrence);
}

export function definitions(view: View, offset: number): Location[] {
  const { index, locate } = view;
  const target = targetAt(view, offset);
  if (!target) return [];
  if (isNamedTarget(target)) {
    const inFile = target.kind === "token" ? view.project.setup.tokenFile?.tokens.get(target.name)?.at : undefined;
    return [...(inFile ? [inFile] : []), ...index.occurrencesOf(target).filter(isDefinition)].map(locate);
  }
  // A symbol is defined only in its own file, so the others need not be indexed.
  const own = index.occurrencesIn(target.at.path).filter((it) => isDefinition(it) && index.targetOf(it) === target);
  return (own.length > 0 || !target.at.path ? own : [target.at]).map(locate);
}

export function references(view: View, offset: number, withDefinitions: boolean): Location[] {
  const target = targetAt(view, offset);
  const all = target ? view.index.occurrencesOf(target) : [];
  return all.filter((it) => withDefinitions || !isDefinition(it)).map(view.locate);
}

/** Null if the cursor is not on an Alchira name, so that the editor asks the host language's server instead. */
export function highlights(view: View, offset: number): DocumentHighlight[] | null {
  const current = nameAt(view, offset);
  if (!current) return null;
  return view.index
    .occurrencesIn(view.path)
    .filter(({ kind, name }) => kind === current.kind && name === current.name)
    .map((it) => ({
      range: rangeIn(view.document, it),
      kind: isDefinition(it) ? DocumentHighlightKind.Write : DocumentHighlightKind.Read,
    }));
}
