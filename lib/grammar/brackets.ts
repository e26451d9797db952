import { curlyQuoteIn, maskNested, splitOutside } from "../style/css-text.ts";
import { valueFault } from "../style/value-fault.ts";

/** What a name holds in brackets, as CSS. */
export interface Bracketed {
  value: string;
  /** The type that the author named: the `length` of `[length:var(--size)]`. */
  hint: string | undefined;
}

/** `[13px]` or `(--size)`, once the inside is masked. */
const BRACKETS = /^(?:\[_+\]|\(_+\))$/;
/** `length:var(--size)` */
const TYPE_HINT = /^([a-z-]+):(.*)$/s;
/** Where an underscore is itself, and then the underscore: `url(a_b.png)`, `var(--a_b`, `\_` and `_`. */
const UNDERSCORE = /\burl\((?:"[^"]*"|'[^']*'|[^)]*)\)|\b(?:var|theme)\([^,)]*|\\?_/g;
const MATHS = /^(?:calc|min|max|clamp|mod|rem|round|abs|sign|pow|sqrt|hypot|log|exp|a?(?:sin|cos|tan)|atan2)\($/i;
/** One piece of a value: a string or URL, a number (the group), a word that may open a function, or one character. */
const PIECE = /"[^"]*"|'[^']*'|url\([^"')]*\)|([\d.]+(?:e[+-]?\d+)?[a-z%]*)|-{0,2}[a-z][\w-]*\(?|--[\w-]*|[\s\S]/iy;

export function isInBrackets(text: string): boolean {
  return BRACKETS.test(maskNested(text));
}

/** Reads `[13px]`, `[length:1em]` or `(--size)`. The value may still be faulty: see `bracketFault`. */
export function readBrackets(text: string): Bracketed | undefined {
  if (!isInBrackets(text)) return undefined;
  const inside = text.slice(1, -1);
  const [, hint, written = inside] = TYPE_HINT.exec(inside) ?? [];
  if (text.startsWith("[")) return { value: decodeValue(written), hint };
  return written.startsWith("--") ? { value: decodeValue(`var(${written})`), hint } : undefined;
}

/** A class cannot hold a space, so an underscore stands for one. */
export function withSpaces(text: string): string {
  return text.replace(UNDERSCORE, (found) => (found === "_" ? " " : found === "\\_" ? "_" : found)).trim();
}

/** Also adds the spaces that CSS wants around a sign: `calc(100%-2rem)` becomes `calc(100% - 2rem)`. */
export function decodeValue(written: string): string {
  const text = withSpaces(written);
  if (!text.includes("(")) return text;
  const inMaths: boolean[] = [];
  let result = "";
  let followsOperand = false;
  for (let at = 0; at < text.length; ) {
    const character = text.charAt(at);
    if (followsOperand && inMaths.at(-1) && "+-".includes(character)) {
      result = `${result.trimEnd()} ${character} `;
      followsOperand = false;
      at += text[at + 1] === " " ? 2 : 1;
      continue;
    }
    PIECE.lastIndex = at;
    const [piece = character, number] = PIECE.exec(text) ?? [];
    if (piece.endsWith("(")) inMaths.push(piece === "(" ? inMaths.at(-1) === true : MATHS.test(piece));
    if (piece === ")") inMaths.pop();
    if (piece !== " ") followsOperand = number !== undefined || piece === ")";
    result += piece;
    at += piece.length;
  }
  return result;
}

/** Why some text in brackets cannot be one value, if so. */
export function bracketFault(value: string): string | undefined {
  if (curlyQuoteIn(value) >= 0) return "has a curly quote";
  const hasColon = maskNested(value).includes(":");
  return valueFault(value) ?? (hasColon ? "must be one CSS value, which cannot hold `:` outside a string" : undefined);
}

/** What is wrong with the value in a name's brackets, as the end of a sentence. Nothing if the fault lies elsewhere. */
export function faultInBrackets(name: string): string | undefined {
  const [base = ""] = splitOutside(name.replace(/^!|!$/, ""), "/");
  const opening = base.search(/[[(]/);
  if (opening < 0) return undefined;
  const brackets = base.slice(opening);
  if (!/[\])]$/.test(brackets)) return "has a bracket that is not closed; write `_` for a space";
  if (brackets.startsWith("(") && !readBrackets(brackets)) return "must be a variable, as in `(--name)`";
  const written = brackets.slice(1, -1).replace(/^[\w-]+:/, "");
  return bracketFault(decodeValue(written));
}
