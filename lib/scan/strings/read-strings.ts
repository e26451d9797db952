import { gluedName } from "../../diagnostics/catalogue/markup.ts";
import type { Span } from "../../diagnostics/problem.ts";
import { decode } from "../decode.ts";
import { parseCode } from "../hosts/script.ts";
import { isCompared } from "../language/comparison.ts";
import { isGlued } from "../language/glue.ts";
import { isLoader } from "../language/symbol-name.ts";
import { matchesAt, type Reading, report } from "../reading.ts";
import type { Island, Literal, Passage } from "../syntax.ts";
import type { WrittenLoad } from "../types.ts";
import { Constants, type Holder, positionOf } from "./constants.ts";
import { IN_REGEXP_CALL, stringsIn } from "./lexer.ts";
import { loadsIn, mayHoldLoads, wordsIn } from "./loads.ts";
import { ScriptWalk } from "./script-walk.ts";

/** A string or an attribute's value. */
interface Text extends Span {
  /** The host's code inside it. */
  islands: readonly Island[];
  holder: Holder | undefined;
  source: WrittenLoad["source"];
  /** `$name` is a variable in it. */
  interpolates?: boolean;
}

/** An interpolation that no island stands for: `#{size}`, `${size}`, `{size}` or `{{ size }}`. */
const PRINTS = /[#$]?\{(?![%#])/y;
/** `<p`, or `<${name}`. */
export const HOLDS_TAG = /<(?:[a-zA-Z]|\$\{)/;

/**
 * Reads the strings that the rest of the scan has passed over. A load in a class position becomes a class text, and
 * any other a written load.
 */
export function readStrings(reading: Reading): void {
  const { text, passages, keepPlainClasses } = reading;
  if (!passages.length) return;
  const endOfRead = coverage(reading);
  const isRead = ({ start }: Span): boolean => start < endOfRead(start);
  const hasNewLoad = (passage: Passage): boolean => {
    if (passage.kind === "code") return mayHoldLoads(text.slice(passage.start, passage.end));
    // A script's code is full of `a +b`. The JSX in it has passages of its own.
    const literals = passage.kind === "script" && passage.pieces?.filter(({ kind }) => kind === "literal");
    return (literals || [passage]).some(
      (span) => span.end > endOfRead(span.start) && !loadsIn(text, span).every(isRead),
    );
  };
  // Most files have all their loads in class attributes, and are spared the walk through their scripts.
  if (!keepPlainClasses && !reading.hasMarkedList && !passages.some(hasNewLoad)) return;
  const { classTexts, writtenLoads } = reading.scan.markup;
  const known = classTexts.length;
  for (const string of textsOf(reading)) record(reading, string, isRead);
  // The texts of one owner must be adjacent, and in the order that counts their `+`.
  for (const it of classTexts.splice(known).sort((a, b) => a.owner - b.owner || a.start - b.start)) classTexts.push(it);
  writtenLoads.sort((a, b) => a.start - b.start);
}

/** For an offset, where the last class attribute or marked list that starts by then ends. Those are recorded already. */
function coverage({ scan }: Reading): (start: number) => number {
  const spans = scan.markup.classTexts.toSorted((a, b) => a.start - b.start);
  return (start) => {
    let [low, high] = [0, spans.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if ((spans[middle]?.start ?? 0) <= start) low = middle + 1;
      else high = middle;
    }
    return spans[low - 1]?.end ?? 0;
  };
}

function textsOf(reading: Reading): Text[] {
  const { text, passages } = reading;
  const texts: Text[] = [];
  const constants = new Constants();
  const noted = new Set(passages.flatMap(({ kind, start }) => (kind === "script" ? start : [])));

  function visit(literal: Literal, around?: Holder): void {
    const { start, end, quote, holes } = literal;
    if (matchesAt(IN_REGEXP_CALL, text, start - quote.length)) return;
    const tagAt = reading.classLiterals.has(literal) ? -1 : text.slice(start, end).search(HOLDS_TAG);
    const holder = tagAt >= 0 || (around && isCompared(text, literal)) ? undefined : around;
    // Markup was read as such. Before its first tag may stand the end of another: `" class="~flex"><b>`.
    const lead = tagAt < 0 ? end - start : text.slice(start, start + tagAt).search(/["'][^"']*$/);
    if (lead > 0) texts.push({ start, end: start + lead, islands: holes, holder, source: "script" });
    for (const hole of holes) {
      if (!noted.has(hole.start)) new ScriptWalk(reading, constants, holder).run(hole, hole.pieces, visit);
    }
  }

  for (const passage of passages) {
    const { start, end, position: holder } = passage;
    if (passage.kind === "script") {
      const pieces = passage.pieces ?? parseCode(reading, text.slice(0, end), start, { jsx: false }).pieces;
      new ScriptWalk(reading, constants, holder).run(passage, pieces, visit);
      if (!passage.pieces && text.slice(start, end).includes("&quot;"))
        texts.push({ start, end, islands: [], holder: undefined, source: "code" });
    } else if (passage.kind === "value") {
      const source = passage.name.startsWith("data-") ? "code" : "attribute";
      texts.push({ start, end, islands: passage.islands, holder, source });
    } else {
      for (const string of stringsIn(text, passage, passage.language)) {
        const isOperand =
          holder && isCompared(text, { ...string, kind: "literal", quote: '"', holes: [], script: false });
        texts.push({ ...string, islands: [], holder: isOperand ? undefined : holder, source: "code" });
      }
    }
  }
  constants.resolve();
  return texts;
}

function record(reading: Reading, string: Text, isRead: (word: Span) => boolean): void {
  const { text, scan } = reading;
  const held = positionOf(string.holder);
  // Where a plain word may be no class, a tool that asks for every string judges for itself.
  const position = held?.isMixed && reading.keepPlainStrings ? undefined : held;
  const keepsAll = position ? reading.keepPlainClasses && !position.isMixed : reading.keepPlainStrings;
  const find = keepsAll ? wordsIn : loadsIn;
  let from = string.start;
  for (let index = 0; from < string.end; index++) {
    const island = string.islands[index];
    const chunk = { start: from, end: Math.min(island?.start ?? Infinity, string.end) };
    from = island?.end ?? Infinity;
    for (const word of find(text, chunk)) {
      if (string.interpolates && text.slice(word.start, word.end).includes("$")) continue;
      if (position?.use) scan.classLookups.push({ ...word, use: position.use });
      if (isRead(word)) continue;
      const glued = isGlued(text, word, string, index) || (word.end < chunk.end && matchesAt(PRINTS, text, word.end));
      recordWord(reading, word, string, position, glued);
    }
  }
}

function recordWord(reading: Reading, word: Span, string: Text, position: Holder | undefined, glued: boolean): void {
  const { text, scan } = reading;
  const { start, end } = word;
  const written = text.slice(start, end);
  const encoding = { entities: string.source !== "script", escapes: string.source !== "attribute" };
  const meant = /[\\&]/.test(written) ? decode(text, start, end, encoding).text : written;
  // A word with an escape in it is not what it says, so it cannot be looked up in place.
  if (position && !glued && meant === written) {
    const { owner } = position;
    scan.markup.classTexts.push({ start, end, owner, literal: true, conditional: true, attribute: "inferred" });
    return;
  }
  if (!isLoader(written[0]) && (position || glued || !reading.keepPlainStrings)) return;
  // `+a${b}` may well be a sum. In a class attribute, the word was reported with the rest of its list.
  const isFault = position && glued && written.startsWith("~");
  if (isFault && !scan.problems.some(({ at }) => at.start === start)) report(reading, gluedName, word, written);
  // A local is not replaced where that would run its class into a printed value.
  const source = glued && string.source === "script" ? "code" : string.source;
  scan.markup.writtenLoads.push({ start, end, word: meant, owner: string.start, source });
}
