import { plainBody } from "./body.ts";
import type { Body } from "./types.ts";

export interface Encoding {
  entities: boolean;
  /** The text stands in a JavaScript string. */
  escapes: boolean;
}

const ENTITY = "&(?:quot|apos|#39|amp|lt|gt);";
/**
 * JavaScript's `\"`, `\n`, `\u00e9`, `\u{1F600}` and `\xe9`. Any other backslash stays: it is CSS's own (`\201C`), or
 * starts `\#name`.
 */
const ESCAPE = String.raw`\\(?:["'\x60\\$nrt]|\r?\n|u[\da-fA-F]{4}|u\{[\da-fA-F]{1,5}\}|x[\da-fA-F]{2})`;
const MAY_HOLD_ENTITY = new RegExp(ENTITY);
const ENTITIES = new RegExp(ENTITY, "g");
const ESCAPES = new RegExp(ESCAPE, "g");
const BOTH = new RegExp(`${ENTITY}|${ESCAPE}`, "g");

const CHARACTERS: Readonly<Record<string, string>> = {
  "&quot;": '"',
  "&apos;": "'",
  "&#39;": "'",
  "&amp;": "&",
  "&lt;": "<",
  "&gt;": ">",
  "\\n": "\n",
  "\\r": "\r",
  "\\t": "\t",
  "\\\n": "",
  "\\\r\n": "",
};

/** The character that one entity or escape stands for. */
export function decodeUnit(unit: string): string {
  const known = CHARACTERS[unit];
  if (known !== undefined) return known;
  return unit.length === 2 ? unit.charAt(1) : String.fromCodePoint(Number.parseInt(unit.replace(/^..\{?/, ""), 16));
}

/** A comment, `"a b"` or `'a b'`, each matched only to be skipped, or else a no-break space. */
const STRING_OR_NO_BREAK_SPACE = /\/\*[\s\S]*?(?:\*\/|$)|"(?:[^"\\\n]+|\\.)*"?|'(?:[^'\\\n]+|\\.)*'?|\u00A0/g;

export function decode(source: string, start: number, end: number, { entities, escapes }: Encoding): Body {
  const body = plainBody(source.slice(start, end), start);
  if ((entities && MAY_HOLD_ENTITY.test(body.text)) || escapes) {
    let dropped = 0;
    body.text = body.text.replace(entities && escapes ? BOTH : entities ? ENTITIES : ESCAPES, (unit, index: number) => {
      const character = decodeUnit(unit);
      dropped += unit.length - character.length;
      body.shifts ??= [];
      body.shifts.push([index + unit.length - dropped, start + index + unit.length]);
      return character;
    });
  }
  body.text = withPlainSpaces(body.text);
  return body;
}

/** Makes each no-break space outside a string a space, as copying code from a web page leaves them. */
export function withPlainSpaces(css: string): string {
  if (!css.includes("\u00A0")) return css;
  return css.replace(STRING_OR_NO_BREAK_SPACE, (match) => (match === "\u00A0" ? " " : match));
}
