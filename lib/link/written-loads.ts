import { LIMITS } from "../limits.ts";
import type { WrittenLoad } from "../scan/types.ts";
import type { SymbolTable } from "../symbols/table.ts";
import type { Trace } from "../symbols/trace.ts";
import type { SourceFile } from "../symbols/types.ts";
import type { Load, Loads } from "./loads.ts";
import { FINAL_STEP } from "./names.ts";

export interface LinkedWrittenLoad {
  written: WrittenLoad;
  /** It is `asWritten`, but for a local in a script, whose word is to be replaced by its class. */
  load: Load;
}

/** Looks up the loads in strings that are not known to be class lists. A word that names nothing is just text. */
export function linkWrittenLoads(
  file: SourceFile,
  words: readonly WrittenLoad[],
  { table, loads }: { table: SymbolTable; loads: Loads },
  trace: Trace,
): LinkedWrittenLoad[] {
  const linked: LinkedWrittenLoad[] = [];
  const pluses = new Map<number, number>();
  for (const written of words) {
    const { word, owner, source } = written;
    const resolved = table.resolve(word.slice(1).normalize("NFC"), { file }, trace);
    if (!resolved) continue;
    // Two files may each have a `$card`, so its spelling cannot be its class. Nor can it tell which `+` it is.
    const isReplaced = resolved.symbol.kind === "local" && source === "script";
    if (word[0] === "+") pluses.set(owner, Math.min((pluses.get(owner) ?? 0) + 1, LIMITS.steps));
    const step = word[0] === "=" ? FINAL_STEP : word[0] === "~" ? 0 : isReplaced ? (pluses.get(owner) ?? 1) : 1;
    const load = isReplaced ? loads.of(resolved, step, word) : loads.asWritten(resolved, step, word);
    trace.dependOn(load.trace);
    linked.push({ written, load });
  }
  return linked;
}

/** Whether a page should get the stylesheet for this load alone. `title="~table"` or `"+grid"` may well be data. */
export function isSurelyMeant({ word, source }: WrittenLoad): boolean {
  return source !== "attribute" && (word.startsWith("~") || word.includes("$$"));
}
