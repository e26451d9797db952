import type { Span } from "../../diagnostics/problem.ts";
import { sourceOffset } from "../../scan/body.ts";
import { canonicalName, isLoadedName } from "../../scan/language/symbol-name.ts";
import type { Body } from "../../scan/types.ts";
import { cssPieces, HASHRULE_REFERENCE, type Piece } from "../../style/css-pieces.ts";
import { maskOpaque, namesInDirective, prefixEnd } from "../../style/css-text.ts";
import type { SymbolTable } from "../../symbols/table.ts";
import { Trace } from "../../symbols/trace.ts";
import type { Scope, StyleSymbol } from "../../symbols/types.ts";
import type { NameKind, Occurrence, Role } from "./occurrence.ts";

type Traits = Partial<Pick<Occurrence, "scope" | "tag" | "tentative">>;

/** `---color-brand`, but not the dashes in `a---b` or `----x`. */
const TOKEN = /(?<![\w-])---([\w\u0080-\uFFFF][\w\u0080-\uFFFF-]*)/g;
/** The start of `+ $card`, `~ $icon`, `@--apply $card` or `@--attach $icon`. */
const DIRECTIVE = /^(?:[+~]|@--apply\b|@--attach\b)/;

/** Collects the occurrences of one file. */
export class Recorder {
  readonly occurrences: Occurrence[] = [];
  /** The symbol that holds what is recorded next. */
  owner: StyleSymbol | undefined;
  readonly #path: string;
  readonly #scope: Scope;
  readonly #table: SymbolTable;

  constructor(path: string, scope: Scope, table: SymbolTable) {
    this.#path = path;
    this.#scope = scope;
    this.#table = table;
  }

  add(kind: NameKind, name: string, role: Role, { start, end }: Span, traits: Traits = {}): void {
    const { scope = this.#scope, tag, tentative = false } = traits;
    this.occurrences.push({ path: this.#path, start, end, kind, name, role, scope, owner: this.owner, tag, tentative });
    const base = kind === "hashrule" ? this.#table.hashrules.get(name)?.base : undefined;
    if (!base) return;
    // `group-hocus/menu` also uses the project's `hocus`, and must follow it when that is renamed.
    const from = start + name.replace(/\/.*/, "").length - base.length;
    this.add(kind, base, "reference", { start: from, end: from + base.length }, traits);
  }

  /** Records a name such as `md:hover:$card`, which starts at `index` in `body`: each prefix, and then the symbol. */
  prefixedName(written: string, body: Body, index: number, role: Role, traits: Traits = {}): void {
    const scope = traits.scope ?? this.#scope;
    let from = 0;
    for (let colon = prefixEnd(written); colon > from; colon = from + prefixEnd(written.slice(from))) {
      const prefix = written.slice(from, colon).normalize("NFC");
      if (this.#table.find(canonicalName(written.slice(from)), scope, new Trace())) break;
      if (prefix.startsWith("-") || !this.#table.hashrules.get(prefix)) break;
      this.add("hashrule", prefix, "prefix", spanIn(body, index + from, index + colon), traits);
      from = colon + 1;
    }
    const name = written.slice(from);
    const span = spanIn(body, index + from, index + written.length);
    const isKnown = (): boolean => this.#table.find(name, scope, new Trace()) !== undefined;
    if (isLoadedName(name) || isKnown()) this.add("symbol", canonicalName(name), role, span, traits);
  }

  /** Records each `#{Name}` in a text. */
  hashrules(body: Body, text = body.text, index = 0): void {
    if (!text.includes("#{")) return;
    for (const { 1: name, indices } of text.matchAll(HASHRULE_REFERENCE)) {
      const [start = 0, end = 0] = indices?.[1] ?? [];
      if (name) this.add("hashrule", name.normalize("NFC"), "reference", spanIn(body, index + start, index + end));
    }
  }

  /** Records each `---name` in a text whose strings are masked. With `sets`, one at the very start is a definition. */
  tokens(body: Body, masked: string, index = 0, sets = false): void {
    if (!masked.includes("---")) return;
    for (const { index: at, 0: written, 1: name = "" } of masked.matchAll(TOKEN)) {
      const role = (sets && at === 0) || masked.slice(0, at).trimEnd() === "@property" ? "definition" : "reference";
      this.add("token", name, role, spanIn(body, index + at, index + at + written.length));
    }
  }

  /** Records the directives, hashrules and tokens in some CSS. `onPiece` sees each piece first. */
  css(body: Body, onPiece?: (piece: Piece) => void): void {
    // Most CSS has none of `+`, `~`, `---`, `--a` (of `@--apply` and `@--attach`) or `#{`, and needs no parsing.
    if (!onPiece && !/[+~]|--[-a]|#\{/.test(body.text)) return;
    for (const piece of cssPieces(body.text)) {
      const { start, masked, closer } = piece;
      onPiece?.(piece);
      const keyword = closer === "{" ? undefined : DIRECTIVE.exec(masked)?.[0];
      if (keyword) this.#directive(body, piece, keyword);
      else this.tokens(body, masked, start, closer !== "{");
      if (masked.includes("#_")) this.hashrules(body, maskOpaque(body.text.slice(start, start + masked.length)), start);
    }
  }

  #directive(body: Body, { start, masked }: Piece, keyword: string): void {
    const role = keyword === "+" || keyword === "@--apply" ? "apply" : "attach";
    const { library } = this.#scope;
    const traits = library ? { scope: { library: { ...library, reachesOwnOrder: role === "attach" } } } : {};
    const offset = start + keyword.length;
    for (const name of namesInDirective(masked.slice(keyword.length))) {
      this.prefixedName(
        body.text.slice(offset + name.start, offset + name.end),
        body,
        offset + name.start,
        role,
        traits,
      );
    }
  }
}

export function spanIn(body: Body, start: number, end: number): Span {
  return { start: sourceOffset(body, start), end: sourceOffset(body, end) };
}
