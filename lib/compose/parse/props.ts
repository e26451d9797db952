import { malformedProp } from "../../diagnostics/catalogue/compose.ts";
import type { Place, Span } from "../../diagnostics/problem.ts";
import { nearest } from "../../diagnostics/suggest.ts";
import { once } from "../../once.ts";
import type { Report } from "../../style/nodes.ts";
import type { SourceFile } from "../../symbols/types.ts";
import { dateIn, numberIn, type Text, type Value } from "../data/value.ts";
import { decodeEntities, NAME } from "./expressions.ts";

export const PROP_TYPES = ["date", "number", "list", "flag"] as const;
export type PropType = (typeof PROP_TYPES)[number];

export interface Prop {
  name: string;
  at: Place;
  type: PropType | undefined;
  isRequired: boolean;
  /** The values that it may have, where it is `tone=calm|loud`. */
  choices: string[] | undefined;
  /** What it holds where it is not given. */
  fallback: Value | undefined;
}

/** An insertion reads these attributes itself. */
const RESERVED = ["al", "use", "each", "if", "else", "slot", "props"];
const QUOTED = `'[^']*'|"[^"]*"`;
/** One word of `props`, whose quotes may hold spaces: `label='Read on'`. */
const WORD = new RegExp(String.raw`(?:(?<=[=|])(?:${QUOTED})|\S)+`, "g");
/** `size:number?=1|2` gives `size`, `number`, `?` and `1|2`. The `?` may also stand before the type. */
const propPattern = once(() => new RegExp(String.raw`^(${NAME})(\?)?(?::(\w+))?(\?)?(?:=(.*))?$`, "su"));
const CHOICE = new RegExp(`(?<=^|\\|)(?:(?:${QUOTED})(?=\\||$)|[^|]*)`, "g");

export function parseProps(
  { path, text }: Pick<SourceFile, "path" | "text">,
  { start, end }: Span,
  report: Report,
): Prop[] {
  const props = new Map<string, Prop>();
  for (const { 0: word, index } of text.slice(start, end).matchAll(WORD)) {
    const at = { path, start: start + index, end: start + index + word.length };
    const prop = parseProp(word, at, report);
    if (!prop) continue;
    // HTML ignores the case of an attribute's name.
    const key = prop.name.toLowerCase();
    if (props.has(key)) report(malformedProp(at, prop.name, "is declared twice"));
    else props.set(key, prop);
  }
  return [...props.values()];
}

function parseProp(word: string, at: Place, report: Report): Prop | undefined {
  const refuse = (reason: string, suggestion?: string): undefined =>
    void report(malformedProp(at, word, reason, suggestion));
  const [, name, markBefore, typeName, markAfter, defaults] = propPattern().exec(word) ?? [];
  if (!name) return refuse(word.includes(",") ? "has a comma, but only spaces separate props" : "is malformed");
  if (RESERVED.includes(name.toLowerCase())) return refuse("has a name that Alchira itself uses");
  const type = PROP_TYPES.find((it) => it === typeName);
  if (typeName && !type)
    refuse(`has an unknown type; the types are ${PROP_TYPES.join(", ")}`, nearest(typeName, PROP_TYPES));

  const written = defaults?.match(CHOICE) ?? [];
  if (written.some((it) => /^[“”‘’]/.test(it))) refuse("has curly quotes; write straight ones");
  else if (written.some((it) => /^(["'])(?!.*\1$)/s.test(it))) refuse("has a quote that is not closed");
  const values = written.map((it) => typedText(it.replace(/^(["'])(.*)\1$/s, "$2"), at));
  const converted = values.map((it) => asType(it, type));
  if (converted.includes(undefined)) refuse(`has a default that is no ${type}`);
  const isOptional = Boolean(markBefore ?? markAfter);
  const choices = values.length > 1 ? values.map(({ text }) => text) : undefined;
  const unset: Value | undefined = type === "flag" ? { kind: "flag", isOn: false, at } : undefined;
  const fallback = isOptional && choices ? undefined : (converted[0] ?? unset);
  return {
    name: name.normalize(),
    at,
    type,
    isRequired: !isOptional && !fallback && !values.length,
    choices,
    fallback,
  };
}

export function typedText(markup: string, at: Place): Text {
  return {
    kind: "text",
    text: decodeEntities(markup),
    at,
    base: at.path,
    parts: [{ kind: "typed", text: markup, at }],
  };
}

/** A value as its prop's type has it, or undefined if it is not of that type. An author types a list with commas. */
export function asType(value: Value, type: PropType | undefined): Value | undefined {
  if (!type || value.kind === "sample" || value.kind === type) return value;
  if (value.kind !== "text") return undefined;
  const { text, at, parts = [] } = value;
  if (type === "date") return dateIn(value) && value;
  if (type === "number") return numberIn(value) === undefined ? undefined : { ...value, type };
  if (!parts.length || parts.some(({ kind }) => kind !== "typed")) return undefined;
  if (type === "flag") return /^(?:|true|false)$/.test(text) ? { kind: "flag", isOn: text !== "false", at } : undefined;
  const items = parts
    .map((part) => part.text)
    .join("")
    .split(",")
    .map((item) => item.trim())
    .filter(Boolean);
  return { kind: "list", items: items.map((item) => typedText(item, at)), at };
}
