/** Spells text for a script's string with this quote, if it stands in one. */
export function inScriptString(text: string, quote: string | undefined): string {
  if (!quote) return text;
  const escaped = text
    .replaceAll("\\", "\\\\")
    .replaceAll(quote, `\\${quote}`)
    .replace(/<(?=\/script)/gi, "<\\");
  return quote === "`" ? escaped.replaceAll("${", "\\${") : escaped.replace(/\r\n?|\n/g, "\\n");
}
