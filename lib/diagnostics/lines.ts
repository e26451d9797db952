/** One-based, with the column in UTF-16 units as editors count it. */
export interface Position {
  line: number;
  column: number;
}

/** Turns offsets in one text into lines and columns. */
export class Lines {
  readonly text: string;
  readonly #starts: number[];

  constructor(text: string) {
    this.text = text;
    // A byte-order mark takes no column.
    this.#starts = [text.startsWith("\uFEFF") ? 1 : 0];
    for (const match of text.matchAll(/\r\n?|\n/g)) this.#starts.push(match.index + match[0].length);
  }

  position(offset: number): Position {
    let low = 1;
    let high = this.#starts.length;
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.start(middle + 1) <= offset) low = middle + 1;
      else high = middle;
    }
    return { line: low, column: Math.max(offset - this.start(low), 0) + 1 };
  }

  /** Gives new text the line ends of the place where it goes: those of that line, or else of the line before. */
  fit(added: string, offset: number): string {
    const next = this.start(Math.min(this.position(offset).line + 1, this.#starts.length));
    const lineEnd = /\r\n$|[\r\n]$/.exec(this.text.slice(Math.max(next - 2, 0), next))?.[0] ?? "\n";
    return added.replace(/\r\n?|\n/g, lineEnd);
  }

  /** The offset where a line starts; past the last line, the end of the text. */
  start(line: number): number {
    return this.#starts[line - 1] ?? this.text.length;
  }
}
