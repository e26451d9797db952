import { limitExceeded } from "../diagnostics/catalogue/limits.ts";
import { arbitraryValue, libraryOrder, unknownSymbol } from "../diagnostics/catalogue/symbols.ts";
import type { Problem } from "../diagnostics/problem.ts";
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
  const declarations = /[[(]/.test(bare) ? table.flavour?.spellOut(bare) : undefined;
  if (declarations) return arbitraryValue(reference, name, declarations);
  if (!isLoadedName(name)) return explainTailwindSyntax(reference);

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

/** Brackets and `!` are no part of a name, but after a loader they are plainly meant for us. */
function explainTailwindSyntax(reference: Reference): Problem | undefined {
  const { name } = reference;
  const withoutBang = name.replace(/(^|:)!|!$/, "$1");
  if (isLoadedName(withoutBang)) {
    return unknownSymbol(
      reference,
      name,
      undefined,
      `there is no \`!\` modifier; to make it win, write \`=${withoutBang}\``,
    );
  }
  // `w-[13px]`, `bg-(--brand)` or `[color:red]`.
  if (!/[\w)\]]-?[[(].*[\])]|^\[.*\]/.test(name)) return undefined;
  const help = /[\])]:/.test(name)
    ? "a prefix takes no brackets; define a hashrule, or nest the condition in a local style"
    : "a utility takes no brackets; write the value in a local style";
  return unknownSymbol(reference, name, undefined, help);
}

/** For text that may not be meant for us at all: a problem only if it is one typo away from a known symbol. */
export function explainNearMiss(reference: Reference, scope: Scope, table: SymbolTable): Problem | undefined {
  const { name } = reference;
  const letters = name.length - 1 - Math.max(name.lastIndexOf(":"), name.lastIndexOf("$"));
  if (letters < 3 || name.length < 4 || !isLoadedName(name)) return undefined;
  const suggestion = suggestName(name, scope, table, letters < 8 ? 1 : 2);
  // `$flex` is someone's variable, not a typo of `flex`.
  const isSameKind = suggestion?.includes("$") === name.includes("$");
  return isSameKind ? unknownSymbol(reference, name, suggestion) : undefined;
}

/** The nearest valid spelling, with each prefix and the name corrected: `hovr:flx` gives `hover:flex`. */
function suggestName(written: string, scope: Scope, table: SymbolTable, allowed?: number): string | undefined {
  const pieces = written.split(":");
  const name = pieces.pop() ?? "";
  const mended = [
    ...pieces.map((prefix) => (table.hashrules.get(prefix) ? prefix : table.hashrules.suggest(prefix))),
    table.find(name, scope, new Trace()) ? name : table.suggestions.nearest(name, scope, allowed),
  ];
  return mended.includes(undefined) || mended.join(":") === written ? undefined : mended.join(":");
}
