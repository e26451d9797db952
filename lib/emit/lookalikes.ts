import type { Edit } from "../diagnostics/problem.ts";
import type { Markup } from "../scan/types.ts";
import { composeTokens } from "../style/css-text.ts";
import type { Renames } from "./class-lists.ts";

const NO_BREAK_SPACE = "\u00A0";

/**
 * Adds edits for what looks right to an author and not to a browser: a token's name with decomposed accents, and a
 * no-break space beside a load, which would be part of the class's name.
 */
export function mendLookalikes(text: string, { tokenUses }: Markup, { offsets }: Renames, edits: Edit[]): void {
  for (const { start, end } of tokenUses) {
    const written = text.slice(start, end);
    const composed = composeTokens(written);
    if (composed !== written) edits.push({ start, end, text: composed });
  }
  for (let index = 0; index < offsets.length; index++) {
    const start = (offsets[index] ?? 0) - (index % 2 ? 0 : 1);
    if (text[start] === NO_BREAK_SPACE) edits.push({ start, end: start + 1, text: " " });
  }
}
