import type { Place } from "../../diagnostics/problem.ts";
import { toAscii } from "../../style/css-text.ts";

/** Where in the CSS a rule starts, and what it came from. */
export interface Origin {
  offset: number;
  at: Place;
}

/** A stretch of CSS, with the at-rules that are open where it starts and where it ends. */
export interface Written {
  css: string;
  origins: Origin[];
  openBefore: readonly string[];
  openAfter: readonly string[];
}

/** Writes blocks and lines, minified or indented, and keeps an at-rule open for as long as its rules follow. */
export class CssWriter {
  /** Until `finish`, each offset is the index of a piece. */
  readonly #origins: Origin[] = [];
  readonly #readable: boolean;
  /** Joined at the end, as a string that grew by `+=` keeps an object for each piece. */
  readonly #pieces: string[] = [];
  #openBefore: readonly string[] | undefined;
  #open: readonly string[] = [];
  #depth = 0;

  constructor(readable: boolean) {
    this.#readable = readable;
  }

  /** Makes these the at-rules around what follows. The first are left for whoever joins the stretches to open. */
  within(conditions: readonly string[]): void {
    if (!this.#openBefore) {
      this.#openBefore = this.#open = conditions;
      this.#depth = conditions.length;
    }
    let shared = 0;
    while (shared < this.#open.length && this.#open[shared] === conditions[shared]) shared++;
    for (let open = this.#open.length; open > shared; open--) this.close();
    for (let next = shared; next < conditions.length; next++) this.open(conditions[next] ?? "");
    this.#open = conditions;
  }

  open(head: string, at?: Place): void {
    if (at) this.#origins.push({ offset: this.#pieces.length, at });
    this.#line(this.#readable ? `${head} {` : `${head}{`);
    this.#depth++;
  }

  openRule(selectors: readonly string[], at: Place): void {
    this.open(selectors.join(this.#readable ? ", " : ","), at);
  }

  close(): void {
    this.#depth--;
    this.#line("}");
  }

  /** `last` says that nothing follows in the block, so minified CSS can drop the final semicolon. */
  declarations(texts: readonly string[], last = true): void {
    if (!this.#readable) this.#line(texts.join(";") + (last || !texts.length ? "" : ";"));
    else for (const text of texts) this.#line(`${text.replace(/: ?/, ": ").replace(/!important$/, " $&")};`);
  }

  statement(text: string): void {
    this.#line(`${text};`);
  }

  finish(): Written {
    let pieces = this.#pieces;
    let css = pieces.join("");
    // Nearly all CSS is ASCII, and one search of the whole is faster than one of each piece.
    if (toAscii(css) !== css) {
      pieces = pieces.map(toAscii);
      css = pieces.join("");
    }
    let [index, offset] = [0, 0];
    for (const origin of this.#origins) {
      for (; index < origin.offset; index++) offset += (pieces[index] as string).length;
      origin.offset = offset + (this.#readable ? (pieces[index] as string).search(/[^ ]/) : 0);
    }
    return { css, origins: this.#origins, openBefore: this.#openBefore ?? [], openAfter: this.#open };
  }

  #line(text: string): void {
    this.#pieces.push(this.#readable ? `${"  ".repeat(this.#depth)}${text}\n` : text);
  }
}
