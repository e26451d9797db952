import type { Hover, MarkupKind } from "vscode-languageserver";
import { isNamedTarget, type Occurrence } from "../../analysis/index/occurrence.ts";
import { spanIn } from "../../analysis/index/recorder.ts";
import { sourceOffset } from "../../scan/body.ts";
import { cssService, parseBody } from "../css-service.ts";
import { rangeIn, type View } from "../documents.ts";
import { ownCssOf } from "../own-css.ts";
import { describeTarget } from "../prose.ts";

/** The name under a cursor. Its loader counts as part of it. */
export function nameAt({ index, path, text }: View, offset: number): Occurrence | undefined {
  return (
    index.occurrenceAt(path, /[~+=]/.test(text.charAt(offset)) ? offset + 1 : offset) ??
    index.occurrenceAt(path, offset)
  );
}

export function hover(view: View, offset: number, format: MarkupKind): Hover | null {
  const occurrence = nameAt(view, offset);
  if (!occurrence) return cssHover(view, offset, format);
  const target = view.index.targetOf(occurrence);
  const prefixes = target && !isNamedTarget(target) ? prefixesOf(view, occurrence) : [];
  const contents = target && describeTarget(view.index, target, format, prefixes);
  return contents ? { contents, range: rangeIn(view.document, occurrence) } : null;
}

function prefixesOf(view: View, { start }: Occurrence): string[] {
  const before = view.text[start - 1] === ":" ? view.index.occurrenceAt(view.path, start - 1) : undefined;
  return before?.role === "prefix" ? [...prefixesOf(view, before), before.name] : [];
}

/** What a property in a body means. The editor does this itself in a `<style>`. */
function cssHover(view: View, offset: number, format: MarkupKind): Hover | null {
  const body = ownCssOf(view).find(({ start, end }) => start <= offset && offset < end);
  if (!body) return null;
  let index = Math.min(offset - body.start, body.text.length);
  while (index > 0 && sourceOffset(body, index) > offset) index--;
  const { document, sheet, lead } = parseBody(body.text);
  const { contents, range } = cssService.doHover(document, document.positionAt(lead + index), sheet) ?? {};
  // Skip a selector's hover, which comes as a list: it would describe the filler that `parseBody` put there.
  if (!range || typeof contents !== "object" || !("kind" in contents)) return null;
  const span = spanIn(body, document.offsetAt(range.start) - lead, document.offsetAt(range.end) - lead);
  const [summary = ""] = contents.value.split("\n");
  const plain = { kind: format, value: summary.replace(/\\(.)/g, "$1") };
  return { contents: format === "markdown" ? (contents as typeof plain) : plain, range: rangeIn(view.document, span) };
}
