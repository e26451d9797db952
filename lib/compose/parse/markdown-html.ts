import type { MarkdownIt, Token } from "markdown-it";
import { LIMITS } from "../../limits.ts";
import { loadMarkdown } from "../../on-demand.ts";
import { once } from "../../once.ts";

/** CommonMark with tables. */
const parser = once((): MarkdownIt => {
  const Markdown = loadMarkdown();
  return new Markdown("commonmark", { xhtmlOut: false, maxNesting: LIMITS.depth }).enable("table");
});

export const escapeHtml = (text: string): string => parser().utils.escapeHtml(text);

/** One block at the top level, and the offset of its first line in the Markdown. */
export interface HtmlBlock {
  html: string;
  offset: number;
}

/** Gives each heading an id, without the words that start with `marker`, and each link the URL from `linkFor`. */
export function markdownToHtml(markdown: string, marker: string, linkFor: (url: string) => string): HtmlBlock[] {
  const { renderer, options } = parser();
  const environment = {};
  const tokens = parser().parse(markdown, environment);
  const ids = new Map<string, number>();
  const blocks: HtmlBlock[] = [];
  const lineEnd = /\r\n?|\n/g;
  let [first, line] = [0, 0];
  for (const [index, token] of tokens.entries()) {
    if (token.type === "heading_open") token.attrSet("id", uniqueId(slugOf(tokens[index + 1], marker), ids));
    for (const child of token.children ?? []) {
      if (child.type === "link_open") child.attrSet("href", linkFor(String(child.attrGet("href"))));
    }
    if (token.level > 0 || token.nesting > 0) continue;
    for (const start = tokens[first]?.map?.[0] ?? line; line < start; line++) lineEnd.test(markdown);
    blocks.push({
      html: renderer.render(tokens.slice(first, index + 1), options, environment),
      offset: lineEnd.lastIndex,
    });
    first = index + 1;
  }
  return blocks;
}

/** As GitHub makes them, so that links written for it keep working: `What's new?` gives `whats-new`. */
function slugOf(inline: Token | undefined, marker: string): string {
  const texts = (inline?.children ?? []).filter(({ type }) => type === "text" || type === "code_inline");
  const text = texts.map(({ content }) => content).join("");
  const plain = text.includes(marker) ? text.replace(new RegExp(String.raw`${marker}\d+x`, "g"), "").trim() : text;
  const slug = plain
    .normalize()
    .toLowerCase()
    .replace(/[^\p{L}\p{M}\p{N}\s_-]/gu, "")
    .replace(/\s/g, "-");
  return slug || "section";
}

/** `counts` has each id that is taken, with the number of its last repeat. */
function uniqueId(slug: string, counts: Map<string, number>): string {
  let id = slug;
  while (counts.has(id)) {
    const count = (counts.get(slug) ?? 0) + 1;
    counts.set(slug, count);
    id = `${slug}-${count}`;
  }
  counts.set(id, 0);
  return id;
}
