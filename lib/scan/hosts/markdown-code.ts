import { loadGfmTable, loadMicromark } from "../../on-demand.ts";
import { matchesAt, type Region } from "../reading.ts";
import { type Code, endOfPlainFence, endOfPlainText, plainCodeIn } from "./plain-markdown.ts";

// micromark says where code is. It is slow beside the scanner, so a text is cut into sections that cannot affect each
// other, and it gets only those that are not plain to see.

/** A blank line before a line that is not indented. It ends all but a fence or an HTML block at the top level. */
const SECTION_END = /\n[ \t]*\r?\n(?=[^\s])/g;

/** The code in a Markdown text from `from` on, in order. Tags in an indented block are compiled, so that is none. */
export function* markdownCode({ text, host, reading }: Region, from: number): Generator<Code, undefined> {
  const isMdx = host.jsx === true;
  for (let start = from; start < text.length; ) {
    const startsLine = start === 0 || /[\n\uFEFF]/.test(text.charAt(start - 1));
    const fenceEnd = startsLine ? endOfPlainFence(text, start, isMdx) : undefined;
    if (fenceEnd !== undefined) {
      yield { start, end: fenceEnd, isFence: true };
      start = Math.min(fenceEnd + 1, text.length);
      continue;
    }
    let end = endOfSection(text, start);
    end = start + endOfPlainText(text.slice(start, end), isMdx);
    let found = plainCodeIn(text.slice(start, end), start, isMdx);
    while (!found) {
      // The letter keeps the rest of a line from opening a block.
      const lead = startsLine ? "" : "a";
      const section = lead + text.slice(start, end);
      const offset = start - lead.length;
      const parsed = isMdx ? parse(section.replace(LINE_OF_JSX, "# "), offset, NOT_IN_MDX) : parse(section, offset, []);
      if (parsed.isCut && end < text.length) end = endOfSection(text, end + (end - start));
      else found = parsed.code;
    }
    // A section is read again if the reader starts afresh in it.
    if (start === from) reading.stepBudget -= end - start;
    yield* found;
    start = end;
  }
}

function endOfSection(text: string, from: number): number {
  return matchesAt(SECTION_END, text, from) ? SECTION_END.lastIndex : text.length;
}

/** MDX has JSX in place of HTML, and gives indentation no meaning. */
const NOT_IN_MDX = ["autolink", "codeIndented", "htmlFlow", "htmlText"];

/** The first two characters of a line with only tags and expressions. It ends a paragraph, as a heading does. */
const LINE_OF_JSX = /(?=[<{])(?<=^[ \t>]*)(?=(?:(?:<[^<>\n]*>|\{[^{}\n]*\})[ \t]*)+$)../gm;

/** `isCut` means that a fence or an HTML block runs to the end of the section, and so may go on in the next. */
function parse(section: string, offset: number, disabled: string[]): { code: Code[]; isCut: boolean } {
  const { parse: parser, postprocess, preprocess } = loadMicromark();
  const extensions = [loadGfmTable().gfmTable(), { disable: { null: [...disabled, "attention"] } }];
  // micromark counts offsets from after a byte-order mark.
  const base = offset + Number(section.startsWith("\uFEFF"));
  const chunks = preprocess()(section, undefined, true);
  const code: Code[] = [];
  let isCut = false;
  let containers = 0;
  for (const [kind, token] of postprocess(parser({ extensions }).document().write(chunks))) {
    const { type } = token;
    if (token._container) containers += kind === "enter" ? 1 : -1;
    if (kind === "exit") continue;
    const start = base + token.start.offset;
    const end = base + token.end.offset;
    if (type === "codeText" || type === "codeFenced") code.push({ start, end, isFence: type === "codeFenced" });
    if (type === "codeFenced" || type === "htmlFlow") isCut = containers === 0 && end >= offset + section.length - 1;
    else if (type === "codeIndented") {
      // To Eleventy and MkDocs such a block is more Markdown, so the code in it is still code.
      const lineStart = section.lastIndexOf("\n", start - offset) + 1;
      const inner = parse(section.slice(lineStart, end - offset), offset + lineStart, ["codeIndented"]);
      for (const it of inner.code) code.push(it);
    }
  }
  return { code, isCut };
}
