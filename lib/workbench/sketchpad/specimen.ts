import type { Occurrence } from "../../analysis/occurrence.ts";
import type { Span } from "../../diagnostics/problem.ts";
import type { Project } from "../../project/project.ts";
import type { Markup, Tag } from "../../scan/types.ts";
import type { SourceFile } from "../../symbols/types.ts";
import { type Elements, holds, markupIn } from "./excerpts.ts";
import type { Subject } from "./subjects.ts";

/** The markup that a subject is shown on. */
export type Specimen =
  /** `component` is the first tag in the sketch that loads its own symbol. */
  | { kind: "sketch"; file: SourceFile; markup: Markup; tag: Tag; component: Tag | undefined }
  | { kind: "element"; file: SourceFile; markup: Markup; tag: Tag }
  /** No markup has the symbol, so it is shown on a `<div>`. */
  | { kind: "sample" };

/** These declare a symbol and leave no element. */
const HOLDER = /^(?:sketch|style)$/i;

/** Its sketch; else the element that declares it; else the first that loads it. */
export function specimenOf(subject: Subject, uses: Occurrence[], project: Project, elements: Elements): Specimen {
  if (subject.kind === "sketch") {
    const { template, tag } = subject.sketch;
    return { kind: "sketch", file: subject.file, markup: template, tag, component: undefined };
  }
  const element = (file: SourceFile, tag: Tag): Specimen => {
    return { kind: "element", file, tag, markup: markupIn(file, elements.spanOf(file, tag)) };
  };
  const loading = (file: SourceFile, span: Span): Tag | undefined => {
    const loads = uses.filter((use) => use.role === "load" && use.path === file.path && holds(span, use));
    return elements.tagsIn(file, span).find(({ start }) => loads.some((use) => use.tag === start));
  };

  const { symbol } = subject;
  if ("declaration" in symbol) {
    const { file, declaration } = symbol;
    const { template, tag } = declaration;
    if (template) return { kind: "sketch", file, markup: template, tag, component: loading(file, template) };
    if (!HOLDER.test(tag.name)) return element(file, tag);
  }
  // A utility is one of many on its tags, which would show little of it.
  const use =
    symbol.kind === "utility" ? undefined : uses.find(({ role, tag }) => role === "load" && tag !== undefined);
  const file = use && project.files.get(use.path);
  const tag = file && loading(file, { start: 0, end: file.text.length });
  return file && tag ? element(file, tag) : { kind: "sample" };
}

/** The element that holds a sketch whose markup does not load its symbol, by that markup's first tag. */
export function containerFor(first: string): string {
  if (/^(?:use|path|g|circle|ellipse|rect|line|polyline|polygon|symbol|defs|filter)$/.test(first)) return "svg";
  if (/^(?:caption|thead|tbody|tfoot|tr)$/.test(first)) return "table";
  if (/^(?:option|optgroup)$/.test(first)) return "select";
  return { li: "ul", td: "tr", th: "tr", dt: "dl" }[first] ?? "div";
}
