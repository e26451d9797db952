import { type Region, skip } from "../reading.ts";
import type { Literal } from "../syntax.ts";
import { type LexedCode, lexServerCode, withTags } from "./server-code.ts";
import { CSHARP } from "./server-languages.ts";

/** Members, and the `?` before an index: `.Name`, `?.Name`, `!.Name`, the `?` of `?[0]`. */
const MEMBERS = /(?:[?!]?\.[\p{L}_][\p{L}\p{N}_]*)*(?:[?!](?=\[))?/uy;

/**
 * Reads on from the first name of a Razor expression that has no brackets around it.
 *
 *     class="@ViewData["Tabs"]?.Find("a").Tone ~flex"
 *                     ^^^^^^^^^^^^^^^^^^^^^^^^
 */
export function lexRazorChain({ reading, text }: Region, from: number): LexedCode {
  const literals: Literal[] = [];
  let at = skip(MEMBERS, text, from);
  while ((text[at] === "(" || text[at] === "[") && reading.stepBudget >= 0) {
    const inner = lexServerCode({ reading, text, language: CSHARP }, at + 1, text[at] === "(" ? ")" : "]");
    if (!inner.closed) {
      reading.stepBudget -= inner.end - at;
      break;
    }
    for (const literal of inner.literals) literals.push(literal);
    at = skip(MEMBERS, text, inner.end);
  }
  return { end: at, closed: true, literals };
}

/** Reads the C# in `@{ … }` or `@code { … }`, up to its end or its first markup. Undefined if it has neither. */
export function lexRazorStatements({ reading, text }: Region, from: number): LexedCode | undefined {
  if (reading.stepBudget < 0) return undefined;
  const code = lexServerCode({ reading, text, language: CSHARP }, from, "}");
  if (code.closed || code.end < text.length) return { ...code, literals: withTags(code.literals) };
  reading.stepBudget -= code.end - from;
  return undefined;
}

const BODY_OPENER = /\s*\{/y;

/** The same for the body after `@if (ready)`. */
export function lexRazorBody(region: Region, from: number): LexedCode | undefined {
  const start = skip(BODY_OPENER, region.text, from);
  return start > from ? lexRazorStatements(region, start) : undefined;
}
