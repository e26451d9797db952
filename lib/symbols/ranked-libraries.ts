// Under `"tailwind": true`, the libraries of three folders rank where Tailwind has such classes, and not above all
// utilities. Each of their classes may apply those that stand above it.
import { allFamilies, rankOf } from "../grammar/further-families.ts";
import { familySetting } from "../grammar/properties.ts";
import type { Budget } from "../style/budget.ts";
import { hasMention, mention } from "../style/classes.ts";
import { SHEET_ROOT } from "../style/context.ts";
import { type Part, propertiesOf, type Rule, type StyleNode } from "../style/nodes.ts";
import { SELF } from "../style/selectors.ts";
import { indexLibrary, LIBRARY_FOLDER } from "./library.ts";
import { Styles } from "./styles.ts";
import type { SymbolTable } from "./table.ts";
import { Trace } from "./trace.ts";
import type { Library, LibraryName, LibrarySymbol } from "./types.ts";

/** In the order that they are read, as a component may apply a utility. */
export const RANKED_FOLDERS = ["utilities", "late-utilities", "components"] as const;
export type RankedFolder = (typeof RANKED_FOLDERS)[number];

interface Sheet {
  name: LibraryName;
  nodes: readonly StyleNode[];
}

/** Adds the libraries of the ranked folders to the table, and returns the others. */
export function addRankedLibraries(sheets: readonly Sheet[], table: SymbolTable, budget: Budget): Sheet[] {
  const ranked = new Set<Sheet>();
  const owners = new Map<string, LibrarySymbol>();
  for (const folder of RANKED_FOLDERS) {
    for (const sheet of sheets) {
      if (sheet.name.order || !sheet.name.path.startsWith(`${LIBRARY_FOLDER}/${folder}/`)) continue;
      const library = index({ ...sheet, name: { ...sheet.name, isRanked: true } }, table, budget);
      for (const symbol of library.symbols.values()) {
        symbol.ranksAs = rankIn(folder, symbol, table);
        if (isOwner(symbol, owners, table)) gatherRules(symbol, library);
        else library.symbols.delete(symbol.name);
      }
      for (const symbol of library.shared.values()) symbol.ranksAs = rankIn(folder, symbol, table);
      table.addLibrary(library);
      ranked.add(sheet);
    }
  }
  return sheets.filter((sheet) => !ranked.has(sheet));
}

function index({ name, nodes }: Sheet, table: SymbolTable, budget: Budget): Library {
  const trace = new Trace();
  const scope = { library: { name, reachesOwnOrder: false } };
  const classes = new Set<string>();
  const parts = nodes.flatMap((node) => {
    // A class may gain rules further down, so what was compiled for one node is not kept for the next.
    const styles = new Styles(table, budget);
    const own = styles.flatten([node], SHEET_ROOT, { path: name.path, start: 0, end: 0 }, scope, trace);
    const applies = own.filter((part) => part.kind === "dependency" && part.how === "apply");
    styles.dependenciesOf(applies, scope, trace);
    const piece = indexLibrary(name, own);
    for (const symbol of piece.symbols.values()) {
      classes.add(symbol.name);
      gatherRules(symbol, piece);
    }
    table.addPending([...piece.symbols.values(), ...[...piece.shared.values()].filter((it) => classes.has(it.name))]);
    return own;
  });
  return { ...indexLibrary(name, parts), problems: trace.problems };
}

/**
 * The `dark` of `.dark .card` is only a setting for another class. Several files may have rules that start with it,
 * which then join those of the first, and it does not replace a built-in name.
 */
function isOwner(symbol: LibrarySymbol, owners: Map<string, LibrarySymbol>, table: SymbolTable): boolean {
  const isSetting = ({ parts }: LibrarySymbol): boolean =>
    parts.every((part) => part.kind === "rule" && part.selectors.every(hasMention));
  const first = owners.get(symbol.name);
  if (!first) {
    if (isSetting(symbol) && table.flavour?.utility(symbol.name, table.tokens)) return false;
    owners.set(symbol.name, symbol);
    return true;
  }
  if (!isSetting(first) && !isSetting(symbol)) return true;
  if (isSetting(first)) first.ranksAs = symbol.ranksAs;
  first.parts = [...first.parts, ...symbol.parts];
  return false;
}

function rankIn(folder: RankedFolder, symbol: LibrarySymbol, table: SymbolTable): LibrarySymbol["ranksAs"] {
  if (folder === "components") return { rank: -1 };
  const last = allFamilies().length + 1;
  if (folder === "late-utilities") return { rank: last + 1 };
  const replaced = table.flavour?.utility(symbol.name, table.tokens);
  if (replaced && !replaced.isComponent) return { rank: replaced.rank, sortKey: replaced.sortKey ?? symbol.name };
  // It goes just before the first utility that sets one of its properties, so that each of those can adjust it.
  const properties = symbol.parts.flatMap((part) => (part.kind === "rule" ? propertiesOf(part) : []));
  const families = [...new Set(properties.map(({ name }) => name))].flatMap((name) => familySetting(name) ?? []);
  return { rank: Math.min(last, ...families.map(rankOf)) - 0.75 };
}

/**
 * Gives a class the rules that have it after their first, such as `.dark .card`, so that they are applied with it and
 * rank as it does. In `.list :where(.list > li)` both classes are the one load, which holds for `~md:list` too.
 */
function gatherRules(symbol: LibrarySymbol, { shared }: Library): void {
  const { name, parts } = symbol;
  const rulesOf = (list: readonly Part[]): Rule[] => list.filter((part) => part.kind === "rule");
  const own = new Set(rulesOf(parts).map(({ position }) => position));
  const others = rulesOf(shared.get(name)?.parts ?? []).filter(({ position }) => !own.has(position));
  const rules = [...rulesOf(parts), ...others].sort((a, b) => (a.position ?? 0) - (b.position ?? 0));
  symbol.parts = [
    ...parts.filter(({ kind }) => kind !== "rule"),
    ...rules.map((rule) => ({ ...rule, selectors: rule.selectors.map((it) => it.replaceAll(mention(name), SELF)) })),
  ];
  shared.delete(name);
}
