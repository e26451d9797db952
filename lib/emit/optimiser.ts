import type { Targets } from "../../vendor/types.ts";
import { maskOpaque, splitOutside } from "../style/css-text.ts";
import { type Transformed, transformEach } from "./lightning.ts";
import { inventsUnits, mayDiffer } from "./lossy-minifying.ts";

export type PieceKind = "declaration" | "selector" | "condition";

export interface Optimised {
  /** What to write: a declaration with its prefixed forms and fallbacks, or each spelling of a selector. */
  texts: string[];
  /** Better values, for the browsers that pass a test. */
  guarded?: { condition: string; texts: string[] }[];
  /**
   * Lightning CSS's complaint. It is `fatal` if the piece could not be parsed, rather than holding something unknown.
   */
  fault?: { reason: string; fatal: boolean };
}

const PROBE = "order:1";
const AS_RULE: Readonly<Record<PieceKind, (text: string) => string>> = {
  declaration: (text) => `a{${text}}`,
  selector: (text) => `${text}{${PROBE}}`,
  condition: (text) => `${text}{a{${PROBE}}}`,
};

/**
 * Minifies, prefixes and lowers CSS with Lightning CSS, one declaration, selector or condition at a time. It never
 * sees two together, so it cannot drop a fallback, fold one property into another or reorder them. Each result is
 * also good for as long as the targets stay the same.
 */
export class Optimiser {
  readonly #targets: Targets | undefined;
  readonly #readable: boolean;
  readonly #known: Record<PieceKind, Map<string, Optimised | undefined>> = {
    declaration: new Map(),
    selector: new Map(),
    condition: new Map(),
  };
  #wanted: [PieceKind, string][] = [];

  /** `readable` keeps the author's spelling wherever the targets need nothing else. */
  constructor(targets: Targets | undefined, readable: boolean) {
    this.#targets = targets;
    this.#readable = readable;
  }

  /** Queues a piece for the next `get`, so that all new pieces go to Lightning CSS in one call. */
  want(kind: PieceKind, text: string): void {
    if (this.#known[kind].has(text)) return;
    this.#known[kind].set(text, undefined);
    this.#wanted.push([kind, text]);
  }

  get(kind: PieceKind, text: string): Optimised {
    const known = this.#known[kind].get(text);
    if (known) return known;
    this.want(kind, text);
    const wanted = this.#wanted;
    const rules = wanted.map(([itsKind, piece]) => AS_RULE[itsKind](piece));
    const results = transformEach(rules, this.#targets);
    this.#wanted = [];
    for (const [index, [itsKind, piece]] of wanted.entries()) {
      this.#known[itsKind].set(piece, this.#judge(itsKind, piece, results[index] ?? { css: "" }));
    }
    return this.get(kind, text);
  }

  #judge(kind: PieceKind, written: string, { css, warning }: Transformed): Optimised {
    const asWritten = { texts: [written] };
    if (warning) {
      // A browser skips a faulty declaration too. A selector or condition may just be newer than Lightning CSS.
      return { texts: kind === "declaration" ? [] : [written], fault: { reason: warning, fatal: !css } };
    }
    const optimised = kind === "declaration" ? readDeclarations(css) : readHeads(css, kind);
    const [first] = optimised.texts;
    if (first === undefined || inventsUnits(written, first)) return asWritten;
    if (optimised.guarded) return optimised;
    if (optimised.texts.length > 1) {
      // Where minifying may have changed the meaning, the author's text goes last, so that it wins.
      const isFragile = kind === "declaration" && mayDiffer(written, optimised.texts.at(-1) ?? "");
      return isFragile ? { texts: [...optimised.texts, written] } : optimised;
    }
    const isLowered = kind === "condition" ? /[<>]/.test(written) && !/[<>]/.test(first) : /-webkit-|-moz-/.test(first);
    return mayDiffer(written, first) || (this.#readable && !isLowered) ? asWritten : optimised;
  }
}

/** Reads `a{color:red}@supports (…){a{color:lab(…)}}`. */
function readDeclarations(css: string): Optimised {
  if (!css.includes("@supports") && css.startsWith("a{")) return { texts: splitOutside(css.slice(2, -1), ";") };
  const optimised: Optimised = { texts: [] };
  for (const { index, 1: condition = "", 2: body = "" } of maskOpaque(css).matchAll(/(@[^{]*\{)?a\{([^{}]*)\}/g)) {
    const start = index + condition.length + "a{".length;
    const texts = splitOutside(css.slice(start, start + body.length), ";");
    if (!condition) optimised.texts.push(...texts);
    else optimised.guarded = [...(optimised.guarded ?? []), { condition: condition.slice(0, -1), texts }];
  }
  return optimised;
}

function readHeads(css: string, kind: PieceKind): Optimised {
  return { texts: css.split(AS_RULE[kind]("")).slice(0, -1) };
}
