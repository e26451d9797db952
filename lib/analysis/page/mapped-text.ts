import type { Place, Span } from "../../diagnostics/problem.ts";

/** The text from `offset` up to the next segment, and where it was written. */
export interface Segment extends Place {
  offset: number;
  /** It is the text at that place. Otherwise the compiler made it from what stands there. */
  isCopy: boolean;
}

/** Compiled text that leads back to its sources. */
export class MappedText {
  text = "";
  readonly #segments: Segment[] = [];

  add(text: string, { path, start, end }: Place, isCopy: boolean): this {
    if (text) this.#segments.push({ offset: this.text.length, path, start, end, isCopy });
    this.text += text;
    return this;
  }

  append(other: MappedText): void {
    for (const it of other.#segments) this.#segments.push({ ...it, offset: it.offset + this.text.length });
    this.text += other.text;
  }

  /** Whether the text written at a place is part of this. */
  holds({ path, start }: Pick<Place, "path" | "start">): boolean {
    return this.#segments.some((it) => it.isCopy && it.path === path && it.start <= start && start < it.end);
  }

  /** Whether some of this was made from what starts at a place, as a class is from its load. */
  isMadeFrom({ path, start }: Pick<Place, "path" | "start">): boolean {
    return this.#segments.some((it) => it.path === path && it.start === start);
  }

  segmentAt(offset: number): Segment | undefined {
    return this.#segments[this.#countUpTo(offset) - 1];
  }

  /** The segments that start inside a span of the compiled text, after its first character. */
  segmentsIn({ start, end }: Span): Segment[] {
    return this.#segments.slice(this.#countUpTo(start), this.#countUpTo(end - 1));
  }

  /** How many segments start at or before an offset. */
  #countUpTo(offset: number): number {
    let [low, high] = [0, this.#segments.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if ((this.#segments[middle] as Segment).offset <= offset) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  /** Where the character at an offset was written. */
  placeAt(offset: number): Place | undefined {
    const segment = this.segmentAt(offset);
    if (!segment) return undefined;
    const start = segment.start + (segment.isCopy ? offset - segment.offset : 0);
    return { path: segment.path, start, end: start };
  }
}
