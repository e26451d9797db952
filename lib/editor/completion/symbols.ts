import { CompletionItemKind } from "vscode-languageserver";
import { isWithin } from "../../files/paths.ts";
import { offeredPrefixes } from "../../grammar/offered-prefixes.ts";
import { splitOutside } from "../../style/css-text.ts";
import { LIBRARY_FOLDER, libraryName } from "../../symbols/library.ts";
import { Trace } from "../../symbols/trace.ts";
import type { Scope, StyleSymbol } from "../../symbols/types.ts";
import type { View } from "../documents.ts";
import { bestMatches, type Choice, MOST_CHOICES } from "./choices.ts";
import type { Cursor } from "./cursor.ts";

type SymbolCursor = Extract<Cursor, { kind: "symbol" }>;

export const RETRIGGER = { title: "Suggest", command: "editor.action.triggerSuggest" };
const MOST_PREFIXES = 60;

/** The scope in which a file's names are looked up. */
export function scopeOf({ project, path }: View, role?: SymbolCursor["role"]): Scope {
  if (!isWithin(LIBRARY_FOLDER, path)) return { file: project.files.get(path) };
  return { library: { name: libraryName(path), reachesOwnOrder: role === "attach" } };
}

/** The names of all symbols in a scope, except the utilities. */
export function namesIn({ project: { stages } }: View, scope: Scope): string[] {
  return [...new Set([...stages.table.names(scope), ...stages.table.componentNames()])];
}

/** The project's symbols by group, nearest scope first, then the prefixes, then the utilities. */
export function symbolChoices(view: View, { typed, role, needsLoader }: SymbolCursor): Choice[] {
  const { table, vocabulary } = view.project.stages;
  const scope = scopeOf(view, role);
  const find = (name: string): StyleSymbol | undefined => table.find(name, scope, new Trace());
  const prefixes = splitOutside(typed, ":").slice(0, -1);
  const known = prefixes.findIndex((prefix) => !table.hashrules.get(prefix));
  const chain = prefixes
    .slice(0, known < 0 ? undefined : known)
    .map((prefix) => `${prefix}:`)
    .join("");
  const lead = typed.startsWith("!", chain.length) ? `${chain}!` : chain;
  const query = typed.slice(lead.length).replace(/^[_-](?=\$)/, "");
  const choice = (name: string, more: Partial<Choice>): Choice => {
    // If no loader was typed, replace the whole word and put `~` in front.
    const rewrites = needsLoader
      ? { text: `~${lead}${name}`, filterText: lead + name }
      : { replaces: typed.length - lead.length };
    return { label: name, ...rewrites, ...more };
  };
  const toChoice = (symbol: StyleSymbol): Choice => choice(symbol.name, traitsOf(symbol, view.document.uri));

  const names = namesIn(view, scope);
  const usable = role === "insert" ? names.filter((name) => hasTemplate(find(name))) : names;
  const own = bestMatches(usable, query, String).flatMap((name) => find(name) ?? []);
  const symbols = byGroup(own).map(toChoice);
  if (role === "insert") return symbols;

  // If the list of symbols was cut short, also offer group names, which lead to the rest.
  const groups = own.length < MOST_CHOICES ? [] : bestMatches(new Set(names.map(groupOf)), query, String);
  const rules = bestMatches(offeredPrefixes(table.hashrules, query), query, ({ name }) => name, MOST_PREFIXES);
  const isAllowed = (name: string): boolean => vocabulary?.allowsUtility(name) ?? true;
  const offered = query.includes("$") ? [] : bestMatches(table.utilityNames(), query, String, MOST_CHOICES, isAllowed);
  const utilities = new Set([query, ...offered].filter(isAllowed));
  const all = [
    ...groups
      .filter((group) => /[^$]/.test(group) && group !== query)
      .map((group) => choice(group, { kind: CompletionItemKind.Module, detail: "group", command: RETRIGGER })),
    ...symbols,
    ...rules
      .filter(({ name }) => !prefixes.includes(name))
      .map(({ name, text }) =>
        choice(`${name}:`, { kind: CompletionItemKind.Keyword, detail: text, command: RETRIGGER }),
      ),
    ...[...utilities]
      .flatMap((name) => find(name) ?? [])
      .filter(({ kind }) => kind === "utility")
      .map(toChoice),
  ];
  // A better match goes first, whatever its kind.
  return bestMatches(all, query, ({ label }) => label, all.length);
}

function hasTemplate(symbol: StyleSymbol | undefined): boolean {
  return symbol !== undefined && "declaration" in symbol && symbol.declaration.template !== undefined;
}

/** A name's group, with its `$`s: `shop$$` for `shop$$card`. */
function groupOf(name: string): string {
  return name.slice(0, name.lastIndexOf("$") + 1);
}

/** Keeps each group together, where its best member stands. */
function byGroup(symbols: StyleSymbol[]): StyleSymbol[] {
  const groups = new Map<string, StyleSymbol[]>();
  for (const symbol of symbols) {
    const key = `${symbol.kind} ${groupOf(symbol.name)}`;
    groups.get(key)?.push(symbol) ?? groups.set(key, [symbol]);
  }
  return [...groups.values()].flat();
}

function traitsOf(symbol: StyleSymbol, uri: string): Partial<Choice> {
  const data = { uri, name: symbol.name };
  if (symbol.kind === "utility")
    return {
      kind: CompletionItemKind.Constant,
      detail: symbol.utility.isComponent ? undefined : symbol.utility.body,
      data,
    };
  const group = groupOf(symbol.name).replaceAll("$", "");
  return {
    kind: symbol.kind === "local" ? CompletionItemKind.Field : CompletionItemKind.Class,
    labelDetails: { description: group ? `${group}, ${symbol.kind}` : symbol.kind },
    detail: ("declaration" in symbol && symbol.declaration.description) || symbol.at.path || undefined,
    data,
  };
}
