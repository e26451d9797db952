import { limitExceeded } from "../diagnostics/catalogue/limits.ts";
import type { Place } from "../diagnostics/problem.ts";
import { NO_CLASS_EDITS } from "../link/class-edits.ts";
import type { Linked, LinkedEdit, Usage } from "../link/linked.ts";
import type { Linker } from "../link/linker.ts";
import type { Loads } from "../link/loads.ts";
import { orderEdits, splice } from "../link/splice.ts";
import type { Markup } from "../scan/types.ts";
import { collectionOf } from "../setup/collections.ts";
import type { Setup } from "../setup/setup.ts";
import { componentMarkup } from "../symbols/source-file.ts";
import type { SymbolTable } from "../symbols/table.ts";
import { Trace } from "../symbols/trace.ts";
import type { DeclaredSymbol, SourceFile } from "../symbols/types.ts";
import { ListFields } from "./data/fields.ts";
import { Site, type SiteFiles } from "./data/site.ts";
import type { Value } from "./data/value.ts";
import type { Template } from "./parse/nodes.ts";
import { isBlank, type SketchNode, textNode } from "./parse/nodes.ts";
import { asType, typedText } from "./parse/props.ts";
import { Templates } from "./parse/templates.ts";
import { renderEntry } from "./render/entry.ts";
import { Formats } from "./render/filters.ts";
import { type Binding, outerFrame } from "./render/frame.ts";
import { Job, type Parts } from "./render/job.ts";
import { layoutOf } from "./render/layout.ts";
import { Overrun } from "./render/page.ts";
import { renderPage } from "./render/renderer.ts";
import { joinUsages, placeholdersIn } from "./render/usage.ts";

/** What a source's rendering adds to it. */
interface Rendered extends Pick<Linked, "edits" | "classEdits"> {
  usages: Usage[];
  isDocument?: boolean;
}

/** A component, and what the sketchpad's controls hold for its props. */
interface Picks {
  symbol: DeclaredSymbol;
  picked: ReadonlyMap<string, string>;
}

const NOTHING: Rendered = { edits: [], classEdits: NO_CLASS_EDITS, usages: [] };

/**
 * Links the markup that uses components, `if` or `each`, and the entries of collections. Each template is linked in its
 * own file's scope before it is rendered, so no value is ever compiled.
 */
export class Composer {
  readonly #parts: Parts;
  readonly #linker: Linker;

