import { escapeHtml, type LinkFor, plainInline } from "./plain-inline.ts";

// The same as plain-inline.ts, for the blocks at the top level. Each starts in the first column, and ends where nothing
// after it can change it.

export interface Naming {
  linkFor: LinkFor;
  /** The id for a heading with this text. */
  idFor(text: string): string;
}

/** A line of text that cannot start a block, nor be a table's head. */
const LINE = String.raw`(?=[A-Za-z\u00C0-\u1FFF"'([!]|[*_]{1,2}[A-Za-z]|\x60[^\x60])[^\n|]+`;
const lines = (lead: string): string => String.raw`${lead}${LINE}(?:\n${lead}${LINE}){0,500}`;
/** The end of the text, or blank lines. */
const END = String.raw`(?:\n*$|\n\n+)`;
/** After a list, no item and nothing indented may follow. */
const LIST_END = String.raw`(?:\n*$|\n\n+(?=[^\s*+\d-]|\*+[A-Za-z]))`;
const ROW = String.raw`\|[^\n]*\|`;

type Render = (match: RegExpExecArray, naming: Naming) => string | undefined;

const block = (source: string, render: Render) => ({ pattern: new RegExp(source, "y"), render });

const BLOCKS = [
  block(`(${lines("")})${END}`, ({ 1: text = "" }, { linkFor }) => wrap("<p>", [text], "</p>\n", linkFor)),
  // ## Brewing
  block(String.raw`(#{1,6}) ([^\n#|]+)(?:\n+|$)`, ({ 1: marks = "", 2: text = "" }, { linkFor, idFor }) => {
    const html = plainInline(text, linkFor);
    return html && `<h${marks.length} id="${idFor(html.replace(/<[^>]*>|&\w+;/g, ""))}">${html}</h${marks.length}>\n`;
  }),
  // - Tea
  block(`(${lines("- ")}|${lines(String.raw`\* `)})${LIST_END}`, ({ 1: text = "" }, { linkFor }) =>
    list("ul", text, linkFor),
  ),
  // 1. Tea
  block(String.raw`(?=1\.)(${lines(String.raw`\d{1,3}\. `)})${LIST_END}`, ({ 1: text = "" }, { linkFor }) =>
    list("ol", text, linkFor),
  ),
  // > Tea
  block(`(${lines("> ")})${END}`, ({ 1: text = "" }, { linkFor }) =>
    wrap("<blockquote>\n<p>", [text.slice(2).replaceAll("\n> ", "\n")], "</p>\n</blockquote>\n", linkFor),
  ),
  // A fence of three backticks, with its language, that holds no others.
  block(String.raw`\x60{3}([\w+-]*)\n([^]*?\n)??\x60{3}(?:\n+|$)`, ({ 1: language, 2: code = "" }) => {
    if (code.includes("```") || code.startsWith("|") || code.includes("\0")) return undefined;
    return `<pre><code${language && ` class="language-${language}"`}>${escapeHtml(code)}</code></pre>\n`;
  }),
  // A table whose rows start and end with `|`, and whose columns are not aligned.
  block(String.raw`(${ROW})\n((?:\| ?-+ ?){1,50}\|)((?:\n${ROW}){1,500})${END}`, table),
];

/** Each text between two tags. Undefined if one of them takes a parser. */
function wrap(opener: string, texts: readonly string[], closer: string, linkFor: LinkFor): string | undefined {
  let all = "";
  for (const text of texts) {
    const html = plainInline(text, linkFor);
    if (html === undefined) return undefined;
    all += opener + html + closer;
  }
  return all;
}

function list(name: string, text: string, linkFor: LinkFor): string | undefined {
  const items = wrap(
    "<li>",
    text.split("\n").map((line) => line.slice(line.indexOf(" ") + 1)),
    "</li>\n",
    linkFor,
  );
  return items && `<${name}>\n${items}</${name}>\n`;
}

function table({ 1: head = "", 2: rule = "", 3: body = "" }: RegExpExecArray, { linkFor }: Naming): string | undefined {
  const width = rule.split("|").length - 2;
  const row = (line: string, name: string): string | undefined => {
    const texts = line
      .slice(1, -1)
      .split("|")
      .map((cell) => cell.replace(/^ +| +$/g, ""));
    const cells = texts.length === width ? wrap(`<${name}>`, texts, `</${name}>\n`, linkFor) : undefined;
    return cells && `<tr>\n${cells}</tr>\n`;
  };
  const [first, rows] = [
    row(head, "th"),
    body
      .slice(1)
      .split("\n")
      .map((line) => row(line, "td")),
  ];
  if (!first || rows.includes(undefined)) return undefined;
  return `<table>\n<thead>\n${first}</thead>\n<tbody>\n${rows.join("")}</tbody>\n</table>\n`;
}

/** The block at an offset, and where the next one starts. Undefined if it takes a parser. */
export function plainBlockAt(
  markdown: string,
  offset: number,
  naming: Naming,
): { html: string; end: number } | undefined {
  for (const { pattern, render } of BLOCKS) {
    pattern.lastIndex = offset;
    const match = pattern.exec(markdown);
    if (!match) continue;
    const html = render(match, naming);
    return html ? { html, end: offset + match[0].length } : undefined;
  }
  return undefined;
}
