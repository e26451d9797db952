import type { Template } from "../compose/parse/nodes.ts";
import type { Prop } from "../compose/parse/props.ts";
import { compareText } from "../diagnostics/diagnostic.ts";
import type { Project } from "../project/project.ts";
import { canonicalName } from "../scan/language/symbol-name.ts";
import { titleOf } from "./generated-files.ts";

export interface Layout {
  name: string;
  template: Template;
}

/** Of the global components that give a whole document, the one that most pages insert, or else that asks for least. */
export function usualLayout({ stages: { table, linker, composing }, files }: Project): Layout | undefined {
  const inserted = [...files.values()].flatMap(({ scan }) =>
    scan.markup.insertions.flatMap(({ items }) => items.map(({ name }) => canonicalName(name))),
  );
  const layouts = table.globals().flatMap((symbol) => {
    const markup = symbol.declaration.template;
    const pieces = (markup?.props && linker.template(symbol)?.pieces) || [];
    if (!markup || !pieces.some((it) => typeof it === "string" && /<(?:!doctype|html)[\s>]/i.test(it))) return [];
    const template = composing.composer(linker).template(symbol.file, markup);
    const uses = inserted.filter((name) => name === symbol.name).length;
    return template.slots.has("") ? { name: symbol.name, template, uses, needs: required(template).length } : [];
  });
  return layouts.sort((a, b) => b.uses - a.uses || a.needs - b.needs || compareText(a.name, b.name))[0];
}

/** A page that inserts a layout, with a value for its title and for each prop that it requires. */
export function layoutPage(name: string, { name: layout, template }: Layout, hasFlavour: boolean): string {
  const title = titleOf(name);
  const given = (template.props ?? []).filter((prop) => prop.isRequired || (prop.name === "title" && !prop.type));
  const attributes = given.map((prop) => ` ${prop.name}="${firstValue(prop, title)}"`).join("");
  const load = (classes: string): string => (hasFlavour ? ` class="${classes}"` : "");
  return `<sketch use="~${layout}"${attributes}>
  <h1${load("~ui$$heading")}>${title}</h1>
  <p${load("~ui$$text")}>Write the page here.</p>
</sketch>
`;
}

function required({ props = [] }: Template): Prop[] {
  return props.filter(({ isRequired }) => isRequired);
}

function firstValue({ type, choices }: Prop, title: string): string {
  if (type === "date") return new Date().toISOString().slice(0, "2026-03-04".length);
  return choices?.[0] ?? (type === "number" ? "1" : type === "list" ? "" : title);
}
