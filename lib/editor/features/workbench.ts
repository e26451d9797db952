import { isNamedTarget } from "../../analysis/index/occurrence.ts";
import type { Span } from "../../diagnostics/problem.ts";
import { below, isWithin, under } from "../../files/paths.ts";
import { hostFor } from "../../scan/hosts/hosts.ts";
import { canonicalName } from "../../scan/language/symbol-name.ts";
import type { Markup } from "../../scan/types.ts";
import { appendedPath, isMirrored, outputPath, stylesheetPath } from "../../setup/entries.ts";
import { Trace } from "../../symbols/trace.ts";
import type { DeclaredSymbol, StyleSymbol } from "../../symbols/types.ts";
import { tagAround } from "../completion/open-tag.ts";
import { namesIn, scopeOf } from "../completion/symbols.ts";
import type { View } from "../documents.ts";
import type { OpenProject } from "../open-project.ts";
import type { Focus, TemplateChoice } from "../requests.ts";
import { nameAt } from "./hover.ts";
import { extentOf } from "./outline.ts";

/** The symbol that the cursor is on or in. The sketchpad does not list utilities. */
export function symbolInFocus(view: View, offset: number): Focus["symbol"] {
  const { index, project, path, text } = view;
  const holds = ({ start, end }: Span): boolean => start <= offset && offset <= end;
  const declared = [...(project.files.get(path)?.symbols.values() ?? [])].filter(
    (it) => it.declaration.kind !== "unnamed",
  );
  const attributes = tagAround(text, offset)?.attributes ?? [];
  const onTag = index
    .occurrencesIn(path)
    .filter(({ start }) => attributes.some((it) => it.start <= start && start < (it.value ?? it).end));
  const here = nameAt(view, offset);
  const candidates = [
    here && index.targetOf(here),
    declared.findLast(({ declaration }) => holds(declaration.tag) && holds(extentOf(declaration))),
    ...onTag.map((occurrence) => index.targetOf(occurrence)),
    declared.findLast(({ declaration }) => holds(extentOf(declaration))),
  ];
  const symbol = candidates.find(
    (it): it is StyleSymbol => it !== undefined && !isNamedTarget(it) && it.kind !== "utility",
  );
  return symbol && { name: symbol.name, ...(symbol.kind === "local" && { file: symbol.at.path }) };
}

/** Each template that this file can see: its markup, or a `<sketch use>` where a copy would not mean the same here. */
export function templateChoices(view: View): TemplateChoice[] {
  const { table } = view.project.stages;
  const scope = scopeOf(view);
  return namesIn(view, scope).flatMap((name) => {
    const symbol = table.find(name, scope, new Trace());
    if (!symbol || !("declaration" in symbol) || !symbol.declaration.template) return [];
    const { template, description } = symbol.declaration;
    const text = canCopy(view, symbol, template)
      ? dedent(symbol.file.text.slice(template.start, template.end))
      : `<sketch use="~${name}" />`;
    return { name, description, text };
  });
}

function canCopy({ path }: View, { file }: DeclaredSymbol, { start, end, idUses }: Markup): boolean {
  const isInside = (it: Span): boolean => start <= it.start && it.start < end;
  if (file.scan.declarations.some(({ at }) => isInside(at))) return false;
  if (file.path === path) return true;
  const words = file.text.slice(start, end).match(/[\p{L}\p{M}\p{N}_$-]+/gu) ?? [];
  const usesLocals = words.some((word) => file.locals.has(canonicalName(word)));
  return !usesLocals && idUses.length === 0 && hostFor(path)?.jsxClass === hostFor(file.path)?.jsxClass;
}

function dedent(markup: string): string {
  const lines = markup
    .replace(/^\s*\n/, "")
    .trimEnd()
    .split(/\r?\n/);
  const indent = Math.min(...lines.filter((line) => line.trim()).map((line) => line.search(/\S/)));
  return lines.map((line) => line.slice(indent)).join("\n");
}

/** A source's output or an output's source. What the set-up holds ends up in the stylesheet. */
export function counterpartOf({ project, workspace }: OpenProject, path: string): string | undefined {
  const { entries } = project.setup;
  for (const entry of entries) {
    if (path === stylesheetPath(entry)) return workspace.disk.kindOf(appendedPath(entry)) && appendedPath(entry);
    const source = isWithin(entry.target, path) ? under(entry.source, below(entry.target, path)) : "";
    if (workspace.sources.has(source)) return source;
  }
  const entry = project.entryFor(path);
  if (project.isSetupPath(path)) return stylesheetPath(entry);
  return workspace.sources.has(path) && isMirrored(entry, path) ? outputPath(entry, path) : undefined;
}
