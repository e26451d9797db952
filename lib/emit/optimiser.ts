import type { Targets } from "../../vendor/types.ts";
import { type Transformed, transformEach } from "./lightning.ts";
import { optimiseCondition } from "./pieces/condition.ts";
import { optimiseDeclaration } from "./pieces/declaration.ts";
import { standIns } from "./pieces/newer-css.ts";
import { asRule, type Optimised, type PieceKind } from "./pieces/piece.ts";
import { optimiseSelector } from "./pieces/selector.ts";
import { shorten, shortenSelector } from "./pieces/shorten.ts";

type Wanted = [kind: PieceKind, text: string];

const OPTIMISE = { declaration: optimiseDeclaration, selector: optimiseSelector, condition: optimiseCondition };
/** Lightning CSS rewrites this only for targets that lack Media Queries 4. */
const RANGE_QUERY = asRule("condition", "@media (width>=1px)");
/** An opaque colour in a value without functions or strings: the `#a3263f` of `border:1px solid #a3263f`. */
const HEX_COLOUR = /(?<=^[\w-]+:(?:[\w.%,-]+ ){0,9})#[\da-f]{6}(?=[\w .%,-]*$)(?![\w-])/i;

/**
 * Most of a large project's distinct declarations differ only in a colour. Lightning CSS treats all of those alike, so
 * where the one with a stock colour needs no prefix or fallback, it is not asked about the others.
 */
function withStockColour(declaration: string): string {
  return declaration.includes("#") ? declaration.replace(HEX_COLOUR, "#123456") : declaration;
}

/**
 * Minifies, prefixes and lowers CSS one declaration, selector or condition at a time. Lightning CSS never sees two
 * together, so it cannot drop a fallback, fold one property into another or reorder them. Each result is also good for
 * as long as the targets stay the same.
 */
export class Optimiser {
  readonly #targets: Targets | undefined;
  readonly #readable: boolean;
  readonly #known: Record<PieceKind, Map<string, Optimised | undefined>> = {
    declaration: new Map(),
    selector: new Map(),
    condition: new Map(),
  };
  #wanted: Wanted[] = [];

  /** `readable` keeps the author's spelling wherever the targets need nothing else. */
  constructor(targets: Targets | undefined, readable: boolean) {
    this.#targets = targets;
    this.#readable = readable;
  }

  /** Queues a piece for the next `get`, so that all new pieces go to Lightning CSS in one call. */
  want(kind: PieceKind, text: string): void {
    if (this.#known[kind].has(text) || this.peek(kind, text)) return;
    this.#known[kind].set(text, undefined);
    this.#wanted.push([kind, text]);
    if (kind === "declaration") this.want(kind, withStockColour(text));
  }

  /** A piece's result, if that takes no call to Lightning CSS. */
  peek(kind: PieceKind, text: string): Optimised | undefined {
    const stock = kind === "declaration" ? withStockColour(text) : text;
    const known = this.#known[kind].get(stock);
    if (stock === text) return known;
    if (known?.texts.length !== 1 || known.guarded) return this.#known[kind].get(text);
    return { texts: [this.#readable ? text : shorten(text)] };
  }

  get(kind: PieceKind, text: string): Optimised {
    const known = this.peek(kind, text);
    if (known) return known;
    this.want(kind, text);
    this.#optimise(this.#wanted);
    this.#wanted = [];
    return this.get(kind, text);
  }

  #optimise(wanted: readonly Wanted[]): void {
    const rules = wanted.map(([kind, text]) => asRule(kind, text));
    const results = transformEach([...rules, RANGE_QUERY], this.#targets);
    const hasOldTarget = results.pop()?.css !== RANGE_QUERY;
    const untargeted = hasOldTarget ? transformEach(rules, undefined) : [];
    const doubted: Wanted[] = [];
    for (const [index, [kind, written]] of wanted.entries()) {
      const { css, warning } = results[index] as Transformed;
      const piece = { written, css, untargeted: untargeted[index]?.css, hasOldTarget, readable: this.#readable };
      if (warning) doubted.push([kind, written]);
      else this.#known[kind].set(written, OPTIMISE[kind](piece));
    }
    if (doubted.length) this.#passOrReport(doubted);
  }

  /** What Lightning CSS complained of is either valid and newer than it, or a mistake. */
  #passOrReport(doubted: readonly Wanted[]): void {
    const probes = doubted.map(([kind, text]) => standIns(kind, text).map((it) => asRule(kind, it)));
    const results = transformEach(probes.flat(), this.#targets);
    let next = 0;
    for (const [index, [kind, written]] of doubted.entries()) {
      const own = results.slice(next, next + (probes[index]?.length ?? 0));
      next += own.length;
      const { css, warning } = own.find((it) => it.warning) ?? {};
      const fault = warning ? { reason: warning, fatal: !css } : undefined;
      // A browser skips a faulty declaration too, but skips the whole rule for a selector or condition.
      const text = kind === "selector" && !this.#readable ? shortenSelector(written) : written;
      this.#known[kind].set(written, {
        texts: fault && kind === "declaration" ? [] : [text],
        ...(fault && { fault }),
      });
    }
  }
}
