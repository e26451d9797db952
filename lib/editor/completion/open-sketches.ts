import { fieldNames } from "../../compose/data/fields.ts";
import type { Value } from "../../compose/data/value.ts";
import { type Prop, parseProps } from "../../compose/parse/props.ts";
import type { Project } from "../../project/project.ts";

// What is in scope at the cursor. The text may be half typed, so this reads the `<sketch>` tags before it loosely.

/** A `<sketch>`'s attributes, by name. */
export type OpenSketch = Map<string, string>;

/** A comment, `</sketch>`, or a start tag with its attributes. */
const SKETCH_TAG = /<!--[\s\S]*?-->|<\/sketch\s*>|<sketch(?=[\s/>])((?:"[^"]*"|'[^']*'|[^"'<>])*)>/gi;
/** `else`, `limit=5` or `each="post in al.posts"`. */
const ATTRIBUTE = /([^\s"'=/]+)(?:\s*=\s*(?:"([^"]*)"|'([^']*)'|([^\s"']*)))?/g;
/** How many components a value is followed back through. */
const MOST_CALLERS = 3;

export function attributesIn(text: string): OpenSketch {
  return new Map([...text.matchAll(ATTRIBUTE)].map(([, name = "", a, b, c]) => [name, a ?? b ?? c ?? ""]));
}

/** The sketches that are open at the end of a text, outermost first. */
export function openSketches(before: string): OpenSketch[] {
  const open: OpenSketch[] = [];
  for (const [tag, attributes] of before.matchAll(SKETCH_TAG)) {
    if (tag.startsWith("</")) open.pop();
    else if (attributes !== undefined && !attributes.endsWith("/")) open.push(attributesIn(attributes));
  }
  return open;
}

export function propsOf(sketch: OpenSketch): Prop[] {
  const text = sketch.get("props") ?? "";
  return parseProps({ path: "", text }, { start: 0, end: text.length }, () => {});
}

/** `post in al.posts` gives `post` and `al.posts`. */
export function loopOf(sketch: OpenSketch): { variable: string; list: string } | undefined {
  const [, variable, list] = /^\s*(\S+)\s+in\s+(\S+)/.exec(sketch.get("each") ?? "") ?? [];
  return variable && list ? { variable, list } : undefined;
}

/** The fields that may follow a path such as `post` or `al.site`. */
export function fieldsAfter(path: string, open: OpenSketch[], project: Project): string[] {
  const composer = project.stages.composing.composer(project.stages.linker);
  if (path === "al") return ["url", ...composer.siteNames()];
  return [...new Set(valuesOf(path, open, project, 0).flatMap(fieldNames))];
}

const itemsOf = (value: Value | undefined): Value[] => (value?.kind === "list" ? value.items : value ? [value] : []);

/** Each value that a path may have, with lists taken apart. */
function valuesOf(path: string, open: OpenSketch[], project: Project, depth: number): Value[] {
  const [name = "", ...fields] = path.normalize().split(".");
  const composer = project.stages.composing.composer(project.stages.linker);
  const at = open.findLastIndex(
    (it) => loopOf(it)?.variable === name || propsOf(it).some((prop) => prop.name === name),
  );
  const owner = open[at];
  const loop = owner && loopOf(owner);
  let values: Value[] = [];
  if (name === "al") values = itemsOf(composer.siteField(fields.shift() ?? ""));
  else if (loop?.variable === name) values = valuesOf(loop.list, open.slice(0, at), project, depth);
  else if (owner && depth < MOST_CALLERS) values = passedTo(owner, name, project, depth + 1);
  for (const field of fields)
    values = values.flatMap((it) => (it.kind === "fields" ? itemsOf(it.fields.get(field)) : []));
  return values;
}

/** A prop has the fields of whatever is given for it: by insertions, as in `post="{{post}}"`, or by entries. */
function passedTo(component: OpenSketch, prop: string, project: Project, depth: number): Value[] {
  const name = [...component.keys()].find((it) => it.includes("$"))?.replace(/^[_-](?=\$)/, "");
  if (!name) return [];
  const byEntries = project.setup.collections
    .filter(({ layout }) => layout.replace(/^~/, "") === name)
    .flatMap((it) => valuesOf(`al.${it.name}.${prop}`, [], project, depth));
  const byInsertions = [...project.files.values()]
    .filter(({ text }) => text.includes(`~${name}`) && text.includes(`${prop}=`))
    .flatMap(({ text }) => {
      const insertions = [...text.matchAll(SKETCH_TAG)].filter(([, written]) => written?.includes(`~${name}`));
      return insertions.flatMap(({ index, 1: written = "" }) => {
        const insertion = attributesIn(written);
        const [, path] = /^\{\{\s*([^\s|{}]+)\s*\}\}$/.exec(insertion.get(prop) ?? "") ?? [];
        if (!path || insertion.get("use")?.trim() !== `~${name}`) return [];
        return valuesOf(path, [...openSketches(text.slice(0, index)), insertion], project, depth);
      });
    });
  return [...byEntries, ...byInsertions];
}
