import type { Span } from "../../diagnostics/problem.ts";
import type { Load } from "../../link/loads.ts";
import type { Stages } from "../../project/stages.ts";
import { markupsOf } from "../../symbols/source-file.ts";
import { Trace } from "../../symbols/trace.ts";
import type { SourceFile } from "../../symbols/types.ts";

/** A load on a tag. The span is its word in the class list, or the first wrapper of an unnamed style. */
export interface TagLoad extends Span {
  load: Load;
  /** The text of the span. */
  word: string;
  /** It may be absent at run time. */
  conditional: boolean;
}

/** The loads of each tag in a file, those in sketches included, by the offset where the tag starts. */
export function loadsByTag(file: SourceFile, { classLists, loads }: Stages): Map<number, TagLoad[]> {
  const tags = new Map<number, TagLoad[]>();
  const add = (tag: number, found: Omit<TagLoad, "word">): unknown => {
    const load = { ...found, word: file.text.slice(found.start, found.end) };
    return tags.get(tag)?.push(load) ?? tags.set(tag, [load]);
  };
  for (const { classTexts, wrapperLoads } of markupsOf(file)) {
    classLists.read(file, classTexts, new Trace(), (list) => {
      for (const { load, start, end, source } of list) {
        add(source.owner, { load, start, end, conditional: source.conditional || source.attribute !== "class" });
      }
    });
    for (const { declaration } of wrapperLoads) {
      const symbol = file.symbols.get(declaration);
      if (symbol)
        add(declaration.tag.start, {
          ...declaration.at,
          load: loads.of({ symbol, prefixes: [] }, 0),
          conditional: false,
        });
    }
  }
  return tags;
}
