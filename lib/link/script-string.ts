/**
 * Escapes text for a JavaScript string with this quote. Without a quote, the text is in no string and stays as it is.
 */
export function inScriptString(text: string, quote: string | undefined): string {
  if (!quote) return text;
  const escaped = text
    .replaceAll("\\", "\\\\")
    .replaceAll(quote, `\\${quote}`)
    .replace(/<(?=\/script)/gi, "<\\");
  return quote === "`" ? escaped.replaceAll("${", "\\${") : escaped.replace(/\r\n?|\n/g, "\\n");
}
