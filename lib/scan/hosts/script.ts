import jsTokens, { type Token } from "js-tokens";
import { nested, type Reading, skip } from "../reading.ts";
import { type Island, type Literal, NO_ISLANDS, type Piece } from "../syntax.ts";
import { parseJsx } from "./jsx.ts";

export interface CodeOptions {
  jsx: boolean;
  /** Stop at the first `}` that closes nothing. */
  untilBrace?: boolean;
}

const KEYWORD_BEFORE_VALUE = /^(?:return|yield|await|default|case|else|do|in|of|throw|void)$/;
/** After `)`, `]`, `++` and the like, a `<` compares, and opens no JSX. */
const ENDS_VALUE = /^(?:[)\]}!.]|\+\+|--)$/;

/** Lexes JavaScript or TypeScript for its strings, templates and JSX. `end` is where it stopped. */
export function parseCode(reading: Reading, text: string, start: number, options: CodeOptions) {
  return nested(reading, start, () => lex(reading, text, start, options));
}

/**
 * js-tokens tells strings from comments and regular expressions. It knows neither Alchira's attributes nor type
 * parameters, so templates and JSX are parsed here, and it is started afresh after each.
 */
function lex(reading: Reading, text: string, start: number, options: CodeOptions): { end: number; pieces: Piece[] } {
  const pieces: Piece[] = [];
  let at = start;
  let depth = 0;
  let expectsValue = true;
  let previous = "";
  while (at < text.length) {
    for (const token of tokensOf(text.slice(at))) {
      const { type, value } = token;
      const tokenStart = at;
      at += value.length;
      if (type === "WhiteSpace" || type === "LineTerminatorSequence" || type.endsWith("Comment")) continue;

      let resumeAt: number | undefined;
      if (type === "Punctuator") {
        if (value === "{") depth++;
        else if (value === "}" && --depth < 0 && options.untilBrace) return { end: tokenStart, pieces };
        const tree: Piece | undefined =
          value === "<" && options.jsx && expectsValue ? parseJsx(reading, text, tokenStart) : undefined;
        if (tree) pieces.push(tree);
        resumeAt = tree?.end;
      } else if (type === "StringLiteral" || type === "NoSubstitutionTemplate") {
        if (token.closed) pieces.push(literal(tokenStart + 1, at - 1, value.charAt(0), NO_ISLANDS));
        else if (options.untilBrace && type === "StringLiteral") {
          // An apostrophe, as in a formula's `{f'}`, must not hide the closing brace.
          reading.stepBudget -= value.length;
          if (reading.stepBudget >= 0) resumeAt = tokenStart + 1;
        }
      } else if (type === "TemplateHead") {
        const template = parseTemplate(reading, text, tokenStart, options.jsx);
        pieces.push(template);
        resumeAt = template.end + 1;
      } else if (type === "RegularExpressionLiteral" && isDivision(text, tokenStart, previous)) {
        // The lexer has read on to the end of the line, and may do so again at the next slash.
        reading.stepBudget -= value.length;
        if (reading.stepBudget >= 0) resumeAt = tokenStart + 1;
      }

      if (type === "Punctuator") expectsValue = resumeAt === undefined && !ENDS_VALUE.test(value);
      else expectsValue = type === "IdentifierName" && previous !== "." && KEYWORD_BEFORE_VALUE.test(value);
      previous = resumeAt !== undefined && type !== "RegularExpressionLiteral" ? "`" : value;
      if (resumeAt !== undefined) {
        at = resumeAt;
        break;
      }
    }
  }
  return { end: text.length, pieces };
}

/** A string or comment with millions of escapes exhausts the lexer's patterns. It is data, and is passed over. */
function* tokensOf(code: string): Generator<Token> {
  let at = 0;
  try {
    for (const token of jsTokens(code)) {
      at += token.value.length;
      yield token;
    }
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    const isComment = code.startsWith("/*", at);
    const closer = isComment ? "*/" : code.charAt(at);
    let end = at + closer.length;
    while (end < code.length && !code.startsWith(closer, end)) end += !isComment && code[end] === "\\" ? 2 : 1;
    yield { type: "Invalid", value: code.slice(at, end + closer.length) };
  }
}

/**
 * Whether js-tokens mistook a `/` for a regular expression: just after a restart, in TypeScript's `a! / b`, or in
 * `</b>`.
 */
function isDivision(text: string, at: number, previous: string): boolean {
  if (previous === "!") return /[\w)\]]!\s*$/.test(text.slice(Math.max(0, at - 8), at));
  return previous === "`" || text[at - 1] === "<";
}

/** A template literal's text up to its closing backtick or next `${`: the `costs $5 \n ` of `costs $5 \n ${more}`. */
const TEMPLATE_TEXT = /[^`\\$]*(?:(?:\\[\s\S]?|\$(?!\{))[^`\\$]*)*/y;

/** The template literal whose backtick is at `start`. */
export function parseTemplate(reading: Reading, text: string, start: number, jsx: boolean): Literal {
  const holes: Island[] = [];
  let at = skip(TEMPLATE_TEXT, text, start + 1);
  while (text[at] === "$") {
    const code = parseCode(reading, text, at + 2, { jsx, untilBrace: true });
    const end = Math.min(code.end + 1, text.length);
    holes.push({ kind: "island", start: at, end, role: "print", pieces: code.pieces });
    at = skip(TEMPLATE_TEXT, text, end);
  }
  return literal(start + 1, at, "`", holes);
}

function literal(start: number, end: number, quote: string, holes: readonly Island[]): Literal {
  return { kind: "literal", start, end, quote, holes, script: true };
}
