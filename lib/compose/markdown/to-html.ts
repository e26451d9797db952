import type { MarkdownIt, StateCore, Token } from "markdown-it";
import { LIMITS } from "../../limits.ts";
import { loadMarkdown } from "../../on-demand.ts";
import { once } from "../../once.ts";
import { type Naming, plainBlockAt } from "./plain-blocks.ts";
import { type LinkFor, plainInline } from "./plain-inline.ts";

/** CommonMark with tables. */
const parser = once((): MarkdownIt => {
  const Markdown = loadMarkdown();
  const markdown = new Markdown("commonmark", { xhtmlOut: false, maxNesting: LIMITS.depth }).enable("table");
  markdown.core.ruler.at("inline", parseInline);
  return markdown;
});

/** One block at the top level, and the offset of its first line in the Markdown. */
export interface HtmlBlock {
  html: string;
  offset: number;
}

/** Gives each heading an id, without the words that start with `marker`, and each link the URL from `linkFor`. */
export function markdownToHtml(markdown: string, marker: string, linkFor: LinkFor): HtmlBlock[] {
  const ids = new Map<string, number>();
  const naming = { linkFor, idFor: (text: string) => uniqueId(slugOf(text, marker), ids) };
  const blocks: HtmlBlock[] = [];
  let offset = markdown.search(/[^\n]|$/);
  // A link's definition may stand anywhere, and changes what comes before it.
  const mayBeCut = !markdown.includes("]:") && !markdown.includes("\r");
  while (offset < markdown.length) {
    const plain = mayBeCut ? plainBlockAt(markdown, offset, naming) : undefined;
    if (plain) {
      blocks.push({ html: plain.html, offset });
      offset = plain.end;
      continue;
    }
    const { section, tokens } = parseSection(markdown, offset, mayBeCut, linkFor);
    for (const block of blocksOf(section, tokens, offset, naming)) blocks.push(block);
    offset += section.length;
  }
  return blocks;
}

/** Blank lines before a word or a heading in the first column. They end all but a fence or a long block of HTML. */
const SECTION_END = /\n\n+(?=[a-z#])/gi;
/** A block of HTML that goes on over blank lines: `<pre>`, `<!--`, `<?php`. */
const LONG_HTML = /^\s*<(?:pre|script|style|textarea|[!?])/i;

/** Parses from an offset to the next place where plain blocks may take over. */
function parseSection(
  markdown: string,
  start: number,
  mayBeCut: boolean,
  linkFor: LinkFor,
): { section: string; tokens: Token[] } {
  SECTION_END.lastIndex = start;
  const end = mayBeCut && SECTION_END.test(markdown) ? SECTION_END.lastIndex : markdown.length;
  const section = markdown.slice(start, end);
  const tokens = parser().parse(section, { linkFor });
  const { type, content = "" } = tokens.at(-1) ?? {};
  // One that is closed does not hold the blank lines.
  const isOpen =
    (type === "fence" || (type === "html_block" && LONG_HTML.test(content))) && /(?:^|\n)\n$/.test(content);
  return isOpen && end < markdown.length ? parseSection(markdown, start, false, linkFor) : { section, tokens };
}

function blocksOf(markdown: string, tokens: Token[], offset: number, { linkFor, idFor }: Naming): HtmlBlock[] {
  const { renderer, options } = parser();
  const blocks: HtmlBlock[] = [];
  const lineEnd = /\r\n?|\n/g;
  let [first, line] = [0, 0];
  for (const [index, token] of tokens.entries()) {
    if (token.type === "heading_open") {
      const texts = tokens[index + 1]?.children?.filter(({ type }) => type === "text" || type === "code_inline") ?? [];
      token.attrSet("id", idFor(texts.map(({ content }) => content).join("")));
    }
    for (const child of token.children ?? []) {
      if (child.type === "link_open") child.attrSet("href", linkFor(String(child.attrGet("href"))));
    }
    if (token.level > 0 || token.nesting > 0) continue;
    for (const start = tokens[first]?.map?.[0] ?? line; line < start; line++) lineEnd.test(markdown);
    const html = renderer.render(tokens.slice(first, index + 1), options, {});
    blocks.push({ html, offset: offset + lineEnd.lastIndex });
    first = index + 1;
  }
  return blocks;
}

/** Takes the place of markdown-it's step for inline content. A heading keeps its tokens, from which its id is made. */
function parseInline({ tokens, md, env, Token }: StateCore): void {
  for (const [index, { type, content, children }] of tokens.entries()) {
    if (type !== "inline" || !children) continue;
    const html = tokens[index - 1]?.type === "heading_open" ? undefined : plainInline(content, env.linkFor as LinkFor);
    if (html === undefined) md.inline.parse(content, md, env, children);
    else children.push(Object.assign(new Token("html_inline", "", 0), { content: html }));
  }
}

/** As GitHub makes them, so that links written for it keep working: `What's new?` gives `whats-new`. */
function slugOf(text: string, marker: string): string {
  const plain = text.includes(marker) ? text.replace(new RegExp(String.raw`${marker}\d+x`, "g"), "").trim() : text;
  // A pattern with Unicode classes takes long to compile.
  const signs = /^[ -~]*$/.test(plain) ? /[^\w -]/g : /[^\p{L}\p{M}\p{N}\s_-]/gu;
  return plain.normalize().toLowerCase().replace(signs, "").replace(/\s/g, "-") || "section";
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
