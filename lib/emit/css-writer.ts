import type { Place } from "../diagnostics/problem.ts";
import { toAscii } from "../style/css-text.ts";

/** Where in the CSS a rule starts, and what it came from. */
export interface Origin {
  offset: number;
  at: Place;
}

/** Writes blocks and lines, minified or indented, and keeps an at-rule open for as long as its rules follow. */
export class CssWriter {
  readonly origins: Origin[] = [];
  readonly #readable: boolean;
  #css = "";
  #open: readonly string[] = [];
  #depth = 0;

  constructor(readable: boolean) {
    this.#readable = readable;
  }

  /** Makes these the at-rules around what follows. */
  within(conditions: readonly string[]): void {
    let shared = 0;
    while (shared < this.#open.length && this.#open[shared] === conditions[shared]) shared++;
    for (let open = this.#open.length; open > shared; open--) this.close();
    for (let next = shared; next < conditions.length; next++) this.open(conditions[next] ?? "");
    this.#open = conditions;
  }

  open(head: string, at?: Place): void {
    if (at) this.origins.push({ offset: this.#css.length + (this.#readable ? this.#depth * 2 : 0), at });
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

  finish(): string {
    this.within([]);
    return this.#css;
  }

  #line(text: string): void {
    this.#css += this.#readable ? `${"  ".repeat(this.#depth)}${toAscii(text)}\n` : toAscii(text);
  }
}
