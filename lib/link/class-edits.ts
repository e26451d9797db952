import type { Edit } from "../diagnostics/problem.ts";
import type { ClassText } from "../scan/types.ts";
import type { Load } from "./loads.ts";
import { mayOverride } from "./overrides.ts";
import { mergeEdits, splice } from "./splice.ts";

/** A word in a class list, and what it loads. */
export interface LoadedWord {
  load: Load;
  start: number;
  end: number;
  source: ClassText;
}

/**
 * The words in some markup's class lists that load something, in order. A large site has millions, so they are packed
 * as numbers.
 */
export interface ClassEdits {
  /** Each distinct load once. */
  loads: Load[];
  /** For each word: its start, its end, and the index of its load. */
  words: Int32Array;
}

export const NO_CLASS_EDITS: ClassEdits = { loads: [], words: new Int32Array() };

/** One edit for each word, which replaces it with its class. */
export function unpackEdits({ loads, words }: ClassEdits): Edit[] {
  const edits: Edit[] = [];
  for (let at = 0; at < words.length; at += 3) {
    edits.push({ start: words[at] ?? 0, end: words[at + 1] ?? 0, text: loads[words[at + 2] ?? 0]?.className ?? "" });
  }
  return edits;
}

/** Reused for every source that fits, which is cheaper than a buffer for each. */
const SCRATCH = Buffer.allocUnsafe(1 << 17);

/** A text with its classes and its other edits. */
export function applyEdits(
  text: string,
  { classEdits, edits }: { classEdits: ClassEdits; edits: readonly Edit[] },
): string {
  const overwritten = overwriteWords(text, classEdits);
  return splice(overwritten.text, mergeEdits(edits, overwritten.edits));
}

/**
 * Where a class is as long as its word (`~flex` becomes `_flex`), writes it straight over the word. That moves no
 * offset, and costs far less than an edit. Returns the new text, and edits for the other words.
 */
function overwriteWords(text: string, { loads, words }: ClassEdits): { text: string; edits: Edit[] } {
  const bytes = 2 * text.length <= SCRATCH.length ? SCRATCH : Buffer.allocUnsafe(2 * text.length);
  const isAscii = Buffer.byteLength(text) === text.length;
  const encoding = isAscii ? "latin1" : "utf16le";
  const write = isAscii ? writeAscii : writeUnits;
  const length = bytes.write(text, encoding);
  const edits: Edit[] = [];
  for (let at = 0; at < words.length; at += 3) {
    const start = words[at] ?? 0;
    const end = words[at + 1] ?? 0;
    const { className, keepsSpelling } = loads[words[at + 2] ?? 0] as Load;
    const fits = className.length === end - start;
    if (fits && keepsSpelling && isAscii) bytes[start] = className.charCodeAt(0);
    else if (!fits || !write(bytes, start, className)) edits.push({ start, end, text: className });
  }
  return { text: bytes.toString(encoding, 0, length), edits };
}

/** Writes UTF-16 code units. For a few characters, this is several times faster than `Buffer.write`. */
function writeUnits(bytes: Buffer, start: number, text: string): boolean {
  for (let index = 0; index < text.length; index++) {
    const unit = text.charCodeAt(index);
    bytes[2 * (start + index)] = unit;
    bytes[2 * (start + index) + 1] = unit >> 8;
  }
  return true;
}

/** The same with a byte for each character. Returns false if one did not fit. */
function writeAscii(bytes: Buffer, start: number, text: string): boolean {
  let all = 0;
  for (let index = 0; index < text.length; index++) {
    const unit = text.charCodeAt(index);
    bytes[start + index] = unit;
    all |= unit;
  }
  return all < 0x80;
}

const BLOCK_LENGTH = 3 * 8192;

/** Collects `ClassEdits` tag by tag. Sources share one array until it is full, as each new one is slow to make. */
export class ClassEditList {
  /** Whether two loads on the current tag may set the same property. */
  #mayOverlap = false;
  #effects = 0;
  #loads: Load[] = [];
  /** The part of the shared array that is not handed over yet. */
  #words = new Int32Array(BLOCK_LENGTH);
  #length = 0;
  #tagStart = 0;

  startTag(): void {
    this.#mayOverlap = false;
    this.#effects = 0;
    this.#tagStart = this.#length;
  }

  add(load: Load, start: number, end: number): void {
    if (this.#loads[load.index] !== load) load.index = this.#loads.push(load) - 1;
    if (this.#effects & load.effect) this.#mayOverlap = true;
    this.#effects |= load.effect;
    const at = this.#length;
    if (at === this.#words.length) this.#grow();
    this.#words[at] = start;
    this.#words[at + 1] = end;
    this.#words[at + 2] = load.index;
    this.#length = at + 3;
  }

  /** False where no load on the current tag can always override another. A longer tag than `most` is not searched. */
  mayHoldDeadClass(most: number): boolean {
    if (!this.#mayOverlap || this.#length - this.#tagStart > 3 * most) return false;
    for (let winner = this.#tagStart; winner < this.#length; winner += 3) {
      for (let loser = this.#tagStart; loser < this.#length; loser += 3) {
        if (mayOverride(this.#loadAt(winner), this.#loadAt(loser))) return true;
      }
    }
    return false;
  }

  #loadAt(at: number): Load {
    return this.#loads[this.#words[at + 2] ?? 0] as Load;
  }

  /** The words added since `startTag`, as objects. `texts` are that tag's class lists. */
  tagWords(texts: readonly ClassText[]): LoadedWord[] {
    const list: LoadedWord[] = [];
    let text = 0;
    for (let at = this.#tagStart; at < this.#length; at += 3) {
      const [start, end] = [this.#words[at] ?? 0, this.#words[at + 1] ?? 0];
      while (!holds(texts[text] as ClassText, start)) text++;
      list.push({ load: this.#loadAt(at), start, end, source: texts[text] as ClassText });
    }
    return list;
  }

  /** Hands over all that was added, and starts afresh. */
  take(): ClassEdits {
    const classEdits = { loads: this.#loads, words: inSourceOrder(this.#words.subarray(0, this.#length)) };
    this.#words = this.#words.subarray(this.#length);
    this.#loads = [];
    this.#length = 0;
    return classEdits;
  }

  #grow(): void {
    const larger = new Int32Array(Math.max(2 * this.#words.length, BLOCK_LENGTH));
    larger.set(this.#words);
    this.#words = larger;
  }
}

/** Words are added list by list, and a list may stand inside another, or be known for one only at the file's end. */
function inSourceOrder(words: Int32Array): Int32Array {
  const startAt = (at: number): number => words[at] ?? 0;
  let at = 3;
  while (at < words.length && startAt(at - 3) < startAt(at)) at += 3;
  if (at >= words.length) return words;
  const order = Array.from({ length: words.length / 3 }, (_, index) => 3 * index).sort(
    (a, b) => startAt(a) - startAt(b),
  );
  return words.map((_, index) => startAt((order[Math.floor(index / 3)] ?? 0) + (index % 3)));
}

const holds = ({ start, end }: ClassText, offset: number): boolean => start <= offset && offset < end;
