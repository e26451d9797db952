import { badPagePath } from "../../diagnostics/catalogue/compose.ts";
import type { Place, Problem } from "../../diagnostics/problem.ts";
import { LIMITS } from "../../limits.ts";
import { NO_CLASS_EDITS } from "../../link/class-edits.ts";
import type { ComposedPage } from "../../link/linked.ts";
import type { Loads } from "../../link/loads.ts";
import type { Setup } from "../../setup/setup.ts";
import type { SymbolTable } from "../../symbols/table.ts";
import type { Trace } from "../../symbols/trace.ts";
import type { ListFields } from "../data/fields.ts";
import type { Site } from "../data/site.ts";
import type { Attribute, SketchNode, Template } from "../parse/nodes.ts";
import type { Prop } from "../parse/props.ts";
import type { Templates } from "../parse/templates.ts";
import type { Formats } from "./filters.ts";
import { type Frame, withCallers } from "./frame.ts";
import { Overrun, type Page } from "./page.ts";
import { placeholdersIn } from "./usage.ts";

/** What all renderings under one set-up share. */
export interface Parts {
  setup: Setup;
  table: SymbolTable;
  loads: Loads;
  templates: Templates;
  site: Site;
  lists: ListFields;
  formats: Formats;
}

/** An insertion's attributes: those that are props, and those for the root. */
export interface Sorted {
  props: Map<Prop, Attribute>;
  others: Attribute[];
}

/** The rendering of one source, which may give many pages. */
export class Job {
  readonly parts: Parts;
  readonly trace: Trace;
  readonly pages: ComposedPage[] = [];
  /** The insertions and repetitions so far, the items that an `if` skipped, and the weight of the finished pages. */
  repetitions = 0;
  skipped = 0;
  weight = 0;
  /** Whether it only inserted sketches and built-in components, as any host can. */
  isPlain = true;
  /** Whether it met a loop with `page`, even one with no items. */
  makesPages = false;
  readonly #reported = new Set<string>();
  readonly #checked = new Map<SketchNode, Map<Template, Sorted>>();
  readonly #included = new Set<unknown>();

  constructor(parts: Parts, trace: Trace) {
    this.parts = parts;
    this.trace = trace;
  }

  /** A fault in a loop is met many times, and reported once. */
  report(problem: Problem, frame?: Frame): void {
    const key = `${problem.at.path}:${problem.at.start}:${problem.message}`;
    if (this.#reported.has(key)) return;
    this.#reported.add(key);
    this.trace.report(frame ? withCallers(problem, frame) : problem);
  }

  reportAll(problems: readonly Problem[]): void {
    if (!problems.length || this.#included.has(problems)) return;
    this.#included.add(problems);
    for (const problem of problems) this.report(problem);
  }

  /** Checks an insertion against a template once, however often it is rendered. */
  once(node: SketchNode, template: Template, check: () => Sorted): Sorted {
    const known = this.#checked.get(node) ?? new Map<Template, Sorted>();
    const sorted = known.get(template) ?? check();
    this.#checked.set(node, known.set(template, sorted));
    return sorted;
  }

  /** Keeps a page that is written beside the source, or in its place. `at` is what asks for it. */
  addPage(page: Page, path: string, at: Place): void {
    const { bundler, cssOnly } = this.parts.setup.options;
    if (bundler || cssOnly)
      this.report(badPagePath(at, path, `cannot be written ${bundler ? "by a bundler's plugin" : "under --css-only"}`));
    this.weight += page.weight;
    if (this.pages.length >= LIMITS.pages) throw new Overrun("The number of pages from one file", LIMITS.pages);
    if (this.weight > LIMITS.pagesLength) throw new Overrun("The length of this file's pages", LIMITS.pagesLength);
    const edits = page.editsAt(0);
    const { loads, dependencies, tokens, hasSureWrittenLoad } = page.usage();
    const composed = { pages: [], writesItself: true, isDocument: page.isDocument, isPlain: false };
    const [classEdits, placeholders, { trace }] = [NO_CLASS_EDITS, placeholdersIn(edits), this];
    const linked = {
      classEdits,
      edits,
      loads,
      dependencies,
      tokens,
      placeholders,
      hasSureWrittenLoad,
      trace,
      composed,
    };
    this.pages.push({ path, at, linked });
  }

  /** Makes the result depend on a template, and have its problems. */
  include(template: Template): Template {
    this.trace.dependOn(template.trace);
    this.reportAll(template.trace.problems);
    return template;
  }
}
