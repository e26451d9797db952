import type { Region } from "../reading.ts";
import { findAttribute, type StartTag } from "../syntax.ts";
import type { Declaration } from "../types.ts";

/** Finds where the class of a tag's unnamed style goes. `freeAt` is a place for a new attribute. */
export function loadUnnamedStyle(region: Region, tag: StartTag, declaration: Declaration, freeAt: number): void {
  const { reading, text, literal, host } = region;
  const { edits, wrapperLoads } = reading.scan.markup;
  const load = (at: number, before: string, after = "") => void wrapperLoads.push({ declaration, at, before, after });
  const quote = literal?.quote === '"' ? '\\"' : '"';
  const isJsx = region.jsx || host.jsx;
  const attribute = findAttribute(tag, "class") ?? (isJsx ? findAttribute(tag, "classname") : undefined);
  if (!attribute) {
    load(freeAt, ` ${(isJsx && reading.host.jsxClass) || "class"}=${quote}`, quote);
    return;
  }

  const { form, valueStart, valueEnd } = attribute;
  const separator = valueStart === valueEnd ? "" : " ";
  // The character before the value is replaced: an insertion would share its offset with the first word's edit.
  const open = (added: string) =>
    edits.push({ start: valueStart - 1, end: valueStart, text: text[valueStart - 1] + added });
  if (form === "none") load(valueEnd, `=${quote}`, quote);
  else if (form === "quoted") load(valueEnd, separator);
  else if (form === "unquoted") {
    open(quote);
    load(valueEnd, separator, quote);
  } else if (text[valueStart - 1] !== "{") load(valueEnd - 1, " ");
  else if (host.extraClass === "directive" && /^[a-z][^.]*$/.test(tag.name)) load(freeAt, " class:", "={true}");
  else {
    open("[");
    load(valueEnd, ', "', host.extraClass === "list" ? '"]' : '"].filter(Boolean).join(" ")');
  }
}
