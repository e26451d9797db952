import { type Color, getCSSLanguageService, type Stylesheet } from "vscode-css-languageservice";
import { TextDocument } from "vscode-languageserver-textdocument";
import type { Span } from "../diagnostics/problem.ts";
import { cssPieces, HASHRULE_REFERENCE } from "../style/css-pieces.ts";

export const cssService = getCSSLanguageService();

/** Some CSS as the service sees it. Its offsets are those of the text, plus `lead`. */
export interface ParsedCss {
  document: TextDocument;
  sheet: Stylesheet;
  lead: number;
}

export function parseCss(text: string, opening = "a{"): ParsedCss {
  const document = TextDocument.create("alchira:body", "css", 0, `${opening}${text}${opening && "}"}`);
  return { document, sheet: cssService.parseStylesheet(document), lead: opening.length };
}

/** A body with its directives and hashrules turned into plain CSS of the same length. */
export function parseBody(text: string): ParsedCss {
  let plain = text.replace(HASHRULE_REFERENCE, (found) => "a".repeat(found.length));
  for (const { start, masked, closer } of cssPieces(text)) {
    // The service misreads some nested selectors, and is never asked about a selector, so each becomes `&`.
    const filler = closer === "{" ? "&" : /^(?:[+~]|@--)/.test(masked) ? " " : "";
    if (filler && masked)
      plain = plain.slice(0, start) + filler.padEnd(masked.length) + plain.slice(start + masked.length);
  }
  return parseCss(plain);
}

export function coloursIn({ document, sheet, lead }: ParsedCss): (Span & { color: Color })[] {
  return cssService.findDocumentColors(document, sheet).map(({ color, range }) => ({
    color,
    start: document.offsetAt(range.start) - lead,
    end: document.offsetAt(range.end) - lead,
  }));
}

/** The colour of a value such as `#f00` or `var(---color-brand)`, following tokens. Undefined for any other value. */
export function colourOf(value: string, tokens: ReadonlyMap<string, string>): Color | undefined {
  const seen = new Set<string>();
  let plain = value.trim();
  while (!seen.has(plain)) {
    seen.add(plain);
    plain = tokens.get(/^var\(\s*---([^\s,)]+)\s*\)$/.exec(plain)?.[1] ?? "")?.trim() ?? plain;
  }
  const [found] = coloursIn(parseCss(plain, "a{color:"));
  return found && found.end - found.start === plain.length ? found.color : undefined;
}
