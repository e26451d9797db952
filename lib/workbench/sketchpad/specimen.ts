import type { Occurrence } from "../../analysis/index/occurrence.ts";
import type { Project } from "../../project/project.ts";
import { canonicalName } from "../../scan/language/symbol-name.ts";
import type { Markup, Tag } from "../../scan/types.ts";
import type { DeclaredSymbol, SourceFile } from "../../symbols/types.ts";
import { type Elements, markupIn } from "./excerpts.ts";
import type { Picked } from "./props.ts";
import type { Subject } from "./subjects.ts";

/** A component, and the props that it is shown with. */
interface Insertion {
  symbol: DeclaredSymbol;
  picked: Picked;
}

/** The markup that a subject is shown on. */
export type Specimen =
  /** `component` is the first tag in the sketch that loads its own symbol. */
  | { kind: "sketch"; file: SourceFile; markup: Markup; tag: Tag; component: Tag | undefined; insertion?: Insertion }
  | { kind: "element"; file: SourceFile; markup: Markup; tag: Tag }
  /** No markup has the symbol, so it is shown on a `<div>`. */
  | { kind: "sample" };

/** Tags that declare a symbol and are removed from the output. */
const HOLDER = /^(?:sketch|style)$/i;

/** The markup to preview a subject on: its sketch, else the element that declares it, else the first that loads it. */
export function specimenOf(subject: Subject, uses: Occurrence[], project: Project, elements: Elements): Specimen {
  if (subject.kind === "sketch") {
    const { template, tag } = subject.sketch;
    return { kind: "sketch", file: subject.file, markup: template, tag, component: undefined };
  }
  const element = (file: SourceFile, tag: Tag): Specimen => {
    return { kind: "element", file, tag, markup: markupIn(file, elements.spanOf(file, tag)) };
  };
  const tagAt = (file: SourceFile, offset: number | undefined): Tag | undefined =>
    elements.tagsIn(file, { start: 0, end: file.text.length }).find(({ start }) => start === offset);

  const { symbol } = subject;
  if ("declaration" in symbol) {
    const { file, declaration } = symbol;
    const { template, tag } = declaration;
    if (template)
      return { kind: "sketch", file, markup: template, tag, component: tagAt(file, ownLoadIn(template, symbol)) };
    if (!HOLDER.test(tag.name)) return element(file, tag);
  }
  // A tag has many utilities, so it would show little of any one. A plain sample shows more.
  const use =
    symbol.kind === "utility" ? undefined : uses.find(({ role, tag }) => role === "load" && tag !== undefined);
  const file = use && project.files.get(use.path);
  const tag = file && tagAt(file, use.tag);
  return file && tag ? element(file, tag) : { kind: "sample" };
}

/** Where the first tag in a symbol's sketch that loads it starts. */
function ownLoadIn({ classTexts }: Markup, { file, name }: DeclaredSymbol): number | undefined {
  const loadsIt = (word: string): boolean => canonicalName(word.replace(/^[~+=]/, "")) === name;
  return classTexts.find(({ start, end }) => file.text.slice(start, end).split(/\s+/).some(loadsIt))?.owner;
}

/** The parent element that a tag needs: `svg` for `path`, `table` for `tr`, `ul` for `li`, and otherwise `div`. */
export function containerFor(first: string): string {
  if (/^(?:use|path|g|circle|ellipse|rect|line|polyline|polygon|symbol|defs|filter)$/.test(first)) return "svg";
  if (/^(?:caption|thead|tbody|tfoot|tr)$/.test(first)) return "table";
  if (/^(?:option|optgroup)$/.test(first)) return "select";
  return { li: "ul", td: "tr", th: "tr", dt: "dl" }[first] ?? "div";
}
