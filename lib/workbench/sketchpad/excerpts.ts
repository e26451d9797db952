import type { Span } from "../../diagnostics/problem.ts";
import { HTML_HOST, hostFor } from "../../scan/hosts/hosts.ts";
import { VOID } from "../../scan/hosts/jsx.ts";
import { scan } from "../../scan/scan.ts";
import type { Markup, Tag } from "../../scan/types.ts";
import type { SourceFile } from "../../symbols/types.ts";

/** Elements whose end tag is optional: the next `<li>` ends the one before. */
const ENDED_BY_SIBLING = /^(?:li|p|dt|dd|option|tr|td|th)$/;

/** Finds elements in sources. The build's own scan keeps no tags, so a file is scanned again when one is wanted. */
export class Elements {
  readonly #tags = new WeakMap<SourceFile, Tag[]>();

  tagsIn(file: SourceFile, span: Span): Tag[] {
    const { path, text } = file;
    const tags = this.#tags.get(file) ?? scan(path, text, hostFor(path) ?? HTML_HOST, { keepTags: true }).tags;
    this.#tags.set(file, tags);
    return tags.filter((tag) => holds(span, tag)).sort((a, b) => a.start - b.start);
  }

  /** From a start tag to its end tag, or to where HTML would imply one. */
  spanOf(file: SourceFile, { name, start, end }: Tag): Span {
    const { text } = file;
    if (isEmptyElement(text, { name, end })) return { start, end };
    const later = this.tagsIn(file, { start: end, end: text.length }).reverse();
    const open = [name.toLowerCase()];
    const endTag = /<\/([\w:.-]+)\s*>/g;
    endTag.lastIndex = end;
    for (const { index, 0: written, 1: closed = "" } of text.matchAll(endTag)) {
      for (let next = later.at(-1); next && next.start < index; next = later.at(-1)) {
        later.pop();
        const opened = next.name.toLowerCase();
        const isSibling = opened === open.at(-1) && ENDED_BY_SIBLING.test(opened);
        if (isSibling && open.length === 1) return { start, end: next.start };
        if (!isSibling && !isEmptyElement(text, next)) open.push(opened);
      }
      const depth = open.lastIndexOf(closed.toLowerCase());
      if (depth <= 0) return { start, end: depth ? index : index + written.length };
      open.length = depth;
    }
    return { start, end: text.length };
  }
}

export function isEmptyElement(text: string, { name, end }: Pick<Tag, "name" | "end">): boolean {
  return VOID.test(name) || text[end - 2] === "/";
}

export function holds(outer: Span, inner: Span): boolean {
  return outer.start <= inner.start && inner.end <= outer.end;
}

/** The part of a file's markup, or of the sketch around it, that lies in a span. */
export function markupIn({ scan: { markup, declarations, previews } }: SourceFile, span: Span): Markup {
  const templates = [...declarations, ...previews].flatMap(({ template }) => template ?? []);
  const [whole = markup] = templates.filter((it) => holds(it, span)).sort((a, b) => b.start - a.start);
  const inside = <Item extends Span>(items: Item[]): Item[] => items.filter((item) => holds(span, item));
  return {
    start: span.start,
    end: span.end,
    edits: inside(whole.edits),
    classTexts: inside(whole.classTexts),
    escapedLoads: inside(whole.escapedLoads),
    writtenLoads: inside(whole.writtenLoads),
    wrapperLoads: whole.wrapperLoads.filter(({ declaration }) => holds(span, declaration.at)),
    idUses: inside(whole.idUses),
    insertions: inside(whole.insertions),
    placeholders: inside(whole.placeholders),
    styleBlocks: inside(whole.styleBlocks),
    tokenUses: inside(whole.tokenUses),
  };
}

/** A span's text without the indentation that its lines share. */
export function dedent(text: string, { start, end }: Span): string {
  const lead = /^[ \t]*/.exec(text.slice(text.lastIndexOf("\n", start) + 1, start))?.[0] ?? "";
  const lines = (lead + text.slice(start, end)).split(/\r?\n/);
  const indent = lines.reduce((least, line) => (line.trim() ? Math.min(least, line.search(/\S/)) : least), Infinity);
  return lines
    .map((line) => line.slice(indent))
    .join("\n")
    .trim();
}
