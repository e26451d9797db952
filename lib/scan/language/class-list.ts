import { gluedName } from "../../diagnostics/catalogue/markup.ts";
import type { Span } from "../../diagnostics/problem.ts";
import { type Reading, report } from "../reading.ts";
import type { Island, Literal, Piece } from "../syntax.ts";
import type { ClassText } from "../types.ts";
import { isCompared } from "./comparison.ts";
import { isGlued } from "./glue.ts";
import { idIn } from "./references.ts";
import { isLoader } from "./symbol-name.ts";

export type ClassSource = Pick<ClassText, "owner" | "attribute" | "conditional">;

/** Space-separated words with the host's code among them. */
export interface WordList extends Span {
  islands: readonly Island[];
  /** The text stands in a string, so `\n` separates words too. */
  escapes: boolean;
}

const SIGIL = /[~+=$]/;
const WORD = /\S+/g;
/** In a script's string, `a\nb` gives `a`, `\n` and `b`. */
const WORD_IN_STRING = /\\[nrt\r\n]|(?:[^\s\\]+|\\(?![nrt\r\n]))+/g;
/** Ruby's and Elixir's `#{size}`, and PHP's `{$size}`, which are not parsed. */
const STRING_INTERPOLATION = /#\{|\{\$/;

/** Visits each word. `glued` means that a printed value touches it. */
export function forEachWord(
  text: string,
  { start, end, islands, escapes }: WordList,
  visit: (word: string, start: number, glued: boolean) => void,
  visitIsland?: (island: Island) => void,
): void {
  let from = start;
  for (let index = 0; index <= islands.length; index++) {
    const after = islands[index];
    const chunk = text.slice(from, after?.start ?? end);
    for (const { 0: word, index: at } of chunk.matchAll(escapes ? WORD_IN_STRING : WORD)) {
      const span = { start: from + at, end: from + at + word.length };
      visit(word, span.start, islands.length > 0 && isGlued(text, span, { start, end, islands }, index));
    }
    if (after) visitIsland?.(after);
    from = after?.end ?? end;
  }
}

/** Records the class texts of a value or literal, with those of the expressions in it, in source order. */
export function readClassList(reading: Reading, list: WordList, source: ClassSource, literal: boolean): void {
  const { classTexts, idUses } = reading.scan.markup;
  const { owner, attribute } = source;
  const conditional = source.conditional || list.islands.some(({ role }) => role === "control");
  let run: ClassText | undefined;
  let isRecorded = false;
  const visit = (word: string, start: number, touches: boolean) => {
    const end = start + word.length;
    const id = literal || attribute === "other" ? undefined : idIn(word);
    const glued = touches || (literal && STRING_INTERPOLATION.test(word));
    if (glued && (id !== undefined || isLoader(word[0]))) report(reading, gluedName, { start, end }, word);
    else if (id !== undefined) {
      reading.scan.ids.add(id);
      idUses.push({ start, end, name: id });
    }
    if (glued || id !== undefined || word.includes("\\")) {
      run = undefined;
      return;
    }
    if (!run) isRecorded = false;
    run ??= { start, end, owner, literal, conditional, attribute };
    run.end = end;
    if (!isRecorded && (reading.keepPlainClasses || SIGIL.test(word))) isRecorded = classTexts.push(run) > 0;
  };
  forEachWord(reading.text, list, visit, ({ pieces }) => {
    run = undefined;
    readClassExpression(reading, pieces, source);
  });
}

/** Reads the string literals of an expression as class lists, but for those that it compares. */
export function readClassExpression(reading: Reading, pieces: readonly Piece[], source: ClassSource): void {
  for (const piece of pieces) {
    if (piece.kind === "literal" && !isCompared(reading.text, piece))
      readClassLiteral(reading, piece, { ...source, conditional: true });
  }
}

export function readClassLiteral(reading: Reading, literal: Literal, source: ClassSource): void {
  reading.classLiterals.add(literal);
  readClassList(
    reading,
    { start: literal.start, end: literal.end, islands: literal.holes, escapes: true },
    source,
    true,
  );
}
