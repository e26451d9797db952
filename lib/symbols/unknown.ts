import { limitExceeded } from "../diagnostics/catalogue/limits.ts";
import { faultyBrackets, libraryOrder, unknownSymbol } from "../diagnostics/catalogue/symbols.ts";
import type { Problem } from "../diagnostics/problem.ts";
import { faultInBrackets } from "../grammar/brackets.ts";
import { withoutBang } from "../grammar/flavour.ts";
import { LIMITS } from "../limits.ts";
import { isLoadedName } from "../scan/language/symbol-name.ts";
import { splitOutside } from "../style/css-text.ts";
import type { Reference } from "../style/nodes.ts";
import type { SymbolTable } from "./table.ts";
import { Trace } from "./trace.ts";
import type { Scope } from "./types.ts";

/** Says why a name does not resolve. Gives nothing for text that is not even spelled like a name. */
export function explainUnknown(reference: Reference, scope: Scope, table: SymbolTable): Problem | undefined {
  const { name } = reference;
  if (name.length > LIMITS.nameLength) return limitExceeded(reference, "The length of this name", LIMITS.nameLength);
  const bare = splitOutside(name, ":").at(-1) ?? name;
  if (!isLoadedName(name)) return explainGrammar(reference, scope, table);

  const beyondReach = scope.library && table.find(bare, {}, new Trace());
  if (scope.library && beyondReach?.kind === "library" && bare === name) {
    const directive = scope.library.reachesOwnOrder ? "attach" : "apply";
    return libraryOrder(reference, name, directive, beyondReach.library.order, scope.library.name.order);
  }
  const suggestion = suggestName(name, scope, table);
  const badPrefix = name
    .split(":")
    .slice(0, -1)
    .find((prefix) => !table.hashrules.get(prefix));
  const help =
    badPrefix && !suggestion ? `\`${badPrefix}\` is not a hashrule; define it in alchira/hashrules.jsonc` : undefined;
  return unknownSymbol(reference, name, suggestion, help);
}

/** Says what is wrong with a name that has brackets or a `!`. Other odd text after a loader is not meant for us. */
function explainGrammar(reference: Reference, scope: Scope, table: SymbolTable): Problem | undefined {
  const { name } = reference;
  // `w-[13px]`, `bg-(--brand)`, `[color:red]` or `p-4!`, and `w-[1px` too, which a space has cut short.
  const isImportant = isLoadedName(name.replace(/(^|:)!|!$/, "$1"));
  if (!isImportant && !/[\w)\]]-?[[(].*[\])]|^!?\[.*[\]:]|[\w@][-/][[(]|^@\[/.test(name)) return undefined;
  if (!table.flavour) return unknownSymbol(reference, name, undefined);
  const pieces = splitOutside(name, ":");
  const bare = pieces.pop() ?? "";
  const badPrefix = pieces.find((prefix) => /[[(]/.test(prefix) && !table.hashrules.get(prefix));
  if (badPrefix) return faultyBrackets(reference, badPrefix, "is not one condition");
  const fault = faultInBrackets(bare);
  if (fault) return faultyBrackets(reference, bare, fault);
  const suggestion = suggestName(name, scope, table);
  const base = withoutBang(bare);
  const help = base?.includes("$")
    ? `\`!\` is for utilities and library classes; to make this win, write \`=${base}\``
    : undefined;
  return unknownSymbol(reference, name, suggestion, help);
}

/**
 * For text that may not be meant for us at all: a problem only if it is one typo away from a known symbol. A name of
 * three letters is near too many, unless it `isInClassPosition`.
 */
export function explainNearMiss(
  reference: Reference,
  scope: Scope,
  table: SymbolTable,
  isInClassPosition = false,
): Problem | undefined {
  const { name } = reference;
  const letters = name.length - 1 - Math.max(name.lastIndexOf(":"), name.lastIndexOf("$"));
  if (letters < 3 || (name.length < 4 && !isInClassPosition) || !isLoadedName(name)) return undefined;
  const suggestion = suggestName(name, scope, table, letters < 8 ? 1 : 2);
  // `$flex` is someone's variable, not a typo of `flex`.
  const isSameKind = suggestion?.includes("$") === name.includes("$");
  return isSameKind ? unknownSymbol(reference, name, suggestion) : undefined;
}

/** The nearest valid spelling, with each prefix and the name corrected: `hovr:flx` gives `hover:flex`. */
function suggestName(written: string, scope: Scope, table: SymbolTable, allowed?: number): string | undefined {
  const pieces = splitOutside(written, ":");
  const name = pieces.pop() ?? "";
  const mended = [
    ...pieces.map((prefix) => (table.hashrules.get(prefix) ? prefix : table.hashrules.suggest(prefix))),
    table.find(name, scope, new Trace()) ? name : nearestName(name, scope, table, allowed),
  ];
  return mended.includes(undefined) || mended.join(":") === written ? undefined : mended.join(":");
}

/** A `!` stays as it is. A name with brackets is no typo of one without. */
function nearestName(name: string, scope: Scope, table: SymbolTable, allowed?: number): string | undefined {
  if (/[[(]/.test(name)) return undefined;
  const base = withoutBang(name) ?? name;
  const found = table.suggestions.nearest(base, scope, allowed);
  return found && name.replace(base, () => found);
}
