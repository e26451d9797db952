import jsTokens from "js-tokens";
import type { Span } from "../diagnostics/problem.ts";
import { sourceOffset } from "../scan/body.ts";
import { PRINTED } from "../scan/hosts/host-styles.ts";
import type { HostStyle, Unsafe } from "../scan/types.ts";
import { locator, readCss, reasonIn, type Written } from "./written.ts";

interface Lexeme extends Span {
  kind: "string" | "number" | "comment" | "other";
  /** For a string: without its quotes, and with each `${…}` masked by `PRINTED`. */
  text: string;
}

/** An open bracket. A literal in an `object` or a `value` may be a style; one in a `call`, `px(3)`, is not. */
interface Frame {
  kind: "object" | "value" | "call";
  property?: string | undefined;
  unsafe?: Unsafe | undefined;
}

/** The punctuation on either side of a literal that is a whole value: `on ? "red" : "blue"`, but not `"re" + d`. */
const BEFORE_VALUE = /^(?:|[:?([,]|\|\||&&|\?\?)$/;
const AFTER_VALUE = /^(?:|[:,)\]}]|as|satisfies)$/;

/**
 * Reads the literal values in a style expression: an object, a list of them, a string, or a choice between those.
 *
 *     { padding: 12, color: on ? "red" : tone, width: px(3) }
 *                ^^               ^^^
 */
export function readStyleExpression({ body, property, unit, quote = '"' }: HostStyle, into: Written): void {
  const place = locator(body, 0);
  const all = lex(body.text);
  const frames: Frame[] = [{ kind: "value", property }];
  const code = all.filter(({ kind }) => kind !== "comment");
  const signAt = (index: number): string => (code[index]?.kind === "other" ? code[index].text : code[index] ? "…" : "");
  const comments = new Map(all.map((lexeme, index) => [lexeme, all[index - 1]]));

  function startProperty(frame: Frame, key: Lexeme): void {
    const comment = comments.get(key);
    const reason = comment?.kind === "comment" ? reasonIn(comment.text) : undefined;
    frame.property = key.text.startsWith("--") ? key.text : key.text.replace(/[A-Z]/g, "-$&").toLowerCase();
    frame.unsafe = comment && reason !== undefined ? { ...place(key), at: place(comment), reason } : undefined;
    if (frame.unsafe) into.unsafe.push(frame.unsafe);
    // A variable that is set at run time is still set.
    if (key.text.startsWith("--")) into.settings.push({ property: key.text, value: PRINTED, locate: place });
  }

  function literal({ kind, text, start, end }: Lexeme, name: string | undefined): void {
    const [from, to] = [sourceOffset(body, start + 1), sourceOffset(body, end - 1)];
    if (!name) {
      if (kind === "string") readCss({ start: from, end: to, text }, into);
    } else if (kind === "string") into.settings.push({ property: name, value: text, locate: locator(body, start + 1) });
    else {
      const locate = (): Span => place({ start, end });
      into.settings.push({ property: name, value: text + (unit ?? ""), locate, quote: unit ? "" : quote });
    }
  }

  for (const [index, lexeme] of code.entries()) {
    const frame = frames.at(-1) as Frame;
    const [before, sign, after] = [signAt(index - 1), signAt(index), signAt(index + 1)];
    if (frame.unsafe) frame.unsafe.end = sourceOffset(body, lexeme.end);
    if (sign === "{") frames.push({ kind: frame.property ? "call" : "object" });
    else if (sign === "(" || sign === "[") {
      const passesOn =
        frame.kind !== "call" && BEFORE_VALUE.test(before) && (frame.kind !== "object" || frame.property);
      frames.push({ kind: passesOn ? "value" : "call", property: frame.property });
    } else if (/^[)\]}]$/.test(sign)) frames.splice(Math.max(frames.length - 1, 1));
    else if (frame.kind === "object" && sign === ",") Object.assign(frame, { property: undefined, unsafe: undefined });
    else if (frame.kind === "object" && /^[{,]$/.test(before) && after === ":") startProperty(frame, lexeme);
    else if (sign === "…" && frame.kind !== "call" && BEFORE_VALUE.test(before) && AFTER_VALUE.test(after)) {
      literal(lexeme, frame.property);
    }
  }
}

/** A template literal is one lexeme, and so is a number with its sign. */
function lex(code: string): Lexeme[] {
  const lexemes: Lexeme[] = [];
  let end = 0;
  let templates = 0;
  for (const { type, value } of jsTokens(code)) {
    const start = end;
    const last = lexemes.at(-1);
    end += value.length;
    if (templates > 0 && last) {
      templates += Number(type === "TemplateHead") - Number(type === "TemplateTail");
      const isOwn = templates === 0 || (templates === 1 && type === "TemplateMiddle");
      last.text += isOwn ? value.replace(/^\}|\$\{$/g, blot).replace(/`$/, "") : blot(value);
      last.end = end;
    } else if (type === "TemplateHead") {
      templates = 1;
      lexemes.push({ kind: "string", start, end, text: value.slice(1).replace(/\$\{$/, blot) });
    } else if (type === "StringLiteral" || type === "NoSubstitutionTemplate") {
      lexemes.push({ kind: "string", start, end, text: value.slice(1, -1) });
    } else if (type === "NumericLiteral") {
      const isSigned = last?.text === "-" && last.end === start && BEFORE_VALUE.test(lexemes.at(-2)?.text ?? "");
      if (isSigned) lexemes.pop();
      lexemes.push({ kind: "number", start: start - Number(isSigned), end, text: isSigned ? `-${value}` : value });
    } else if (value.trim())
      lexemes.push({ kind: type.endsWith("Comment") ? "comment" : "other", start, end, text: value });
  }
  return lexemes;
}

function blot(text: string): string {
  return PRINTED.repeat(text.length);
}
