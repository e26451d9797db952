import { CompletionItemKind, InsertTextFormat } from "vscode-languageserver";
import { cssService, parseCss } from "../css-service.ts";
import { bestMatches, type Choice } from "./choices.ts";
import { RETRIGGER } from "./symbols.ts";

const DIRECTIVES = { "@--apply": "Copies symbols' bodies here", "@--attach": "Emits symbols along with this one" };
/** The standard at-rules that a body may hold. */
const AT_RULES = "@media @supports @container @starting-style @scope @layer @keyframes @property @font-face".split(" ");

/**
 * Properties, values, selectors and at-rules for the statement that the cursor ends. The service sees that statement
 * alone, so nothing half-typed around it can mislead it. `quote` ends the body, and so must not be inserted.
 */
export function cssChoices(statement: string, quote: string | undefined): Choice[] {
  if (/^@[\w-]*$/.test(statement)) return atRuleChoices(statement);
  const isHead = /^[&.:>[*@]/.test(statement);
  const text = isHead ? statement.replaceAll("&", "a") : statement;
  const { document, sheet, lead } = parseCss(text, isHead ? "" : "a{");
  const cursor = lead + text.length;
  const settings = { triggerPropertyValueCompletion: true, completePropertyWithSemicolon: true };
  const { items } = cssService.doComplete(document, document.positionAt(cursor), sheet, settings);
  // The word being typed: `:hov` in a selector; `!imp`, `#ff` or `1.5r` in a declaration.
  const typed = (isHead ? /:*[\w-]*$/ : /[!#]?[\w.%-]*$/).exec(statement.slice(-100))?.[0] ?? "";

  // Keep the service's order, which puts common names first and vendor-prefixed ones last.
  const ranked = items
    .map((item) => ({ item, rank: item.sortText ?? `d${item.label}` }))
    .sort((a, b) => (a.rank < b.rank ? -1 : 1));
  return bestMatches(ranked, typed, ({ item }) => item.label).map(({ item: { textEdit, insertText, ...item } }) => {
    const inserted = textEdit?.newText ?? insertText ?? item.label;
    const start = textEdit && "range" in textEdit ? document.offsetAt(textEdit.range.start) : cursor - typed.length;
    const safe = quote === '"' || quote === "'" ? inserted.replaceAll(quote, quote === '"' ? "'" : '"') : inserted;
    return { ...item, text: safe, replaces: cursor - start } as Choice;
  });
}

function atRuleChoices(typed: string): Choice[] {
  const names = [...Object.keys(DIRECTIVES), ...AT_RULES];
  return bestMatches(names, typed, String).map((label) => {
    const detail = DIRECTIVES[label as keyof typeof DIRECTIVES];
    const item = { label, kind: CompletionItemKind.Keyword, text: `${label} `, replaces: typed.length };
    return detail ? { ...item, detail, command: RETRIGGER } : item;
  });
}

/** A choice as plain text, for a client without snippet support: `calc(${1:size})` gives `calc(size)`. */
export function withoutSnippet({ insertTextFormat, ...choice }: Choice): Choice {
  if (insertTextFormat !== InsertTextFormat.Snippet) return choice;
  const text = choice.text?.replace(/\$0;$/, "").replace(/\\(.)|\$\d|\$\{\d:?([^}]*)\}/g, "$1$2");
  return { ...choice, text };
}
