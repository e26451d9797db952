import { invalidData, wrongValue } from "../../diagnostics/catalogue/compose.ts";
import type { Problem } from "../../diagnostics/problem.ts";
import type { Collection } from "../../setup/collections.ts";
import type { SourceFile } from "../../symbols/types.ts";
import { OUTLINE, outlineOf } from "../data/outline.ts";
import { describe, type Fields } from "../data/value.ts";
import type { Prop } from "../parse/props.ts";
import { pagePathOf } from "../urls.ts";
import { bindProps, checkContent, propMeant } from "./arguments.ts";
import { type Binding, outerFrame } from "./frame.ts";
import type { Job } from "./job.ts";
import { type Component, layoutOf } from "./layout.ts";
import { renderPage } from "./renderer.ts";

/** Makes an entry's page: its front matter gives the layout's props, and its body fills the slot. */
export function renderEntry(job: Job, file: SourceFile, collection: Collection): void {
  const { site, templates } = job.parts;
  const report = (problem: Problem): void => job.report(problem);
  const { data, end, problems } = site.frontMatterOf(file);
  job.reportAll(problems);
  const draft = data.fields.get("draft");
  if (draft && draft.kind !== "flag") report(wrongValue(draft.at, "`draft`", "true or false", describe(draft)));
  const layout = layoutOf(collection, job);
  if (!layout || problems.length || site.isLeftOut(file)) return;

  const given = propsIn(data, layout, report);
  const outline = layout.template.props?.find(({ name }) => name === OUTLINE);
  if (outline && !given.has(outline)) given.set(outline, { value: outlineOf(file) });
  const bindings = bindProps(layout, given, data.at, report);
  const body = job.include(templates.body(file, end));
  checkContent(layout, body.nodes, report);
  const path = pagePathOf(file.path);
  const page = renderPage(job, path, "", (renderer) => {
    renderer.page.usages.add(body.usage);
    renderer.component(layout, bindings, { at: data.at, frame: outerFrame(file), content: body.nodes });
  });
  page.write({ text: "\n", at: data.at });
  job.addPage(page, path, data.at);
}

/** A field that is no prop is there for lists to read, unless it is a slip for a prop that is missing. */
function propsIn({ fields, keys }: Fields, layout: Component, report: (problem: Problem) => void): Map<Prop, Binding> {
  const { props = [] } = layout.template;
  const missing = props.filter(({ name }) => !fields.has(name));
  const given = new Map<Prop, Binding>();
  for (const [name, at] of keys) {
    const value = fields.get(name);
    if (name === "url")
      report(invalidData(at, "`url` is the address of the entry's page", "give this field another name"));
    const prop =
      props.find((it) => it.name === name) ??
      (name === "draft" ? undefined : propMeant(layout, name, at, missing, report));
    if (prop) given.set(prop, { value, given: value?.at ?? at });
  }
  return given;
}
