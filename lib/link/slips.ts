import { slipInClassList } from "../diagnostics/catalogue/mistakes.ts";
import type { Place, Problem } from "../diagnostics/problem.ts";
import { LIMITS } from "../limits.ts";
import { isLoader } from "../scan/language/symbol-name.ts";
import { maskNested } from "../style/css-text.ts";
import type { SymbolTable } from "../symbols/table.ts";
import { Trace } from "../symbols/trace.ts";
import type { Scope } from "../symbols/types.ts";

/** A loader where none belongs, as in `md:~grid`, or a character that only looks like `~`. */
const STRAY_LOADER = /[:,;][~+=]|^[.!-]~|\w~$|^[˜∼～⁓]/;

/** Whether a word that does not start with a loader may still have been meant as a load. */
export const hasStrayLoader = (word: string): boolean => STRAY_LOADER.test(word);

/** The problem with a word that is a valid load but for its punctuation. */
export function explainSlip(word: string, at: Place, scope: Scope, table: SymbolTable): Problem | undefined {
  if (word.length > LIMITS.nameLength || !(hasStrayLoader(word) || /.[,;~+=]/.test(word))) return undefined;
  const words = wordsMeantBy(word);
  const loads = words.filter((it) => isLoader(it[0]));
  const resolves = (load: string): boolean => table.resolve(load.slice(1), scope, new Trace()) !== undefined;
  return loads.length > 0 && loads.every(resolves) ? slipInClassList(at, word, words.join(" ")) : undefined;
}

/**
 *     md:~grid  ~md:~grid  ->  ~md:grid
 *     ~~flex  .~flex  ˜flex  flex~  ~flex,  ->  ~flex
 *     -~mt-4  ->  ~-mt-4
 *     ~flex,~grow  ~flex~grow  ->  ~flex ~grow
 */
function wordsMeantBy(word: string): string[] {
  const text = word.replace(/^(?:\.~|[˜∼～⁓])/, "~").replace(/^([!-])~|^([^~]+)~$/, "~$1$2");
  // A word ends at `,` or `;`, and before a loader that follows a name.
  const pieces = maskNested(text).matchAll(/[~+=]*(?:[^,;~+=]|(?<=:)[~+=])+/g);
  return [...pieces].map(({ index, 0: masked }) => {
    const characters = text.slice(index, index + masked.length).split("");
    const loader = /[~+=](?=[^~+=]*$)/.exec(masked)?.[0] ?? "";
    return loader + characters.filter((_, at) => !isLoader(masked[at])).join("");
  });
}
