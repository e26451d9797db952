import { type Region, skip } from "../reading.ts";
import type { Island } from "../syntax.ts";
import { parseCode } from "./script.ts";
import { lexServerCode } from "./server-code.ts";
import { parseTemplateTag } from "./template-tags.ts";

/** The template tag, `${…}` or `{…}` that starts at `start`, if one does. */
export function parseIsland(region: Region, start: number, braces: boolean | undefined): Island | undefined {
  return braces && region.text[start] === "{" ? parseBraces(region, start) : parseTemplateTag(region, start);
}

/** The first two characters of Svelte's `{#if …}`, `{:else}`, `{@html …}` and `{/if}`. */
const BLOCK_SIGIL = /\{(?:[#:@]|\/(?=[a-z]+\s*\}))/y;

/** `{…}` around code. Svelte's `{#if …}` and `{/if}` are read as such once the sigil is passed. */
export function parseBraces({ reading, text, host }: Region, start: number): Island {
  if (host.language && reading.stepBudget >= 0) {
    const { end, closed, literals } = lexServerCode({ reading, text, language: host.language }, start + 1, "}");
    // As in JavaScript's, the tags in these strings are compiled.
    const pieces = literals.map((literal) => ({ ...literal, script: true }));
    if (closed) return { kind: "island", start, end, role: "print", pieces };
    reading.stepBudget -= end - start;
  }
  const codeStart = Math.max(skip(BLOCK_SIGIL, text, start), start + 1);
  const { end, pieces } = parseCode(reading, text, codeStart, { jsx: host.jsx === true, untilBrace: true });
  const role = codeStart > start + 1 ? "control" : "print";
  return { kind: "island", start, end: Math.min(end + 1, text.length), role, pieces };
}
