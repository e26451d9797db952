import { cannotComposeHere } from "../diagnostics/catalogue/compose.ts";
import { limitExceeded } from "../diagnostics/catalogue/limits.ts";
import { nothingToInsert, orderedEscape, unknownSymbol } from "../diagnostics/catalogue/symbols.ts";
import { type Edit, placeIn } from "../diagnostics/problem.ts";
import { LIMITS } from "../limits.ts";
import { HTML_HOST, hostFor } from "../scan/hosts/hosts.ts";
import { takesComponents } from "../scan/language/components.ts";
import { canonicalName } from "../scan/language/symbol-name.ts";
import type { EscapedLoad, Insertion, Markup, Placeholder } from "../scan/types.ts";
import { Chain } from "../symbols/chain.ts";
import { componentMarkup } from "../symbols/source-file.ts";
import type { Styles } from "../symbols/styles.ts";
import type { SymbolTable } from "../symbols/table.ts";
import { tokensIn } from "../symbols/tokens.ts";
import { Trace } from "../symbols/trace.ts";
import type { DeclaredSymbol, Dependency, SourceFile } from "../symbols/types.ts";
import { explainNearMiss, explainUnknown } from "../symbols/unknown.ts";
import type { ClassLists } from "./class-lists.ts";
import { mendInvisibleCharacters } from "./invisible-characters.ts";
import { editsOf, type Linked, type LinkedEdit, type Template } from "./linked.ts";
import type { Load, Loads } from "./loads.ts";
import { FINAL_STEP } from "./names.ts";
import { inScriptString } from "./script-string.ts";
import { orderEdits, splice } from "./splice.ts";
import type { StyleBlocks } from "./style-blocks.ts";
import type { VariantCheck } from "./variant-check.ts";
import { isSurelyMeant, linkWrittenLoads } from "./written-loads.ts";

export interface LinkerParts {
  table: SymbolTable;
  styles: Styles;
  loads: Loads;
  classLists: ClassLists;
  styleBlocks: StyleBlocks;
  variants: VariantCheck;
  composition: Composition;
}

/** The stage that takes over the markup with components, `if` or `each`, and the entries of collections. */
export interface Composition {
  isEntry(path: string): boolean;
  link(file: SourceFile, markup: Markup, linker: Linker): Linked;
}

/** A placeholder's text is not known yet, so it counts as this many characters towards `LIMITS.insertedLength`. */
const PLACEHOLDER_WEIGHT = 100_000;

/** Looks up the names in markup, and caches the result until the file or a global that it uses changes. */
export class Linker {
  readonly #parts: LinkerParts;
  /** Each with what its `<style>` blocks count towards the limit on CSS. */
  readonly #files = new Map<SourceFile, { linked: Linked; weight: number }>();
  /** The files that depend on a global. A change to one need not visit the others. */
  readonly #dependent = new Map<SourceFile, Trace>();
  readonly #templates = new Map<DeclaredSymbol, Template>();
  readonly #inserting = new Chain<DeclaredSymbol>("inserts", (symbol) => this.#linkTemplate(symbol));

  constructor(parts: LinkerParts) {
    this.#parts = parts;
  }

  file(file: SourceFile): Linked {
    const known = this.#files.get(file);
    if (known) return known.linked;
    const { table, styles } = this.#parts;
    const mark = styles.budget.mark();
    const linked = this.link(file, file.scan.markup);
    for (const problem of table.clashes(file, linked.trace)) linked.trace.report(problem);
    this.#files.set(file, { linked, weight: styles.budget.weightSince(mark) });
    if (linked.trace.canGoStale) this.#dependent.set(file, linked.trace);
    return linked;
  }

  template(symbol: DeclaredSymbol): Template | undefined {
    if (symbol.declaration.template && !this.#templates.has(symbol)) this.#inserting.expand(symbol);
    return this.#templates.get(symbol);
  }

  /** Whether an insertion was refused since the last call, because it formed a cycle or nested too deeply. */
  takeRefused(): boolean {
    return this.#inserting.takeRefused();
  }

  #linkTemplate(symbol: DeclaredSymbol): void {
    const { file, declaration } = symbol;
    const markup = declaration.template as Markup;
    const linked = this.link(file, markup);
    const pieces = piecesOf(file.text, markup, editsOf(linked));
    const size = pieces.reduce<number>((sum, it) => sum + (typeof it === "string" ? it.length : PLACEHOLDER_WEIGHT), 1);
    this.#templates.set(symbol, { ...linked, pieces, size });
  }

