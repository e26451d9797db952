import { malformedInsertion } from "../../diagnostics/catalogue/markup.ts";
import { plainBody, sourceOffset } from "../body.ts";
import { type Region, report } from "../reading.ts";
import { findAttribute, type StartTag, soleLiteral } from "../syntax.ts";
import type { Body, Insertion } from "../types.ts";
import { isInsertion } from "./declarations.ts";
import { isLoadedName } from "./symbol-name.ts";

/** `3~$card` gives the count `3` and the name `$card`. Count and loader are optional. */
const ITEM = /^(?:(\d{1,15})?[~+=])?(.*)$/s;

/** The names that `&="= …"` or `use="…"` asks for, if the tag has either. */
export function readInsertionItems(region: Region, tag: StartTag): Insertion["items"] | undefined {
  const list = listOf(region, tag);
  if (!list) return undefined;
  const { reading } = region;
  const items: Insertion["items"] = [];
  const words = [...list.text.matchAll(/\S+/g)];
  if (words.length === 0) report(reading, malformedInsertion, tag, "");
  for (const { 0: word, index } of words) {
    const [, count = "1", name = ""] = ITEM.exec(word) ?? [];
    const end = sourceOffset(list, index + word.length);
    if (isLoadedName(name) && !/^\d+$/.test(name))
      items.push({ start: end - name.length, end, name, count: Number(count) });
    else report(reading, malformedInsertion, { start: sourceOffset(list, index), end }, word);
  }
  return items;
}

function listOf({ text }: Region, tag: StartTag): Body | undefined {
  for (const attribute of tag.attributes) {
    if (attribute.kind === "host" || !isInsertion(attribute)) continue;
    return { ...attribute.body, text: attribute.body.text.replace("=", " ") };
  }
  const use = tag.key === "sketch" ? findAttribute(tag, "use") : undefined;
  if (!use) return undefined;
  const code = use.form === "code" ? use.islands[0] : undefined;
  // The braces of any other expression stay in, and so make it malformed.
  const { start, end } = code ? (soleLiteral(text, code) ?? code) : { start: use.valueStart, end: use.valueEnd };
  return plainBody(text.slice(start, end), start);
}
