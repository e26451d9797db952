import type { LinesOf } from "../diagnostics/diagnostic.ts";
import { Lines } from "../diagnostics/lines.ts";
import { loadGenMapping } from "../on-demand.ts";
import { relativeUrl } from "../style/urls.ts";
import type { Origin } from "./print/css-writer.ts";
import type { Printed } from "./print/printer.ts";

/** A source map, as JSON, from each rule of the stylesheet at `path` to the place that declared it. */
export function cssSourceMap(printed: Printed, path: string, linesOf: LinesOf): string {
  const { addMapping, GenMapping, setSourceContent, toEncodedMap } = loadGenMapping();
  const map = new GenMapping({ file: path.slice(path.lastIndexOf("/") + 1) });
  const output = new Lines(printed.css);
  const positionIn = (lines: Lines, offset: number): { line: number; column: number } => {
    const { line, column } = lines.position(offset);
    return { line, column: column - 1 };
  };
  for (const { offset, at } of originsOf(printed)) {
    const generated = positionIn(output, offset);
    if (!at.path) {
      // A built-in rule has no source. Without an empty mapping, tools would give it that of the rule before.
      addMapping(map, { generated });
      continue;
    }
    const source = relativeUrl(path, at.path);
    addMapping(map, { generated, source, original: positionIn(linesOf(at.path), at.start) });
    setSourceContent(map, source, linesOf(at.path).text);
  }
  return JSON.stringify(toEncodedMap(map));
}

function* originsOf({ runs }: Printed): Generator<Origin> {
  for (const { start, section } of runs) {
    for (const { offset, at } of section.origins) yield { offset: start + offset, at };
  }
}
