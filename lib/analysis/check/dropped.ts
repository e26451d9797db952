import { isBlank } from "../../compose/parse/nodes.ts";
import { droppedByInsertion } from "../../diagnostics/catalogue/compose.ts";
import { type Problem, placeIn, type Span } from "../../diagnostics/problem.ts";
import type { Project } from "../../project/project.ts";
import { HTML_HOST, hostFor } from "../../scan/hosts/hosts.ts";
import { takesComponents } from "../../scan/language/components.ts";
import { canonicalName } from "../../scan/language/symbol-name.ts";
import type { Insertion } from "../../scan/types.ts";
import { componentMarkup, markupsOf } from "../../symbols/source-file.ts";
import { Trace } from "../../symbols/trace.ts";
import type { SourceFile } from "../../symbols/types.ts";

/** The attributes that a sketch reads itself, and React's `key`. */
const OWN = /^(?:use|each|if|else|limit|page|slot|key)$/i;

/** The content and attributes that a file's insertions drop, because only a component takes them. */
export function droppedByInsertions(file: SourceFile, project: Project): Problem[] {
  const insertions = markupsOf(file).flatMap((markup) => markup.insertions.filter(({ items }) => items.length));
  if (!insertions.length) return [];
  const tags = new Map(project.tagsOf(file.path).map((tag) => [tag.start + 1, tag]));
  const templates = new Set(file.scan.declarations.map(({ template }) => template));
  const composes = takesComponents(hostFor(file.path) ?? HTML_HOST);

  function given({ attributes, content }: Insertion): [what: string, at: Span][] {
    const passed = tags.get(attributes?.start ?? -1)?.attributes.filter(({ name }) => !OWN.test(name)) ?? [];
    const text = content && !templates.has(content) ? file.text.slice(content.start, content.end) : "";
    const start = (content?.start ?? 0) + text.search(/\S/);
    const named = passed.map((it): [string, Span] => [`The attribute \`${it.name}\``, it]);
    return isBlank(text) ? named : [...named, ["This content", { start, end: start }]];
  }

  return insertions.flatMap((insertion) =>
    insertion.items.flatMap(({ name }) => {
      const symbol = project.stages.table.find(canonicalName(name), { file }, new Trace());
      if (!symbol || !("declaration" in symbol) || !symbol.declaration.template) return [];
      if (componentMarkup(symbol) && composes && !insertion.quote) return [];
      return given(insertion).map(([what, at]) =>
        droppedByInsertion(placeIn(file.path, at), what, name, !composes || insertion.quote !== undefined),
      );
    }),
  );
}
