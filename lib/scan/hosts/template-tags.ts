import { find, matchesAt, type Region, skip } from "../reading.ts";
import { type Island, type Literal, NO_ISLANDS } from "../syntax.ts";
import { lexRazorBody, lexRazorChain, lexRazorStatements } from "./razor.ts";
import { lexServerCode } from "./server-code.ts";
import { CSHARP, RUBY } from "./server-languages.ts";
import type { TemplateSyntax } from "./template-syntax.ts";

/** The template tag (`{{ … }}`, `<% … %>`) or the string's `${…}` that starts at `start`, if one does. */
export function parseTemplateTag(region: Region, start: number): Island | undefined {
  const hole = region.holes?.get(start);
  if (hole) return hole;
  for (const syntax of region.host.templates) {
    const codeStart = skip(syntax.open, region.text, start);
    const island = codeStart > start ? closeTag(region, syntax, start, codeStart) : undefined;
    if (island) return island;
  }
  return undefined;
}

/** The `">` of `placeholder="{{">`, or a quote and the next attribute: the `{{` is plain text, and opens no tag. */
const ENDS_VALUE = /["'](?:\s*\/?>|\s+[\w:-]+=)/y;

function closeTag(region: Region, syntax: TemplateSyntax, start: number, codeStart: number): Island | undefined {
  const { role, close } = syntax;
  const island = (end: number, pieces: Literal[] = []): Island => ({ kind: "island", start, end, role, pieces });
  const endsValue = matchesAt(ENDS_VALUE, region.text, codeStart) && /["']/.test(region.text.charAt(start - 1));
  // Razor's `@(` is always code, as in `title="@(">")"`.
  if (endsValue && syntax.language !== CSHARP) return undefined;

  if (syntax.chains) {
    const { end, literals } = lexRazorChain(region, codeStart);
    return island(end, literals);
  }

  if (syntax.statements) {
    const code = lexRazorStatements(region, codeStart);
    return code && island(code.end, code.literals);
  }

  let plainEnd = codeStart;
  for (const usual of close) {
    const closer = syntax.orClose ? earlierOf(region, usual, syntax.orClose, plainEnd) : usual;
    const at = find(region, closer, plainEnd);
    if (at < 0 && !syntax.openEnded) return undefined;
    plainEnd = at < 0 ? region.text.length : at + closer.length;
  }
  if (role === "comment" || close.length === 0) return island(plainEnd);
  if (region.reading.stepBudget < 0) return syntax.block ? island(plainEnd) : undefined;

  if (syntax.endsAtFirst) return island(plainEnd, literalsOfCutCode(region, syntax, codeStart, plainEnd));
  if (syntax.language) {
    const { reading, text } = region;
    const code = lexServerCode({ reading, text, language: syntax.language }, codeStart, close[0]);
    const body = code.closed && syntax.language === CSHARP && role === "control" && lexRazorBody(region, code.end);
    if (body) return island(body.end, [...code.literals, ...body.literals]);
    if (code.closed || (syntax.openEnded && !code.isBroken)) return island(code.end, code.literals);
    reading.stepBudget -= code.end - start;
  }

  const { end, closed, literals } = lexTemplateCode(region.text, codeStart, syntax);
  if (closed || (syntax.openEnded && end === region.text.length)) return island(end, literals);
  region.reading.stepBudget -= end - start;
  // The lexer ran past the first closer, so an unpaired quote must have hidden it. The tag ends there after all.
  return end >= plainEnd ? island(plainEnd) : undefined;
}

function earlierOf(region: Region, one: string, other: string, from: number): string {
  const oneAt = find(region, one, from);
  const otherAt = find(region, other, from);
  return otherAt >= 0 && (oneAt < 0 || otherAt < oneAt) ? other : one;
}

/** The strings of a tag whose end is known. `<% %>` holds one of several languages, and `#{` tells Ruby or Elixir. */
function literalsOfCutCode(region: Region, syntax: TemplateSyntax, start: number, end: number): Literal[] {
  const text = region.text.slice(0, end);
  const language = syntax.language ?? (text.includes("#{", start) ? RUBY : undefined);
  const code = language && lexServerCode({ reading: region.reading, text, language }, start);
  return (code && !code.isBroken ? code : lexTemplateCode(text, start)).literals;
}

/** `"a"`, `'a'` or the same in backticks: what all template languages share. The quote in `don't` opens none. */
const STRING = String.raw`"(?:[^"\\\n]|\\.){0,5000}"|(?<![a-zA-Z]{2})'(?:[^'\\\n]|\\.){0,5000}'|\x60[^\x60\n]*\x60`;
const ENCODED_STRING = "&quot;.{0,5000}?&quot;";
/** Markup, `</p` or `<a href=`, which shows that the opener before it was no template tag. */
const STRAY = String.raw`<\/[a-zA-Z]|<[a-zA-Z][\w-]*\s+[\w:$-]+=`;
/** A string over several lines. It may also be a lone quote, and whatever lies before the next one. */
const LONG_STRING = String.raw`"(?:[^"\\]|\\[\s\S]){0,5000}"|(?<![a-zA-Z]{2})'(?:[^'\\]|\\[\s\S]){0,5000}'|\x60[^\x60]{0,5000}\x60`;
/** What follows a value in code, and never starts an attribute's: `, b`, ` | upper`, `) }}`, ` -%}`. */
const AFTER_VALUE = /\s*(?:[,)|}\]]|-?%\})/y;
/** A string (group 1), a long one (group 2), markup (group 3), `\"`, a comment, or a character that may nest or close a tag. */
const MARK = new RegExp(
  String.raw`(${STRING}|${ENCODED_STRING})|(${LONG_STRING})|(${STRAY})|\\["']|\/\*[^*]{0,5000}\*\/|[{}()%?!@]`,
  "g",
);

/** Whether another tag opens at this mark, which shows that the closer was missed. */
function opensAnother(text: string, at: number, closer: string): boolean {
  if (text.startsWith("{%", at)) return closer === "%}" || closer.startsWith("}}");
  return closer[0] === "}" && text.startsWith("{{", at);
}

/** Finds the string literals of template code, and its closer outside them. */
export function lexTemplateCode(text: string, from: number, syntax?: TemplateSyntax) {
  const literals: Literal[] = [];
  const closer = syntax?.close[0];
  let depth = 0;
  MARK.lastIndex = from;
  for (let match = MARK.exec(text); match; match = MARK.exec(text)) {
    const [mark, short, long, stray] = match;
    const at = match.index;
    const isLoneQuote = long && closer && long.includes(closer) && !matchesAt(AFTER_VALUE, text, MARK.lastIndex);
    const string = short ?? long;
    if (isLoneQuote) MARK.lastIndex = at + 1;
    else if (string) {
      const quote = string.startsWith("&") ? "&quot;" : string.charAt(0);
      const end = at + string.length - quote.length;
      literals.push({ kind: "literal", start: at + quote.length, end, quote, holes: NO_ISLANDS, script: false });
    } else if (!syntax || closer === undefined) continue;
    else if (depth === 0 && text.startsWith(closer, at)) return { end: at + closer.length, closed: true, literals };
    else if ((stray && !syntax.block) || (depth === 0 && opensAnother(text, at, closer))) {
      return { end: at, closed: false, literals };
    } else if (mark === syntax.nests) depth++;
    else if (mark === closer[0] && depth > 0) depth--;
  }
  return { end: text.length, closed: false, literals };
}
