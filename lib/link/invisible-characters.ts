import type { Edit } from "../diagnostics/problem.ts";
import type { Markup } from "../scan/types.ts";
import { composeTokens } from "../style/css-text.ts";
import type { ClassEdits } from "./class-edits.ts";
import { NO_BREAK_SPACE } from "./word-tree.ts";

/**
 * Adds edits for what looks right to an author and not to a browser: a token's name with decomposed accents, and a
 * no-break space beside a load, which would be part of the class's name.
 */
export function mendInvisibleCharacters(
  text: string,
  { tokenUses }: Markup,
  { words }: ClassEdits,
  edits: Edit[],
): void {
  for (const { start, end } of tokenUses) {
    const written = text.slice(start, end);
    const composed = composeTokens(written);
    if (composed !== written) edits.push({ start, end, text: composed });
  }
  if (!text.includes("\u00A0")) return;
  const mend = (start: number): void => {
    if (text.charCodeAt(start) === NO_BREAK_SPACE) edits.push({ start, end: start + 1, text: " " });
  };
  for (let at = 0; at < words.length; at += 3) {
    mend((words[at] ?? 0) - 1);
    mend(words[at + 1] ?? 0);
  }
}
