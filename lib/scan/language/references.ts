import { plainAnchor } from "../../diagnostics/catalogue/markup.ts";
import { once } from "../../once.ts";
import { type Reading, report } from "../reading.ts";

const WORD = String.raw`\p{L}\p{M}\p{N}_`;
// A dot goes on only before a digit, so `.\~$card.open` in a selector ends where it should.
const LOAD = String.raw`[~=+](?:[${WORD}@*-]+:){0,20}(?:[${WORD}$-]|\.(?=\d)|\/(?=[${WORD}])){1,1000}`;
// Each of these takes about a millisecond to make, and most builds need neither.
const referencePattern = once(
  () =>
    new RegExp(
      String.raw`\\{1,2}#([${WORD}-]+)|(?<![${WORD}\\](?<!\\[nrt]))\\{1,2}(${LOAD})|(?<=[vV][aA][rR]\(\s{0,200})---[${WORD}-]+`,
      "gu",
    ),
);
const MAY_REFER = /\\[#~=+]|var\(\s*---/i;
const idTokenPattern = once(() => new RegExp(`^#[${WORD}-]+$`, "u"));

export function mayHoldReferences(text: string): boolean {
  // The pattern alone would take several times as long over a page that has neither.
  return (text.includes("\\") || (text.includes("(") && text.includes("---"))) && MAY_REFER.test(text);
}

/** The name in a token that is spelled `#name`. */
export function idIn(token: string): string | undefined {
  return token[0] === "#" && idTokenPattern().test(token) ? token.slice(1).normalize("NFC") : undefined;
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
  for (const { 0: match, 1: id, 2: token, index } of text.matchAll(referencePattern())) {
    const start = from + index;
    const end = start + match.length;
    if (id !== undefined) markup.idUses.push({ start, end, name: id.normalize("NFC") });
    else if (context === "text") continue;
    else if (token === undefined) markup.tokenUses.push({ start, end });
    else if (context !== "css" || token.includes("$")) {
      markup.escapedLoads.push({ start, end, token, evaluatesToToken: context === "string" && match[1] !== "\\" });
    }
  }
}

/** Records a `<style>` block or a `.css` file that holds directives. */
export function readDirectives(reading: Reading, start: number, end: number): void {
  if (/@--a(?:pply|ttach)\b/.test(reading.text.slice(start, end))) reading.scan.markup.styleBlocks.push({ start, end });
}

/** An id may be registered after its uses, so they are sifted once the whole file is read. */
export function resolveIds(reading: Reading): void {
  const { ids, markup } = reading.scan;
  markup.idUses = markup.idUses.filter(({ name }) => ids.has(name));
  const suspects = reading.anchors.filter(({ name }) => ids.has(name));
  if (suspects.length === 0) return;
  const plainId = new RegExp(String.raw`(?<=\sid\s?=\s?\\?["']?)[${WORD}-]+`, "giu");
  const plainIds = new Set(reading.text.match(plainId)?.map((name) => name.normalize("NFC")));
  for (const anchor of suspects) {
    if (!plainIds.has(anchor.name)) report(reading, plainAnchor, anchor, anchor.name);
  }
}