  invalidate(before: SourceFile | undefined, changed: ReadonlySet<string>): void {
    const drop = (file: SourceFile): void => {
      this.#parts.styles.budget.adjust(-(this.#files.get(file)?.weight ?? 0));
      this.#files.delete(file);
      this.#dependent.delete(file);
    };
    if (before) drop(before);
    for (const symbol of before?.symbols.values() ?? []) this.#templates.delete(symbol);
    if (!changed.size) return;
    for (const [file, trace] of this.#dependent) if (trace.isStale(changed)) drop(file);
    for (const [symbol, { trace }] of this.#templates) if (trace.isStale(changed)) this.#templates.delete(symbol);
  }

  /** Links any markup of a file, without caching it. */
  link(file: SourceFile, markup: Markup): Linked {
    const { composition } = this.#parts;
    const isEntry = markup === file.scan.markup && composition.isEntry(file.path);
    const composes = isEntry || this.#composes(file, markup);
    return composes ? composition.link(file, markup, this) : this.#linkPlain(file, markup, markup.insertions);
  }

  /** The same, but leaves out the insertions that a component may stand behind: all but those in a script's string. */
  linkAroundSketches(file: SourceFile, markup: Markup): Linked {
    return this.#linkPlain(
      file,
      markup,
      markup.insertions.filter(({ quote }) => quote),
    );
  }

  /** Whether some markup is a component, or tests, repeats or inserts one, also by way of plain sketches. */
  #composes(file: SourceFile, markup: Markup): boolean {
    if (!markup.insertions.length) return markup.props !== undefined;
    if (!takesComponents(hostFor(file.path) ?? HTML_HOST)) return false;
    const reached = new Map([[markup, file]]);
    const trace = new Trace();
    for (const [{ props, insertions }, owner] of reached) {
      if (props) return true;
      for (const { items, isControl, quote } of insertions) {
        if (isControl) return true;
        for (const { name } of quote ? [] : items) {
          const symbol = this.#parts.table.find(canonicalName(name), { file: owner }, trace);
          if (symbol && "declaration" in symbol && symbol.declaration.template)
            reached.set(componentMarkup(symbol) ?? symbol.declaration.template, symbol.file);
        }
      }
    }
    return false;
  }

  #linkPlain(file: SourceFile, markup: Markup, insertions: readonly Insertion[]): Linked {
    const { loads, classLists, styleBlocks, variants } = this.#parts;
    const trace = new Trace();
    const classEdits = classLists.read(file, markup.classTexts, trace, variants.checkerFor(file, trace.report));
    const used = new Set<Load>();
    const edits: LinkedEdit[] = [];
    // In a script's string the scanner also finds those of a declaration, which count only once it is loaded.
    const tokens = markup.tokenUses
      .filter((use) => !file.scan.declarations.some(({ body }) => body.start <= use.start && use.end <= body.end))
      .flatMap(({ start, end }) => tokensIn(file.text.slice(start, end)));
    const linked: Linked = { classEdits, edits, loads: [], dependencies: [], tokens, placeholders: [], trace };

    for (const { declaration, at, before, after } of markup.wrapperLoads) {
      const symbol = file.symbols.get(declaration);
      if (!symbol) continue;
      const load = loads.of({ symbol, prefixes: [] }, 0);
      trace.dependOn(load.trace);
      used.add(load);
      edits.push({ start: at, end: at, text: before + load.className + after });
    }
    for (const escaped of markup.escapedLoads) {
      const load = this.#escapedLoad(escaped, file, trace);
      if (!load) continue;
      used.add(load);
      edits.push({ start: escaped.start, end: escaped.end, text: load.className });
    }
    for (const { written, load } of linkWrittenLoads(file, markup.writtenLoads, this.#parts, trace)) {
      used.add(load);
      if (load.asWritten) linked.hasSureWrittenLoad ||= isSurelyMeant(written);
      else edits.push({ start: written.start, end: written.end, text: load.className });
    }
    for (const edit of markup.edits) edits.push(edit);
    mendInvisibleCharacters(file.text, markup, classEdits, edits);
    for (const { start, end, name } of markup.idUses) edits.push({ start, end, text: file.ids.get(name) ?? name });
    for (const placeholder of markup.placeholders)
      edits.push({ start: placeholder.start, end: placeholder.end, text: "", placeholder });
    for (const block of markup.styleBlocks) styleBlocks.link(file, block, linked);
    if (insertions.length) this.#insertAll(insertions, file, linked, used);

    linked.loads = used.size ? [...new Set([...classEdits.loads, ...used])] : classEdits.loads;
    linked.edits = orderEdits(edits);
    for (const { placeholder } of linked.edits) if (placeholder) linked.placeholders.push(placeholder);
    return linked;
  }

