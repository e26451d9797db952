import type { Span } from "../../diagnostics/problem.ts";
import { matchesAt, type Reading, skip } from "../reading.ts";
import type { Literal, Piece } from "../syntax.ts";
import type { Constants, Holder } from "./constants.ts";
import { calleeAt, isNamedForClasses, positionOfCall } from "./positions.ts";

/** One level of brackets. */
interface Level {
  /** What holds all that stands between the brackets. */
  outer: Holder | undefined;
  /** What holds the value that is being read, which a comma or the statement's end ends. */
  inner: Holder | undefined;
  /** The innermost block. */
  scope: Span;
  /** A `const`, `let` or `var` statement is being read. */
  declares: boolean;
}

const REGEXP = String.raw`\/(?<=(?:[(,=:[!&|?{};>]|\breturn)\s{0,99}\/)(?:[^\\/[\n]|\\.|\[(?:[^\]\\\n]|\\.){0,999}\]){1,999}\/`;
/** In the code between two literals: a comment (group 1), a regular expression, a name (group 2), or any other sign. */
const TOKEN = new RegExp(String.raw`(\/\/.*|\/\*[\s\S]*?(?:\*\/|$))|${REGEXP}|([\w$\u00C0-\uFFFF]+)|\.\.\.|\S`, "g");
// The marker in front of a call, an object or an array, up to the bracket: /* al */ pick(
const MARKER = /\/\*\s{0,9}al\s{0,9}\*\/\s{0,200}(?:new )?[\w$.]{0,200}(?=[([{])/y;
/** After a name: ` =`, ` +=` or ` ??=`. */
const ASSIGNS = /\s*(?:\+|\?\?|\|\|)?=(?![=>])/y;
/** After a declared name: ` =`, or `: Record<Size, string> =`. */
const INITIALISES = /\s*(?::(?:[^=;{]|=>|\{[^{}=]{0,500}\}){1,500})?=(?![=>])/y;
const COLON = /\s*:/y;
/** After a name: `.icon`, `?.[size]`, and so on, up to any method that is called. */
const MEMBERS = /(?:\??\.[\w$]+(?![\w$(])|(?:\?\.)?\[[^[\]]{0,200}\]){0,20}/y;
/** After a name and its members: the value is only called, tested or compared. */
const NOT_PASSED_ON = /\s*(?:\(|\?(?![.?])|&&|[=!]=|[<>])/y;
/** Calls whose result is what they are given, so that `Object.freeze({ … })` still is that object. */
const PASSES_ON = /(?:^|\.)(?:freeze|computed|useMemo|\$derived|ref)$/;
/** A token that may be the last of a value. A literal counts as `"`. */
const ENDS_VALUE = /^(?!(?:return|in|of|as|satisfies|new|await|typeof|yield)$)[\w$)\]}"]/;

/** Follows the brackets, names and assignments of JavaScript, to tell what holds each string. It builds no tree. */
export class ScriptWalk {
  readonly #reading: Reading;
  readonly #constants: Constants;
  readonly #levels: Level[] = [];
  #level: Level;
  #previous = ",";
  #previousEnd = 0;
  /** The offset of the bracket that follows the last marker. */
  #marked = -1;
  /** The end of a type, which holds no values. */
  #typeEnd = 0;

  constructor(reading: Reading, constants: Constants, holder: Holder | undefined) {
    this.#reading = reading;
    this.#constants = constants;
    this.#level = { outer: holder, inner: holder, scope: { start: 0, end: Infinity }, declares: false };
  }

  /** `pieces` are the code's literals and JSX, in order. */
  run({ start, end }: Span, pieces: readonly Piece[], visit: (literal: Literal, holder?: Holder) => void): void {
    let at = start;
    for (const piece of pieces) {
      const quote = piece.kind === "literal" ? piece.quote.length : 0;
      this.#readCode(at, piece.start - quote);
      at = piece.end + quote;
      if (piece.start < this.#typeEnd) continue;
      if (piece.kind === "literal") visit(piece, this.#readLiteral(piece));
      this.#previous = '"';
      this.#previousEnd = at;
    }
    this.#readCode(at, end);
  }

  #readLiteral({ start, end, quote }: Literal): Holder | undefined {
    const { text, classFunctions } = this.#reading;
    const isTagged = quote === "`" && this.#previousEnd === start - 1;
    if (isTagged) return this.#within(positionOfCall(text, start - 1, classFunctions));
    this.#startValue(start);
    const { inner } = this.#level;
    if (!this.#isKey(end + quote.length)) return inner;
    this.#readKey(text.slice(start, end), start);
    return inner && (!inner.joins || inner.hasVariants) ? { ...inner, isMixed: true } : inner;
  }

  #readCode(from: number, to: number): void {
    const { text } = this.#reading;
    for (const { 0: token, 1: comment, 2: name, index } of text.slice(from, to).matchAll(TOKEN)) {
      const at = from + index;
      if (comment) this.#marked = skip(MARKER, text, at);
      if (comment || at < this.#typeEnd) continue;
      if (name) this.#readName(name, at);
      else if ("([{".includes(token)) this.#open(token, at);
      else if (")]}".includes(token)) this.#close(at);
      else if (token === ",") this.#level.inner = this.#level.outer;
      else if (token === ";") this.#endStatement();
      this.#previous = at < this.#typeEnd ? "=" : token;
      this.#previousEnd = at + token.length;
    }
  }

  #readName(name: string, at: number): void {
    const { text } = this.#reading;
    const level = this.#level;
    const previous = this.#previous;
    const end = at + name.length;
    if (!/^(?:in|of|as|satisfies|instanceof)$/.test(name)) this.#startValue(at);
    const followsKeyword = /^(?:const|let|var)$/.test(previous) && name !== "as";
    level.declares ||= followsKeyword;
    const valueStart = followsKeyword || (level.declares && previous === ",") ? skip(INITIALISES, text, end) : end;
    if (valueStart > end) {
      this.#typeEnd = valueStart;
      const constant = this.#constants.declare(name, level.scope);
      level.inner = this.#within({ owner: at, joins: false, ...(!isNamedForClasses(name) && { constant }) });
    } else if (this.#isKey(end)) this.#readKey(name, at);
    else if (isNamedForClasses(name) && matchesAt(ASSIGNS, text, end))
      level.inner = this.#within({ owner: at, joins: false });
    else if (level.inner && !/^[.!]$/.test(previous)) this.#readReference(name, at, level.inner);
  }

  #readReference(name: string, at: number, holder: Holder): void {
    const { text } = this.#reading;
    const end = skip(MEMBERS, text, at + name.length);
    if (matchesAt(NOT_PASSED_ON, text, end) || /[=!]=\s*$/.test(text.slice(Math.max(at - 5, 0), at))) return;
    const members = text.slice(at + name.length, end).replace(/\[.*?\]/gs, "");
    this.#constants.refer({ name, keys: members.match(/[\w$]+/g) ?? [], at, holder });
  }

  /** Whether the name or string that ends here is an object's key, or a parameter with a type. */
  #isKey(end: number): boolean {
    return (
      /^[{(,;]$|^(?:private|public|protected|readonly|static)$/.test(this.#previous) &&
      matchesAt(COLON, this.#reading.text, end)
    );
  }

  #readKey(key: string, at: number): void {
    const level = this.#level;
    const { outer } = level;
    // The values of a map are alternatives, so each counts its own `+`.
    if (outer && !outer.joins) level.inner = { ...outer, owner: at, keys: [...(outer.keys ?? []), key] };
    if (outer?.hasVariants && /^(?:default|compound)(?:Variants|Slots)$/.test(key))
      level.inner = { ...outer, isMixed: true };
    if (isNamedForClasses(key)) level.inner = this.#within({ owner: at, joins: false });
  }

  #open(bracket: string, at: number): void {
    const { text, classFunctions } = this.#reading;
    const level = this.#level;
    const followsValue = ENDS_VALUE.test(this.#previous);
    let holder = level.inner;
    if (at === this.#marked) holder = this.#within({ owner: at, joins: bracket === "(" });
    else if (bracket === "[" && followsValue) holder = undefined;
    else if (bracket === "(" && (followsValue || /^[>.]$/.test(this.#previous))) {
      const position = positionOfCall(text, at, classFunctions);
      if (position) holder = this.#within(position);
      else if (holder && followsValue && !PASSES_ON.test(calleeAt(text, at)))
        holder = holder.constant ? undefined : { ...holder, isMixed: true };
    }
    const scope = bracket === "{" ? { start: at, end: Infinity } : level.scope;
    this.#levels.push(level);
    this.#level = { outer: holder, inner: holder, scope, declares: false };
  }

  #close(at: number): void {
    const around = this.#levels.pop();
    if (!around) return;
    if (this.#level.scope !== around.scope) this.#level.scope.end = at;
    this.#level = around;
  }

  /** A class position goes on to any depth, but for a call inside it that takes classes off. */
  #within(holder: Holder | undefined): Holder | undefined {
    const { inner } = this.#level;
    if (!holder) return inner;
    if (!inner || inner.constant || holder.use) return holder;
    if (holder.constant) return inner;
    return holder.joins && !inner.joins ? holder : { ...inner, isMixed: false, hasVariants: holder.hasVariants };
  }

  /** A value right after another, on a new line, starts a statement that no semicolon announced. */
  #startValue(at: number): void {
    const isAdjacent = ENDS_VALUE.test(this.#previous);
    if (isAdjacent && this.#reading.text.slice(this.#previousEnd, at).includes("\n")) this.#endStatement();
  }

  #endStatement(): void {
    this.#level.inner = this.#level.outer;
    this.#level.declares = false;
  }
}
