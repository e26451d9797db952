import { faultyUnsafeTag, unsafeWithoutReason } from "../../diagnostics/catalogue/vocabulary.ts";
import type { Span } from "../../diagnostics/problem.ts";
import { decode } from "../decode.ts";
import { type Region, report } from "../reading.ts";
import { type EndTag, findAttribute, type StartTag, soleLiteral } from "../syntax.ts";
import { tidy } from "./declarations.ts";
import { nameOf, withOwnLines } from "./sketches.ts";

/** Reads an `<unsafe>` start tag. Returns false where it is to be left as it is. */
export function readUnsafe(region: Region, tag: StartTag): boolean {
  // In XML, any name may be the document's own.
  if (region.host.xml && !findAttribute(tag, "reason")) return keepUnsafe(region, tag);
  if (tag.ending === "self-closing") record(region, tag, undefined);
  else region.openUnsafe.push({ tag, isKept: false });
  return true;
}

/** For a tag that stays in the output, and whose end tag must not close another. */
export function keepUnsafe(region: Region, tag: StartTag): false {
  if (tag.ending === "open") region.openUnsafe.push({ tag, isKept: true });
  return false;
}

export function closeUnsafe(region: Region, endTag: EndTag): void {
  const open = region.openUnsafe.pop();
  if (open && !open.isKept) record(region, open.tag, endTag);
}

export function reportOpenUnsafe({ reading, openUnsafe, literal, host }: Region): void {
  for (const { tag, isKept } of openUnsafe) {
    // In a string or in prose, a bare `<unsafe>` is a mention.
    const isMention = (literal || host.markdown) && !findAttribute(tag, "reason");
    if (!isKept && !isMention) report(reading, faultyUnsafeTag, nameOf(tag), "is not closed", "add </unsafe>");
  }
}

function record(region: Region, tag: StartTag, endTag: EndTag | undefined): void {
  const { reading, text } = region;
  const reason = reasonOf(region, tag);
  if (!reason) report(reading, unsafeWithoutReason, nameOf(tag), '<unsafe reason="…">');
  const written = findAttribute(tag, "reason");
  for (const other of [...tag.attributes.filter((it) => it !== written), ...tag.islands]) {
    const help = "the tag is removed from the output, so put this on a tag inside it";
    report(reading, faultyUnsafeTag, other, "takes nothing but a `reason`", help);
  }
  reading.scan.unsafe.push({ start: tag.start, end: (endTag ?? tag).end, at: nameOf(tag), reason });

  // JSX wants one element where a value stands, and the content may be several, or text.
  const isValue = region.root?.start === tag.start;
  const remove = ({ start, end }: Span, fragment: string): void => {
    const edit = isValue ? { start, end, text: fragment } : { ...withOwnLines(text, start, end), text: "" };
    reading.scan.markup.edits.push(edit);
  };
  remove(tag, endTag ? "<>" : "<></>");
  if (endTag) remove(endTag, "</>");
}

/** Empty where it is missing, or known only at run time. */
function reasonOf({ text, literal }: Region, tag: StartTag): string {
  const attribute = findAttribute(tag, "reason");
  if (!attribute) return "";
  const code = attribute.form === "code" ? attribute.islands[0] : undefined;
  const span = code ? soleLiteral(text, code) : { start: attribute.valueStart, end: attribute.valueEnd };
  return span ? tidy(decode(text, span.start, span.end, { entities: !code, escapes: !!(code ?? literal) }).text) : "";
}
