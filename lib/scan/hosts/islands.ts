import { type Region, skip } from "../reading.ts";
import type { Island } from "../syntax.ts";
import { endOutsidePhp } from "./raw-text.ts";
import { parseCode } from "./script.ts";
import { lexServerCode, withTags } from "./server-code.ts";
import { parseTemplateTag } from "./template-tags.ts";

/** The template tag, `${…}` or `{…}` that starts at `start`, if one does. */
export function parseIsland(region: Region, start: number, braces: boolean | undefined): Island | undefined {
  const { text, host } = region;
  if (braces && text[start] === "{") {
    // Before LiveView 1.0, a brace between tags was text.
    return host.language ? parseServerBraces(region, start) : parseBraces(region, start);
  }
  const island = parseTemplateTag(region, start);
  // PHP runs first, so no other tag can end in its code: `{# <?php echo "#}" ?>`. Only Blade runs before PHP.
  if (!island || !host.php || host.name === "blade" || text.startsWith("<?", start)) return island;
  return endOutsidePhp(region, start, (at) => Math.max(at, island.end)) === island.end ? island : undefined;
}

/** `{…}` around a server's code, unless it has no end or holds markup. */
function parseServerBraces({ reading, text, host: { language } }: Region, start: number): Island | undefined {
  if (!language || reading.stepBudget < 0) return undefined;
  const { end, closed, literals } = lexServerCode({ reading, text, language }, start + 1, "}");
  if (closed) return { kind: "island", start, end, role: "print", pieces: withTags(literals) };
  reading.stepBudget -= end - start;
  return undefined;
}

/** The first two characters of Svelte's `{#if …}`, `{:else}`, `{@html …}` and `{/if}`. */
const BLOCK_SIGIL = /\{(?:[#:@]|\/(?=[a-z]+\s*\}))/y;

/** `{…}` around code. Svelte's `{#if …}` and `{/if}` are read as such once the sigil is passed. */
export function parseBraces(region: Region, start: number): Island {
  const { reading, text, host } = region;
  const island = parseServerBraces(region, start);
  if (island) return island;
  const codeStart = Math.max(skip(BLOCK_SIGIL, text, start), start + 1);
  const { end, pieces } = parseCode(reading, text, codeStart, { jsx: host.jsx === true, untilBrace: true });
  const role = codeStart > start + 1 ? "control" : "print";
  return { kind: "island", start, end: Math.min(end + 1, text.length), role, pieces };
}
