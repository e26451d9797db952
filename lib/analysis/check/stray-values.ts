import { dataName } from "../../compose/data/site.ts";
import { valueOutOfScope } from "../../diagnostics/catalogue/compose.ts";
import type { Problem, Span } from "../../diagnostics/problem.ts";
import type { Project } from "../../project/project.ts";
import { hostFor } from "../../scan/hosts/hosts.ts";
import { isDataFile } from "../../setup/collections.ts";
import { markupsOf } from "../../symbols/source-file.ts";
import type { SourceFile } from "../../symbols/types.ts";

/** `{{ al.site.name }}` gives `site`. Code on a page and comments are matched only to be skipped. */
const FIELD_OF_AL = /<(code|pre)\b.*?(?:<\/\1|$)|<!--.*?(?:-->|$)|\{\{\s*al\.([^\s.|{}]+)[^{}]{0,200}\}\}/gis;

/** Each `{{al.…}}` that names a field of `al`, in a file that no server fills, but stands where braces are the host's. */
export function strayValues(file: SourceFile, project: Project): Problem[] {
  const { path, text } = file;
  const host = hostFor(path);
  if (!(host?.page || host?.xml) || !/\{\{\s*al\./.test(text)) return [];
  const data = project.sourcePaths().filter(isDataFile).map(dataName);
  const names = new Set(["url", ...data, ...project.setup.collections.map(({ name }) => name)]);
  const scopes = markupsOf(file).flatMap((markup): Span[] =>
    markup.props ? [markup] : markup.insertions.flatMap((it) => (it.isControl ? it : (it.attributes ?? []))),
  );
  return [...text.matchAll(FIELD_OF_AL)].flatMap(({ index: start, 0: written, 2: name = "" }) => {
    const isStray = names.has(name) && !scopes.some((it) => it.start <= start && start < it.end);
    return isStray ? valueOutOfScope({ path, start, end: start + written.length }, written, name) : [];
  });
}
