import { needsRewriting } from "../diagnostics/catalogue/symbols.ts";
import { type Problem, placeIn, type Span } from "../diagnostics/problem.ts";
import type { SourceFile } from "../symbols/types.ts";
import type { Linked } from "./linked.ts";

/**
 * The problems for `--css-only`, which leaves sources as they are: one for each thing that works only in a rewritten
 * file.
 */
export function rewritingNeeded({ path, scan }: SourceFile, linked: Linked): Problem[] {
  // A file of nothing but declarations is never sent to a browser.
  if (scan.declaresOnly) return [];
  const { markup } = scan;
  const edited = new Set(linked.edits.map(({ start }) => start));
  const each = (spans: readonly Span[], what: string, instead: string): Problem[] =>
    spans.map((span) => needsRewriting(placeIn(path, span), what, instead));
  const declarations = scan.declarations.map(({ at }) => at);
  const previews = scan.previews.map(({ tag }) => tag);
  const unsafeTags = scan.unsafe.map(({ at }) => at);
  const escapes = markup.escapedLoads.filter(({ start, evaluatesToWord }) => !evaluatesToWord && edited.has(start));
  return [
    ...each(
      declarations,
      "A declaration",
      "make it a global in an .html file that holds only sketches, or a library class",
    ),
    ...each(previews, "A sketch", "move it to an .html file that holds only sketches"),
    ...each(markup.idUses, "A hashed id", "use a plain id"),
    ...each(markup.insertions, "An insertion", "use the host's own includes"),
    ...each(markup.placeholders, "A placeholder", "link the stylesheet"),
    ...each(markup.styleBlocks, "`@--apply` or `@--attach`", "move the rule to alchira/#extends.css"),
    ...each(unsafeTags, "An <unsafe> tag", "put /* unsafe: reason */ before the declaration"),
    ...each(escapes, "An escaped load", 'write a marked list, as in /* al */ "~flex"'),
  ];
}
