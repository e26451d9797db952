// Most Markdown can be read in only one way. These patterns turn that into HTML several times faster than a parser. They
// refuse all that could mean something else, and leave it to markdown-it, which gives the same for whatever they accept.

export type LinkFor = (url: string) => string;

const WORDS = String.raw`[^*_\x60[\]\n]`;
const LETTER = String.raw`[A-Za-z0-9\u00C0-\u00D6\u00D8-\u00F6\u00F8-\u024F]`;
/** `/about`, `tea.md#top` or `https://example.com/a?b=c`: nothing that needs encoding, and no other scheme. */
const URL = String.raw`(?:https?://[a-z\d-]{1,63}(?:\.[a-z\d-]{1,63}){0,3}(?=[/)]))?(?!//)[\w./#?=+-]*`;
/** Each alternative but the last is a whole span: `` `code` ``, `*em*` or `**strong**`, `[text](url)` or an image. */
const SPAN = new RegExp(
  [
    String.raw`\x60([^\x60\s][^\x60\n]*)\x60(?!\x60)`,
    String.raw`(?<![^ \n(])(\*\*?|__?)(?=${LETTER})(${WORDS}+)(?<=${LETTER})\2(?![^ \n.,;:!?)])`,
    String.raw`(!?)\[(${WORDS}+)\]\((${URL})\)`,
    // The `_` of `snake_case` is text, and any other sign is unclear.
    String.raw`(?!(?<=${LETTER})_${LETTER})[*_\x60[\]]`,
  ].join("|"),
  "g",
);
/** An escape, a tag, an entity, a control character, or spaces around a line's end. */
const UNCLEAR = /[\\<]|&[#\w]+;|[^\n -\uFFFF]| \n|\n |^\s|\s$/;
const ENTITIES: Readonly<Record<string, string>> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };

export function escapeHtml(text: string): string {
  return /[&<>"]/.test(text) ? text.replace(/[&<>"]/g, (it) => ENTITIES[it] ?? it) : text;
}

/** The HTML for the content of a paragraph, a heading or a cell. Undefined if it takes a parser. */
export function plainInline(markdown: string, linkFor: LinkFor): string | undefined {
  if (UNCLEAR.test(markdown)) return undefined;
  // An entity ends in `;`, which is punctuation as the sign was, so the spans stay the same.
  const text = escapeHtml(markdown);
  let html = "";
  let done = 0;
  SPAN.lastIndex = 0;
  for (let span = SPAN.exec(text); span; span = SPAN.exec(text)) {
    const { 1: code, 2: marks, 3: stressed, 4: bang, 5: label, 6: url = "" } = span;
    html += text.slice(done, span.index);
    done = SPAN.lastIndex;
    if (code) html += `<code>${code}</code>`;
    else if (marks) html += marks.length === 1 ? `<em>${stressed}</em>` : `<strong>${stressed}</strong>`;
    else if (!label) return undefined;
    else html += bang ? `<img src="${url}" alt="${label}">` : `<a href="${linkFor(url)}">${label}</a>`;
  }
  return html + text.slice(done);
}
