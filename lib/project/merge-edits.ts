import type { Edit, Span } from "../diagnostics/problem.ts";
import { under } from "../files/paths.ts";
import { editsOf, type Linked } from "../link/linked.ts";
import { orderEdits, splice } from "../link/splice.ts";
import { MERGE_FILE, MERGE_ID } from "../scan/language/merge-imports.ts";
import { type Entry, outputPath } from "../setup/entries.ts";
import { relativeUrl } from "../style/urls.ts";
import type { SourceFile } from "../symbols/types.ts";

/** A file whose imports start from its own path. Those of a template or a fragment start from the page that holds it. */
const MODULE = /\.(?:[cm]?[jt]s|[jt]sx|vue|svelte|astro|mdx)$/i;
const DOCUMENT = /<!doctype html|<html[\s>]/i;
const SCRIPT_ELEMENT = /<script\b.*?<\/script/gis;
/** The `alchira/merge` of `from "alchira/merge"` or `import("alchira/merge")`. */
const IMPORTED = /(?<=\b(?:from|import\s*\()\s*["'`])alchira\/merge(?=["'`])/g;

/**
 * With no bundler to resolve `alchira/merge`, each import of it is pointed at the file that the build writes. This
 * gives all of a source's edits with those among them, or nothing where there is no such import.
 */
export function withMergeImports(
  { path, text, scan }: SourceFile,
  rewrite: Pick<Linked, "classEdits" | "edits">,
  entry: Entry,
): Edit[] | undefined {
  const isInserted = ({ text: inserted }: Edit): boolean => inserted.includes(MERGE_ID);
  if (entry.bundled || !(scan.mergeImports.length || rewrite.edits.some(isInserted))) return undefined;
  const url = relativeUrl(outputPath(entry, path), under(entry.target, MERGE_FILE)).replace(/^(?!\.)/, "./");
  const edits = editsOf(rewrite);
  if (MODULE.test(path)) {
    const isOpen = ({ start }: Span): boolean => !edits.some((edit) => edit.start <= start && start < edit.end);
    const own = scan.mergeImports.filter((it) => text.slice(it.start, it.end) === MERGE_ID && isOpen(it));
    return orderEdits([...edits, ...own.map((span) => ({ ...span, text: url }))]);
  }
  // A page's scripts may come from any component, so they are looked for in its output.
  const output = splice(text, edits);
  const isPage = scan.document || (DOCUMENT.test(output) && (!text || /\.html?$/i.test(path)));
  const pointed = output.replace(SCRIPT_ELEMENT, (script) => script.replace(IMPORTED, url));
  return isPage && pointed !== output ? [{ start: 0, end: text.length, text: pointed }] : undefined;
}