  constructor(setup: Setup, files: SiteFiles, table: SymbolTable, loads: Loads, linker: Linker) {
    const templates = new Templates(setup, linker);
    this.#linker = linker;
    this.#parts = {
      setup,
      table,
      loads,
      templates,
      site: new Site(setup, files),
      lists: new ListFields(),
      formats: new Formats(),
    };
  }

  /** Drops what was parsed from a file's last version, or with one of the `changed` globals. */
  invalidate(before: SourceFile | undefined, changed: ReadonlySet<string>): void {
    this.#parts.templates.invalidate(before, changed);
  }

  /** Drops a field of `al`, as its data file or one of its entries has changed. */
  forget(name: string): void {
    this.#parts.site.forget(name);
  }

  changesOutline(name: string, before: SourceFile, after: SourceFile): boolean {
    return this.#parts.site.changesOutline(name, before, after);
  }

  /** A sketch's content, parsed. That of a component has its props and the names of its slots. */
  template(file: SourceFile, markup: Markup): Template {
    return this.#parts.templates.sketch(file, markup);
  }

  /** The names of the data files and the collections. */
  siteNames(): string[] {
    return this.#parts.site.names();
  }

  /** The value of `al.name`. */
  siteField(name: string): Value | undefined {
    const job = new Job(this.#parts, new Trace());
    return this.#parts.site.read(name, job.trace, (collection) => layoutOf(collection, job)?.template.props)?.value;
  }

  /** A component's sample, with some props picked. Its edits replace the symbol's own template. */
  preview(symbol: DeclaredSymbol, picked: ReadonlyMap<string, string>): Linked {
    return this.link(symbol.file, symbol.declaration.template as Markup, { symbol, picked });
  }

  link(file: SourceFile, markup: Markup, picks?: Picks): Linked {
    const job = new Job(this.#parts, new Trace());
    const isOwn = markup === file.scan.markup;
    const collection = isOwn ? collectionOf(this.#parts.setup, file.path) : undefined;
    const progress = { at: { path: file.path, start: markup.start, end: markup.start } };
    let rendered = NOTHING;
    try {
      if (collection) renderEntry(job, file, collection);
      else rendered = isOwn ? this.#renderOwn(job, file, progress) : this.#renderSample(job, file, markup, picks);
    } catch (error) {
      if (!(error instanceof Overrun)) throw error;
      job.report(limitExceeded(progress.at, error.what, error.limit));
      job.pages.length = 0;
    }
    const { pages, trace, isPlain } = job;
    const { edits, classEdits } = rendered;
    const usages = [...rendered.usages, ...pages.map(({ linked }) => linked)];
    const onlyMakesPages = isOwn && job.makesPages && isBlank(splice(file.text, edits));
    const writesItself = !collection && !onlyMakesPages;
    const isDocument =
      (!writesItself || rendered.isDocument === true) && pages.every(({ linked }) => linked.composed?.isDocument);
    const placing = writesItself ? undefined : pages.find(({ linked }) => linked.placeholders.length)?.linked;
    const [only] = usages;
    const {
      loads,
      dependencies,
      tokens,
      hasSureWrittenLoad = false,
    } = only && usages.length === 1 ? only : joinUsages(usages);
    return {
      classEdits,
      edits,
      loads,
      dependencies,
      tokens,
      placeholders: placing?.placeholders ?? placeholdersIn(edits),
      hasSureWrittenLoad,
      trace,
      composed: { pages, writesItself, isDocument, isPlain },
    };
  }

  /** A file's own markup stays as it is, but for its sketches. `progress` says which of those is being rendered. */
  #renderOwn(job: Job, file: SourceFile, progress: { at: Place }): Rendered {
    const around = this.#linker.linkAroundSketches(file, file.scan.markup);
    job.trace.dependOn(around.trace);
    job.reportAll(around.trace.problems);
    const sketches = job.include(this.#parts.templates.outerSketches(file)).nodes as SketchNode[];
    let edits: LinkedEdit[][] = [];
    const page = renderPage(job, file.path, file.text, (renderer) => {
      edits = sketches.map((node) => {
        const { start } = node.insertion;
        const from = renderer.page.pieces.length;
        progress.at = node.at;
        renderer.nodes([node], outerFrame(file));
        return [...renderer.page.editsAt(start, from), { start, end: endOf(node), text: "" }];
      });
    });
    return {
      edits: orderEdits([...around.edits, ...edits.flat()]),
      classEdits: around.classEdits,
      usages: [around, page.usage()],
      isDocument: page.isDocument,
    };
  }

  /** A template on its own, as the sketchpad shows it and `check` tries it. A prop without a default prints its name. */
  #renderSample(job: Job, file: SourceFile, markup: Markup, picks: Picks | undefined): Rendered {
    const template = job.include(
      this.#parts.templates.excerpt(file, (picks && componentMarkup(picks.symbol)) ?? markup),
    );
    const bindings = new Map<string, Binding>();
    for (const { name, type, choices, fallback, at } of template.props ?? []) {
      const text = picks?.picked.get(name)?.replaceAll("&", "&amp;").replaceAll("<", "&lt;");
      const value = (text === undefined ? undefined : asType(typedText(text, at), type)) ?? fallback;
      // The name of a prop is none of its choices, so a preview leaves that one out.
      bindings.set(name, { value: value ?? (picks && choices ? undefined : { kind: "sample", text: name, at }) });
    }
    const frame = outerFrame(file);
    const page = renderPage(job, undefined, "", (renderer) => {
      if (picks?.symbol.kind !== "component") return renderer.block(template, { ...frame, bindings });
      // The slots of a built-in component have no content of their own.
      const { symbol } = picks;
      renderer.component({ symbol, template }, bindings, {
        at: symbol.at,
        frame,
        content: [textNode("Content", symbol.at)],
      });
    });
    const { start, end } = markup;
    return {
      edits: [...page.editsAt(start), { start, end, text: "" }],
      classEdits: NO_CLASS_EDITS,
      usages: [page.usage()],
    };
  }
}

/** Where a sketch ends, with each `else` that follows it. */
function endOf(node: SketchNode): number {
  let last = node;
  while (last.otherwise) last = last.otherwise;
  return last.insertion.end;
}