  #escapedLoad({ word, start, end }: EscapedLoad, file: SourceFile, trace: Trace): Load | undefined {
    const { table, loads } = this.#parts;
    const name = canonicalName(word.slice(1));
    const resolved = table.resolve(name, { file }, trace);
    if (!resolved) {
      const reference = { path: file.path, start: end - word.length + 1, end, name };
      const problem = explainNearMiss(reference, { file }, table);
      if (problem) trace.report(problem);
      else trace.readAll();
    } else if (word.startsWith("+")) {
      trace.report(orderedEscape({ path: file.path, start, end }, name));
    } else {
      const load = loads.of(resolved, word.startsWith("=") ? FINAL_STEP : 0, word);
      trace.dependOn(load.trace);
      return load;
    }
    return undefined;
  }

  #insertAll(insertions: readonly Insertion[], file: SourceFile, into: Linked, used: Set<Load>): void {
    const inserted = new Map<DeclaredSymbol, Template>();
    let room: number = LIMITS.insertedLength;
    for (const { start, end, items, quote } of insertions) {
      into.edits.push({ start, end, text: "" });
      for (const item of items) {
        const [symbol, template] = this.#templateFor(item, file, into.trace) ?? [];
        if (!symbol || !template) continue;
        into.trace.dependOn(template.trace);
        if (
          template.composed &&
          (!template.composed.isPlain || (symbol.kind !== "component" && symbol.declaration.template?.props))
        ) {
          into.trace.report(cannotComposeHere(placeIn(file.path, item), `\`${item.name}\``));
          continue;
        }
        if (item.count === 0) continue;
        inserted.set(symbol, template);
        // What a local's style uses counts among what its file does.
        if (symbol.kind === "local") into.trace.dependOn(this.#parts.styles.of(symbol).trace);
        room -= template.size * item.count;
        if (room < 0) {
          into.trace.report(limitExceeded(placeIn(file.path, item), "The inserted markup", LIMITS.insertedLength));
          // Left empty, so that a file which inserts this one does not report the same limit again.
          into.edits.length = 0;
          return;
        }
        // A template that was declared in a script is already escaped for a string.
        const isEscaped = hostFor(symbol.file.path)?.kind === "script";
        for (const edit of copiesOf(template, item.count, start)) {
          into.edits.push(quote && !isEscaped ? { ...edit, text: inScriptString(edit.text, quote) } : edit);
        }
      }
    }
    const templates = [...inserted.values()];
    const own = [...inserted.keys()].map((symbol): Dependency => ({ how: "apply", symbol, prefixes: [] }));
    for (const { loads } of templates) for (const load of loads) used.add(load);
    into.dependencies = [
      ...new Set([...into.dependencies, ...own, ...templates.flatMap(({ dependencies }) => dependencies)]),
    ];
    into.tokens = [...new Set([...into.tokens, ...templates.flatMap(({ tokens }) => tokens)])];
    for (const problem of new Set(templates.flatMap(({ trace }) => trace.problems))) into.trace.report(problem);
  }

  #templateFor(
    item: Insertion["items"][number],
    file: SourceFile,
    trace: Trace,
  ): [DeclaredSymbol, Template] | undefined {
    const { table } = this.#parts;
    const reference = { ...placeIn(file.path, item), name: canonicalName(item.name) };
    const symbol = table.find(reference.name, { file }, trace);
    if (!symbol) {
      trace.report(explainUnknown(reference, { file }, table) ?? unknownSymbol(reference, item.name, undefined));
      return undefined;
    }
    const declared = "declaration" in symbol ? symbol : undefined;
    const refusal = declared && this.#inserting.refusal(declared, (it) => this.template(it));
    const template = declared && !refusal && this.template(declared);
    if (template) return [declared, template];
    trace.report(refusal ?? nothingToInsert(reference, item.name));
    return undefined;
  }
}

function copiesOf({ pieces }: Template, count: number, start: number): LinkedEdit[] {
  const [only] = pieces;
  const isText = pieces.length === 1 && typeof only === "string";
  return (isText ? [only.repeat(count)] : Array.from({ length: count }, () => pieces).flat()).map((piece) =>
    typeof piece === "string"
      ? { start, end: start, text: piece }
      : { start, end: start, text: "", placeholder: piece },
  );
}

function piecesOf(text: string, markup: Markup, edits: readonly LinkedEdit[]): (string | Placeholder)[] {
  const pieces: (string | Placeholder)[] = [];
  let from = markup.start;
  let pending: Edit[] = [];
  for (const edit of edits) {
    if (edit.placeholder) {
      pieces.push(splice(text, pending, { start: from, end: edit.start }), edit.placeholder);
      from = edit.end;
      pending = [];
    } else pending.push(edit);
  }
  return [...pieces, splice(text, pending, { start: from, end: markup.end })];
}
