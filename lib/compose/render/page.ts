import type { Place } from "../../diagnostics/problem.ts";
import { LIMITS } from "../../limits.ts";
import type { LinkedEdit, Usage } from "../../link/linked.ts";
import type { Load } from "../../link/loads.ts";
import { HTML_HOST, hostFor } from "../../scan/hosts/hosts.ts";
import type { Placeholder } from "../../scan/types.ts";
import type { DeclaredSymbol } from "../../symbols/types.ts";
import { type Escape, escapeFor } from "../escape.ts";
import { joinUsages } from "./usage.ts";

/** Text for the output, and where its author wrote it. */
export interface Piece {
  text: string;
  at: Place;
  placeholder?: Placeholder;
}

/** What each piece counts towards `LIMITS.insertedLength` at least, as a short one takes memory too. */
const LEAST_WEIGHT = 16;
/** A placeholder's text is not known yet. */
const PLACEHOLDER_WEIGHT = 100_000;
/** `<html lang="de">`, or `<feed xml:lang="de">`. */
const LANGUAGE = /<(?:html\s[^<>]*?\b|[\w:]+\s[^<>]*?xml:)(?<![\w-])lang\s*=\s*["']?([a-z]{2,8}(?:[-_]\w{1,8})*)/i;

/** Ends a rendering that is past a limit. */
export class Overrun extends Error {
  readonly what: string;
  readonly limit: number;

  constructor(what: string, limit: number) {
    super(`${what} is past the limit`);
    this.what = what;
    this.limit = limit;
  }
}

/** One output file while it is rendered. */
export class Page {
  /** Where it would stand as a source. Undefined for a template that is shown or checked on its own. */
  readonly path: string | undefined;
  readonly isHtml: boolean;
  readonly escape: Escape;
  readonly pieces: Piece[] = [];
  /** How many pieces are neither whitespace nor comments. */
  solid = 0;
  weight = 0;
  /** The language that dates and numbers are formatted for, and whether any was. */
  readonly language: string;
  usedLanguage = false;
  readonly usages = new Set<Usage>();
  readonly loads = new Set<Load>();
  readonly inserted = new Set<DeclaredSymbol>();
  /** How often each private id was given out. */
  readonly ids = new Map<string, number>();

  constructor(path: string | undefined, language: string) {
    this.path = path;
    this.language = language;
    this.isHtml = path !== undefined && /\.x?html?$/i.test(path);
    this.escape = escapeFor((path && hostFor(path)) || HTML_HOST);
  }

  write(piece: Piece, isBlank = false): void {
    if (!piece.text && !piece.placeholder) return;
    this.pieces.push(piece);
    if (!isBlank) this.solid++;
    this.weight += piece.placeholder ? PLACEHOLDER_WEIGHT : Math.max(piece.text.length, LEAST_WEIGHT);
    if (this.weight > LIMITS.insertedLength) throw new Overrun("The inserted markup", LIMITS.insertedLength);
  }

  /** The language that the markup gives, which `around` does where the page's root element is not among the pieces. */
  languageWritten(around: string): string | undefined {
    const start = this.pieces
      .slice(0, 200)
      .map(({ text }) => text)
      .join("");
    return (LANGUAGE.exec(around.slice(0, 20_000)) ?? LANGUAGE.exec(start))?.[1]?.replaceAll("_", "-");
  }

  /** Whether the pieces start an HTML document. */
  get isDocument(): boolean {
    return this.isHtml && this.pieces.slice(0, 20).some(({ text }) => /<(?:!doctype|html)\b/i.test(text));
  }

  /** Some of the pieces, as edits that put them at an offset. */
  editsAt(start: number, from = 0, to = this.pieces.length): LinkedEdit[] {
    return this.pieces
      .slice(from, to)
      .map(({ text, at, placeholder }) =>
        placeholder ? { start, end: start, text, placeholder } : { start, end: start, text, origin: at },
      );
  }

  usage(): Required<Usage> {
    const dependencies = Array.from(this.inserted, (symbol) => ({ how: "apply" as const, symbol, prefixes: [] }));
    return joinUsages([...this.usages, { loads: [...this.loads], dependencies, tokens: [] }]);
  }
}
