import { unusedHashrule, unusedSymbol, unusedToken } from "../../diagnostics/catalogue/check.ts";
import type { Problem } from "../../diagnostics/problem.ts";
import { tokensIn } from "../../symbols/tokens.ts";
import type { DeclaredSymbol, StyleSymbol } from "../../symbols/types.ts";
import type { Occurrence } from "../index/occurrence.ts";
import type { ProjectIndex } from "../index/project-index.ts";
import { isBuiltInToken, plainNames, utilitiesDependingOn, utilityText } from "../index/token-utilities.ts";
import { isComputedName } from "./unknown-names.ts";

const isUse = ({ role }: Occurrence): boolean => role !== "definition";

/** The locals, globals, tokens and hashrules that these files define and nothing uses. */
export function unusedDefinitions(paths: readonly string[], index: ProjectIndex): Problem[] {
  const definitions = paths.flatMap((path) => index.occurrencesIn(path).filter((it) => !isUse(it)));
  const symbols = paths.flatMap((path) => [...(index.project.files.get(path)?.symbols.values() ?? [])]);
  const { flavour } = index.project.setup;
  const hashrules = definitions.filter(({ kind, name }) => kind === "hashrule" && !flavour?.hashrules.has(name));
  return [
    ...unusedSymbols(symbols, index),
    ...unusedTokens(definitions, index),
    ...hashrules
      .filter(({ name }) => !index.occurrencesNamed("hashrule", name).some(isUse))
      .map((it) => unusedHashrule(it, it.name)),
  ];
}

/** Whether a symbol is reported when nothing uses it. A library's classes are not, as no project uses them all. */
function needsUse(symbol: StyleSymbol | undefined): symbol is DeclaredSymbol {
  return symbol !== undefined && "declaration" in symbol && symbol.declaration.kind !== "unnamed";
}

function unusedSymbols(symbols: readonly DeclaredSymbol[], index: ProjectIndex): Problem[] {
  const owners = new Map<DeclaredSymbol, (StyleSymbol | undefined)[]>();
  const ownersOf = (symbol: DeclaredSymbol): (StyleSymbol | undefined)[] => {
    const known = owners.get(symbol) ?? [
      ...new Set(
        index
          .occurrencesOf(symbol)
          .filter(isUse)
          .map(({ owner }) => owner),
      ),
    ];
    owners.set(symbol, known);
    return known;
  };
  const verdicts = new Map<DeclaredSymbol, boolean>();
  const isUsed = (symbol: DeclaredSymbol): boolean => {
    const users = new Set([symbol]);
    for (const user of users) {
      for (const owner of verdicts.get(user) === false ? [] : ownersOf(user)) {
        if (!needsUse(owner) || verdicts.get(owner)) {
          verdicts.set(symbol, true);
          return true;
        }
        users.add(owner);
      }
    }
    for (const user of users) verdicts.set(user, false);
    return false;
  };
  // A duplicate declaration is already an error, so it is not also reported as unused.
  const isFirst = (symbol: DeclaredSymbol): boolean => index.find(symbol.name, { file: symbol.file }) === symbol;
  return symbols
    .filter((symbol) => needsUse(symbol) && isFirst(symbol) && !isUsed(symbol))
    .map((symbol) => unusedSymbol(symbol.at, symbol.name, ownersOf(symbol).find((it) => it !== symbol)?.name));
}

function unusedTokens(definitions: readonly Occurrence[], index: ProjectIndex): Problem[] {
  const { setup } = index.project;
  const unread = definitions.filter(({ kind, name, path, start }) => {
    const at = kind === "token" ? setup.projectTokens.get(name)?.at : undefined;
    if (at?.path !== path || at.start !== start || isBuiltInToken(setup, name)) return false;
    return !index.occurrencesNamed("token", name).some(isUse);
  });
  if (!unread.length) return [];

  const names = plainNames(index);
  const texts = [...names.map((name) => utilityText(setup, name, setup.tokens) ?? ""), ...setup.tokens.values()];
  const reached = new Set(texts.flatMap(tokensIn));
  const prefixes = computedPrefixes(index);
  return unread
    .filter(({ name }) => !reached.has(name) && !prefixes.some((prefix) => name.startsWith(prefix)))
    .filter(({ name }) => !utilitiesDependingOn(name, index, names).length)
    .map((definition) => unusedToken(definition, definition.name));
}

/** The fixed starts of computed token names: `color-` for `var(---color-${tone})`, which may read any `---color-…`. */
function computedPrefixes(index: ProjectIndex): string[] {
  const isPrefix = ({ path, end }: Occurrence): boolean => isComputedName(index.textOf(path).slice(end, end + 40));
  const { tokens } = index.project.setup;
  return [...index.names("token")].filter(
    (name) => !tokens.has(name) && index.occurrencesNamed("token", name).some(isPrefix),
  );
}
