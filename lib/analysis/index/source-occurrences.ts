import { plainBody } from "../../scan/body.ts";
import { hostFor } from "../../scan/hosts/hosts.ts";
import { canonicalName, isLoader } from "../../scan/language/symbol-name.ts";
import type { Body, Markup } from "../../scan/types.ts";
import { bodiesOf, markupsOf } from "../../symbols/source-file.ts";
import type { SymbolTable } from "../../symbols/table.ts";
import type { SourceFile } from "../../symbols/types.ts";
import type { Occurrence } from "./occurrence.ts";
import { Recorder } from "./recorder.ts";

/** A token that the host's own CSS or script sets or reads: `---gap: 1rem`, `setProperty("---gap", …)`. */
const HOST_TOKEN = /(?<=^|[\s;{"'`])---([\w\u0080-\uFFFF][\w\u0080-\uFFFF-]*)(?=\s*:|\s*\{|\\?["'`])/g;
/** The text before a token that a script reads rather than sets: `getPropertyValue("`, `removeProperty("`, `.get("`. */
const READS_TOKEN = /(?:getPropertyValue|removeProperty|\.get)\(\s*\\?["'`]$/;

export function sourceOccurrences(file: SourceFile, table: SymbolTable): Occurrence[] {
  const recorder = new Recorder(file.path, { file }, table);
  const whole = plainBody(file.text);
  for (const [declaration, symbol] of file.symbols) {
    recorder.owner = undefined;
    if (declaration.kind !== "unnamed") recorder.add("symbol", symbol.name, "definition", declaration.at);
    recorder.owner = symbol;
    for (const body of bodiesOf(declaration)) recorder.css(body);
    for (const { head } of declaration.wrappers) {
      recorder.hashrules(head);
      recorder.tokens(head, head.text);
    }
  }
  const owners = new Map([...file.symbols].reverse().map(([{ template }, symbol]) => [template, symbol]));
  for (const markup of markupsOf(file)) {
    const owner = owners.get(markup);
    for (const { attributes, content } of owner ? markup.insertions : []) {
      for (const part of [attributes, content]) if (owner && part && !owners.has(part)) owners.set(part, owner);
    }
    recorder.owner = owner;
    readClassTexts(markup, whole, recorder);
    readOtherUses(markup, whole, recorder);
  }
  recorder.owner = undefined;
  if (file.text.includes("---")) readHostTokens(file, recorder);
  return recorder.occurrences;
}

function readClassTexts({ classTexts }: Markup, whole: Body, recorder: Recorder): void {
  for (const { start, end, owner, literal, attribute } of classTexts) {
    for (const { index, 0: word } of whole.text.slice(start, end).matchAll(/\S+/g)) {
      const loader = Number(isLoader(word[0]));
      if (!loader && (literal || !word.includes("$"))) continue;
      const traits = { tag: owner, tentative: !loader || attribute === "inferred" };
      recorder.prefixedName(word.slice(loader), whole, start + index + loader, "load", traits);
    }
  }
}

function readOtherUses(markup: Markup, whole: Body, recorder: Recorder): void {
  for (const { word, end } of markup.escapedLoads) {
    recorder.prefixedName(word.slice(1), whole, end - word.length + 1, "load", { tentative: true });
  }
  for (const { word, start, end } of markup.writtenLoads) {
    // With escapes, a word is longer than what it says, so its parts are placed from its end.
    recorder.prefixedName(word.slice(1), whole, Math.max(end - word.length, start) + 1, "load", { tentative: true });
  }
  for (const { items, start } of markup.insertions) {
    for (const item of items) recorder.add("symbol", canonicalName(item.name), "insert", item, { tag: start });
  }
  for (const { start, end } of markup.styleBlocks) recorder.css(plainBody(whole.text.slice(start, end), start));
  for (const use of markup.tokenUses) recorder.add("token", whole.text.slice(use.start + 3, use.end), "reference", use);
}

/** Records the tokens in a source's own CSS and scripts. The scanner skips those, so a pattern finds them. */
function readHostTokens({ path, text, scan }: SourceFile, recorder: Recorder): void {
  const bodies = scan.declarations.flatMap(bodiesOf);
  // In Markdown, blank out code fences and `inline code`, which only quote a token.
  const searched = hostFor(path)?.markdown
    ? text.replace(/^ {0,3}(```|~~~)[\s\S]*?^ {0,3}\1|`[^`\n]+`/gm, (code) => " ".repeat(code.length))
    : text;
  for (const { index: start, 0: written, 1: name = "" } of searched.matchAll(HOST_TOKEN)) {
    if (bodies.some((body) => body.start <= start && start < body.end)) continue;
    const role = READS_TOKEN.test(text.slice(Math.max(start - 40, 0), start)) ? "reference" : "definition";
    recorder.add("token", name, role, { start, end: start + written.length }, { tentative: true });
  }
}
