import type { SourceFile } from "../../symbols/types.ts";
import { markdownToHtml } from "../markdown/to-html.ts";
import { decodeEntities } from "../parse/expressions.ts";
import type { Prop } from "../parse/props.ts";
import { frontMatterText } from "./front-matter.ts";
import type { Fields, Text, Value } from "./value.ts";

/** The prop by which a layout asks for its entries' headings. No other entry pays for reading them. */
export const OUTLINE = "outline";

export const wantsOutline = (props: readonly Prop[] = []): boolean => props.some(({ name }) => name === OUTLINE);

const known = new WeakMap<SourceFile, { level: string; id: string; title: string }[]>();

/** The `#` and `##` headings at the top level of an entry. */
export function headingsOf(entry: SourceFile): { level: string; id: string; title: string }[] {
  const body = entry.text.slice(frontMatterText(entry).length).replace(/^\uFEFF/, "");
  const headings =
    known.get(entry) ??
    markdownToHtml(body, "\0", (url) => url).flatMap(({ html }) => {
      // `<h2 id="tea">Green <em>tea</em></h2>`
      const [, level, id = "", content = ""] = /^<h([12]) id="([^"]*)">(.*)<\/h\1>/s.exec(html) ?? [];
      return level ? { level, id, title: decodeEntities(content.replace(/<[^>]*>/g, "")) } : [];
    });
  known.set(entry, headings);
  return headings;
}

/** `title` is an entry's first `#` heading, and `sections` has the `title` and `id` of each `##`. */
export function outlineOf(entry: SourceFile): Fields {
  const at = { path: entry.path, start: 0, end: 0 };
  const text = (it: string): Text => ({ kind: "text", text: it, at });
  const object = (fields: Record<string, Value | undefined>): Fields => {
    return { kind: "fields", fields: new Map(Object.entries(fields)), keys: new Map(), at };
  };
  const headings = headingsOf(entry);
  const first = headings.find(({ level }) => level === "1");
  const items = headings
    .filter(({ level }) => level === "2")
    .map(({ id, title }) => object({ title: text(title), id: text(id) }));
  return object({ title: first && text(first.title), sections: { kind: "list", items, at } });
}
