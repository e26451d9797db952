import type { Place } from "../../diagnostics/problem.ts";
import { type Fields, NUMBER, type Value } from "./value.ts";

// Most front matter is a few lines that can be read in only one way. This reads those without loading a parser, and
// leaves all else to js-yaml, which gives the same for whatever is accepted here.

const LETTERS = String.raw`\w\u00C0-\u1FFF`;
const WORD = `[${LETTERS}](?:[${LETTERS} ./-]*[${LETTERS}])?`;
/** `title: Tea & cake`, `title: "Tea: green"` or `tags: [tea, cake]`. */
const FIELD = new RegExp(
  String.raw`(?!(?:null|true|false):)([a-z][\w-]{0,100}): (?:([${LETTERS}](?:[${LETTERS} !"$-/;-@]|:(?=\d))*)(?<! )|"([ !#-[\]-~\u00C0-\u1FFF]+)"|\[(${WORD}(?:, ${WORD})*)\])\r?\n`,
  "iy",
);

/** What an unquoted word means. Only `true` and `false` are flags, so that `no` stays Norway's code. */
export function plainScalar(text: string, at: Place): Value | undefined {
  if (/^(?:|~|null|Null|NULL)$/.test(text)) return undefined;
  if (/^(?:true|false)$/i.test(text)) return { kind: "flag", isOn: text.length === 4, at };
  return { kind: "text", text, at, type: NUMBER.test(text) ? "number" : undefined };
}

/** The fields of YAML that starts at `offset` in a file. Undefined if it takes a parser. */
export function plainYaml(path: string, text: string, offset: number): Fields | undefined {
  if (!text || text.length > 10_000) return undefined;
  const place = (start: number, { length }: string): Place => ({
    path,
    start: offset + start,
    end: offset + start + length,
  });
  const object: Fields = { kind: "fields", fields: new Map(), keys: new Map(), at: place(0, " ") };
  for (let start = 0; start < text.length; start = FIELD.lastIndex) {
    FIELD.lastIndex = start;
    const field = FIELD.exec(text);
    if (!field) return undefined;
    const { 1: name = "", 2: plain, 3: quoted, 4: list = "" } = field;
    if (object.keys.has(name)) return undefined;
    let from = start + name.length + ": ".length;
    object.keys.set(name, place(start, name));
    if (plain) object.fields.set(name, plainScalar(plain, place(from, plain)));
    else if (quoted) object.fields.set(name, { kind: "text", text: quoted, at: place(from + 1, quoted) });
    else {
      const items: Value[] = [];
      object.fields.set(name, { kind: "list", items, at: place(from++, "[") });
      for (const word of list.split(", ")) {
        const item = plainScalar(word, place(from, word));
        if (item) items.push(item);
        from += word.length + ", ".length;
      }
    }
  }
  return object;
}
