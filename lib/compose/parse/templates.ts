import type { Linker } from "../../link/linker.ts";
import { HTML_HOST } from "../../scan/hosts/hosts.ts";
import { scanNodes } from "../../scan/scan.ts";
import type { Markup } from "../../scan/types.ts";
import { collectionOf, entryReading } from "../../setup/collections.ts";
import { readingOf } from "../../setup/entries.ts";
import type { Setup } from "../../setup/setup.ts";
import { BUILT_IN_SCHEME, bodiesOf } from "../../symbols/source-file.ts";
import { Trace } from "../../symbols/trace.ts";
import type { SourceFile } from "../../symbols/types.ts";
import { fromMarkdown } from "../markdown/entry-body.ts";
import { entryLink } from "../urls.ts";
import { parseBlock } from "./block.ts";
import { isBlank, NO_USAGE, type Node, type SketchNode, type Template, textNode } from "./nodes.ts";
import { parseProps } from "./props.ts";
import type { Scope, Source } from "./scope.ts";
import { attachElse, parseSketch } from "./sketch.ts";

/** Parses templates and entries, and caches each until its file, or a global that it loads, changes. */
export class Templates {
  readonly #setup: Setup;
  readonly #linker: Linker;
  readonly #known = new Map<SourceFile, Map<Markup, Template>>();
  readonly #nodes = new WeakMap<SourceFile, Source["nodes"]>();

  constructor(setup: Setup, linker: Linker) {
    this.#setup = setup;
    this.#linker = linker;
  }

  invalidate(before: SourceFile | undefined, changed: ReadonlySet<string>): void {
    if (before) this.#known.delete(before);
    if (!changed.size) return;
    for (const templates of this.#known.values())
      for (const [markup, { trace }] of templates) if (trace.isStale(changed)) templates.delete(markup);
  }

  /** The content of a sketch. */
  sketch(file: SourceFile, markup: Markup): Template {
    return this.#cached(file, markup, () => this.excerpt(file, markup));
  }

  /** The same for any markup, without caching it. */
  excerpt(file: SourceFile, markup: Markup): Template {
    const trace = new Trace();
    const props = markup.props && parseProps(file, markup.props, trace.report);
    const [slots, ids] = [new Set<string>(), new Set<string>()];
    // A built-in component's sample has no values, but it does get ids of its own.
    const isSample = file.path.startsWith(BUILT_IN_SCHEME);
    const names = props ? new Set(["al", ...props.map(({ name }) => name)]) : isSample ? new Set<string>() : undefined;
    const scope = {
      names,
      slots: props && slots,
      ids: names && ids,
      isTop: true,
      takesFills: false,
      report: trace.report,
    };
    const { nodes, usage } = parseBlock(this.#source(file, trace), markup, scope);
    return { nodes: props ? trimmed(nodes) : nodes, usage, props, slots, ids, trace };
  }

  /** The body of a collection's entry, as HTML. */
  body(file: SourceFile, start: number): Template {
    return this.#cached(file, file.scan.markup, () => {
      const trace = new Trace();
      const markup = { ...file.scan.markup, start, end: file.text.length };
      const { nodes, usage } = isOnlyText(file)
        ? { nodes: [textNode(file.text.slice(start), { path: file.path, start, end: markup.end })], usage: NO_USAGE }
        : parseBlock(this.#source(file, trace), markup, { ...outermost(trace), takesFills: true });
      const html = fromMarkdown(file, nodes, (url) => entryLink(url, file.path, this.#setup));
      return { nodes: html, usage, props: undefined, slots: new Set(), ids: new Set(), trace };
    });
  }

  /** The sketches in a file's own markup. The text between them is never parsed, as it stays as it is. */
  outerSketches(file: SourceFile): Template {
    return this.#cached(file, file.scan.markup, () => {
      const trace = new Trace();
      const source = this.#source(file, trace);
      const nodes: SketchNode[] = [];
      let end = 0;
      for (const insertion of file.scan.markup.insertions.filter(({ quote }) => !quote)) {
        const node = parseSketch(source, insertion, outermost(trace), (...rest) => parseBlock(source, ...rest));
        const follows = node.isElse && isBlank(file.text.slice(end, insertion.start));
        if (node.isElse) attachElse(node, follows ? nodes.at(-1) : undefined, trace.report);
        else nodes.push(node);
        end = insertion.end;
      }
      return { nodes, usage: NO_USAGE, props: undefined, slots: new Set(), ids: new Set(), trace };
    });
  }

  #cached(file: SourceFile, markup: Markup, parse: () => Template): Template {
    const template = this.#known.get(file)?.get(markup) ?? parse();
    this.#known.set(file, (this.#known.get(file) ?? new Map()).set(markup, template));
    return template;
  }

  #source(file: SourceFile, trace: Trace): Source {
    const { path, text } = file;
    const isEntry = collectionOf(this.#setup, path) !== undefined;
    const reading = isEntry
      ? entryReading(this.#setup, path)
      : (readingOf(this.#setup.entries, path) ?? { host: HTML_HOST });
    // A build's own scan keeps no tags, so the file is scanned again.
    const nodes = this.#nodes.get(file) ?? (text.includes("<") ? scanNodes(path, text, reading.host) : []);
    this.#nodes.set(file, nodes);
    return {
      file,
      isXml: reading.host.xml === true,
      isEntry,
      nodes,
      link: (markup, report) => {
        const linked = this.#linker.linkAroundSketches(file, markup);
        trace.dependOn(linked.trace);
        for (const problem of linked.trace.problems) report(problem);
        return linked;
      },
    };
  }
}

/** Whether a file has no tag, and nothing else that the scanner found. */
function isOnlyText({ text, scan }: SourceFile): boolean {
  return !text.includes("<") && Object.values(scan.markup).every((found) => !Array.isArray(found) || !found.length);
}

function outermost({ report }: Trace): Scope {
  return { names: undefined, slots: undefined, ids: undefined, isTop: false, takesFills: false, report };
}

/** Without the whitespace at both ends, which would show beside an inline component, and spoil an XML declaration. */
function trimmed(nodes: Node[]): Node[] {
  const [first, last] = [nodes[0], nodes.at(-1)];
  if (first?.kind === "text") {
    const text = first.text.trimStart();
    first.at = { ...first.at, start: Math.min(first.at.start + first.text.length - text.length, first.at.end) };
    first.text = text;
  }
  if (last?.kind === "text") {
    const text = last.text.trimEnd();
    last.at = { ...last.at, end: Math.max(last.at.end - last.text.length + text.length, last.at.start) };
    last.text = text;
  }
  return nodes;
}

/** Whether a file's CSS names a private id, which must therefore be the same at each insertion. */
export function isStyled({ text, scan: { declarations } }: SourceFile, id: string): boolean {
  return text.includes(`\\#${id}`) && declarations.flatMap(bodiesOf).some((body) => body.text.includes(`\\#${id}`));
}
