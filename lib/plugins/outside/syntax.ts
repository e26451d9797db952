import type { Span } from "../../diagnostics/problem.ts";
import type { Project } from "../../project/project.ts";
import { mayHoldSyntax, scan } from "../../scan/scan.ts";
import type { Scan } from "../../scan/types.ts";
import { readingOf } from "../../setup/entries.ts";
import { Trace } from "../../symbols/trace.ts";

/** Most scripts pass the scanner's own pre-check, and scanning every dependency would be slow. */
const PLAIN_SIGNS = new RegExp(
  [
    // class="card ~flex", className: cn("+$hot", …) and class=\"~flex\"
    String.raw`class(?:Name)?["']?\s?[=:][^\n;<>]{0,300}?(?<=[\s"'\x60])[~+=][a-z$]`,
    // <div _$card="…" and <div shop$$card={…}
    String.raw`\s(?:_\$\$?|[a-z]+\$\$)[a-z][\w-]*=\\?["'{]`,
    String.raw`<sketch\s|@--a(?:pply|ttach)\s`,
  ].join("|"),
);

export function scanOf({ setup }: Project, path: string, text: string): Scan | undefined {
  const reading = mayHoldSyntax(text) ? readingOf(setup.entries, path) : undefined;
  return reading && scan(path, text, reading.host, reading);
}

/** Whether a file needs compiling or a stylesheet. Reading a token does not count, as compiled files do that too. */
export function holdsSyntax({ declarations, markup, problems }: Scan): boolean {
  const { edits, classTexts, escapedLoads, writtenLoads, idUses, insertions, styleBlocks } = markup;
  const findings = [declarations, problems, edits, classTexts, escapedLoads, writtenLoads, idUses, insertions];
  return [...findings, styleBlocks].some(({ length }) => length > 0);
}

/** Where someone else's file surely has syntax that does not work uncompiled. */
export function sureSyntaxIn(project: Project, path: string, text: string): Span | undefined {
  const scanned = PLAIN_SIGNS.test(text) ? scanOf(project, path, text) : undefined;
  if (!scanned) return undefined;
  const { classTexts, insertions, styleBlocks } = scanned.markup;
  const isLoad = (word: string): boolean =>
    /^[~+=]/.test(word) && (word.includes("$") || !!project.stages.table.resolve(word.slice(1), {}, new Trace()));
  const classText = classTexts.find(({ start, end }) => text.slice(start, end).split(/\s+/).some(isLoad));
  return classText ?? scanned.declarations[0]?.at ?? insertions[0] ?? styleBlocks[0];
}
