import { type DocumentSymbol, type FoldingRange, type SymbolInformation, SymbolKind } from "vscode-languageserver";
import { type NameKind, spell } from "../../analysis/index/occurrence.ts";
import { spanIn } from "../../analysis/index/recorder.ts";
import type { Place, Span } from "../../diagnostics/problem.ts";
import { plainBody } from "../../scan/body.ts";
import type { Body, Declaration } from "../../scan/types.ts";
import { cssPieces } from "../../style/css-pieces.ts";
import { bodiesOf } from "../../symbols/source-file.ts";
import { bestMatches } from "../completion/choices.ts";
import { type Documents, rangeIn, type View } from "../documents.ts";
import type { OpenProject } from "../open-project.ts";

const KINDS: Readonly<Record<NameKind, SymbolKind>> = {
  symbol: SymbolKind.Class,
  token: SymbolKind.Constant,
  hashrule: SymbolKind.Function,
};
const MOST_WORKSPACE_SYMBOLS = 1000;

/** From a declaration's name to the end of all that belongs to it. */
export function extentOf(declaration: Declaration): Span {
  const { at, template } = declaration;
  const ends = bodiesOf(declaration).map((body) =>
    body.start > at.end && body !== declaration.snippet ? body.end + 1 : body.end,
  );
  return { start: at.start, end: Math.max(at.end, template?.end ?? 0, ...ends) };
}

export function documentSymbols({ index, project, path, document }: View): DocumentSymbol[] {
  const declarations = new Map(project.files.get(path)?.scan.declarations.map((it) => [it.at.start, it]));
  const seen = new Set<string>();
  return index.occurrencesIn(path).flatMap((occurrence) => {
    const name =
      occurrence.kind === "symbol" ? occurrence.name : spell({ kind: occurrence.kind, name: occurrence.name });
    const declaration = declarations.get(occurrence.start);
    // A library's class is defined by each of its rules.
    if (occurrence.role !== "definition" || (seen.has(name) && !declaration)) return [];
    seen.add(name);
    return {
      name,
      detail: declaration?.description,
      kind: KINDS[occurrence.kind],
      range: rangeIn(document, declaration ? extentOf(declaration) : occurrence),
      selectionRange: rangeIn(document, occurrence),
    };
  });
}

export function workspaceSymbols(projects: OpenProject[], documents: Documents, query: string): SymbolInformation[] {
  const all = projects.flatMap((open) => {
    const locate = documents.locator(open);
    return definedIn(open).map((definition) => ({ ...definition, locate }));
  });
  const found = bestMatches(all, query, ({ name }) => name, MOST_WORKSPACE_SYMBOLS).map(
    ({ name, kind, at, locate }) => ({
      name,
      kind: KINDS[kind],
      containerName: at.path,
      location: locate(at),
    }),
  );
  // Nested projects can share files, so drop the duplicates.
  return [...new Map(found.map((it) => [JSON.stringify([it.name, it.location]), it])).values()];
}

function definedIn({ project: { files, setup, stages } }: OpenProject): { name: string; kind: NameKind; at: Place }[] {
  const declared = [...files.values()].flatMap(({ symbols }) => [...symbols.values()]);
  const symbols = [
    ...declared.filter(({ declaration }) => declaration.kind !== "unnamed"),
    ...stages.table.librarySymbols(),
  ];
  return [
    ...symbols.map(({ name, at }) => ({ name, at, kind: "symbol" as const })),
    ...[...setup.projectTokens.values()].map(({ name, at }) => ({ name: `---${name}`, at, kind: "token" as const })),
    ...setup.hashrules
      .offered()
      .flatMap(({ name, at }) => (at ? { name: `#{${name}}`, at, kind: "hashrule" as const } : [])),
  ].filter(({ at }) => at.path);
}

/** Null if there is nothing to fold, as an empty list would turn off the editor's own folding by indentation. */
export function foldingRanges({ project, path, text, document }: View): FoldingRange[] | null {
  const { declarations = [], previews = [] } = project.files.get(path)?.scan ?? {};
  const bodies = declarations.flatMap(bodiesOf);
  const sheet = project.isSetupPath(path) && /\.css$/i.test(path) ? [plainBody(text)] : [];
  const templates = [...declarations, ...previews].flatMap(({ template }) => template ?? []);
  const ranges = new Map<number, FoldingRange>();
  for (const span of [...bodies, ...templates, ...[...bodies, ...sheet].flatMap(blocksIn)]) {
    const { start, end } = rangeIn(document, span);
    // A closing delimiter that starts its line stays in sight.
    const endLine = end.line - Number(!text.slice(span.end - end.character, span.end).trim());
    if (endLine > start.line && !ranges.has(start.line)) ranges.set(start.line, { startLine: start.line, endLine });
  }
  return ranges.size ? [...ranges.values()].sort((a, b) => a.startLine - b.startLine) : null;
}

/** The inside of each pair of braces. */
function blocksIn(body: Body): Span[] {
  const open: number[] = [];
  return [...cssPieces(body.text)].flatMap(({ start, masked, closer }) => {
    const at = body.text.indexOf(closer, start + masked.length);
    if (closer === "{") open.push(at + 1);
    const from = closer === "}" ? open.pop() : undefined;
    return from === undefined ? [] : spanIn(body, from, at);
  });
}
