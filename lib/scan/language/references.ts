import { plainAnchor } from "../../diagnostics/catalogue/markup.ts";
import { once } from "../../once.ts";
import { type Reading, report } from "../reading.ts";

/** The characters of a name. */
const WORD = String.raw`\p{L}\p{M}\p{N}_`;
/**
 * `~md:w-1/2` or `+p-0.5`. A dot counts only before a digit, so in the selector `.\~$card.open` the name is `$card`.
 */
const LOAD = String.raw`[~=+](?:[${WORD}@*-]+:){0,20}(?:[${WORD}$-]|\.(?=\d)|\/(?=[${WORD}])){1,1000}`;
// Matches `\#menu` (group 1), `\~flex` (group 2), or the `---brand` of `var(---brand)`.
// This and `idPattern` are compiled on demand: each takes about a millisecond, and most builds need neither.
const referencePattern = once(
  () =>
    new RegExp(
      String.raw`\\{1,2}#([${WORD}-]+)|(?<![${WORD}\\](?<!\\[nrt]))\\{1,2}(${LOAD})|(?<=[vV][aA][rR]\(\s{0,200})---[${WORD}-]+`,
      "gu",
    ),
);
/** `\#`, `\~`, `\=`, `\+` or `var(---`. */
const MAY_REFER = /\\[#~=+]|var\(\s*---/i;
const idPattern = once(() => new RegExp(`^#[${WORD}-]+$`, "u"));

export function mayHoldReferences(text: string): boolean {
  // `includes` rules out most files several times faster than the pattern would.
  return (text.includes("\\") || (text.includes("(") && text.includes("---"))) && MAY_REFER.test(text);
}

/** The name in a word that is spelled `#name`. */
export function idIn(word: string): string | undefined {
  return word[0] === "#" && idPattern().test(word) ? word.slice(1).normalize("NFC") : undefined;
}

/**
 * Records each `\#name`, `\~name` and `var(---name` in a stretch of the file. In `text`, loads are prose. In `css`,
 * `\~` is also how a selector spells a tilde, so only names with a `$` count. A `string` is JavaScript's.
 */
export function readReferences(
  reading: Reading,
  from: number,
  to: number,
  context: "text" | "css" | "value" | "string",
): void {
  if (!reading.hasReferences) return;
  const text = reading.text.slice(from, to);
  if (!MAY_REFER.test(text)) return;
  const { markup } = reading.scan;
  for (const { 0: match, 1: id, 2: word, index } of text.matchAll(referencePattern())) {
    const start = from + index;
    const end = start + match.length;
    if (id !== undefined) markup.idUses.push({ start, end, name: id.normalize("NFC") });
    else if (context === "text") continue;
    else if (word === undefined) markup.tokenUses.push({ start, end });
    else if (context !== "css" || word.includes("$")) {
      markup.escapedLoads.push({ start, end, word, evaluatesToWord: context === "string" && match[1] !== "\\" });
    }
  }
}

/** Records a `<style>` block or a `.css` file that holds directives. */
export function readDirectives(reading: Reading, start: number, end: number): void {
  if (/@--a(?:pply|ttach)\b/.test(reading.text.slice(start, end))) reading.scan.markup.styleBlocks.push({ start, end });
}

/**
 * Once the whole file is read: drops the uses of ids that it never registers, and reports each `href="#name"` that
 * misses a private id.
 */
export function resolveIds(reading: Reading): void {
  const { ids, markup } = reading.scan;
  markup.idUses = markup.idUses.filter(({ name }) => ids.has(name));
  const suspects = reading.anchors.filter(({ name }) => ids.has(name));
  if (suspects.length === 0) return;
  // The `menu` of ` id="menu"`.
  const plainId = new RegExp(String.raw`(?<=\sid\s?=\s?\\?["']?)[${WORD}-]+`, "giu");
  const plainIds = new Set(reading.text.match(plainId)?.map((name) => name.normalize("NFC")));
  for (const anchor of suspects) {
    if (!plainIds.has(anchor.name)) report(reading, plainAnchor, anchor, anchor.name);
  }
}
