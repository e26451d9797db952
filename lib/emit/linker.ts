import { limitExceeded } from "../diagnostics/catalogue/limits.ts";
import { nothingToInsert, orderedEscape, unknownSymbol } from "../diagnostics/catalogue/symbols.ts";
import { type Edit, placeIn } from "../diagnostics/problem.ts";
import { LIMITS } from "../limits.ts";
import { canonicalName } from "../scan/symbol-name.ts";
import type { EscapedLoad, Insertion, Markup, Placeholder } from "../scan/types.ts";
import { Chain } from "../symbols/chain.ts";
import type { Styles } from "../symbols/styles.ts";
import type { SymbolTable } from "../symbols/table.ts";
import { tokensIn } from "../symbols/tokens.ts";
import { Trace } from "../symbols/trace.ts";
import type { DeclaredSymbol, Need, SourceFile } from "../symbols/types.ts";
import { explainNearMiss, explainUnknown } from "../symbols/unknown.ts";
import { type ClassLists, type Renames, renameEdits } from "./class-lists.ts";
import type { Load, Loads } from "./loads.ts";
import { mendLookalikes } from "./lookalikes.ts";
import { FINAL_STEP } from "./names.ts";
import { mergeEdits, orderEdits, splice } from "./splice.ts";
import type { StyleBlocks } from "./style-blocks.ts";
import type { VariantCheck } from "./variant-check.ts";

/** An edit, or a hole that is filled once the whole stylesheet is known. */
export interface LinkedEdit extends Edit {
  placeholder?: Placeholder;
}

/** What some markup asks of the stylesheet. */
export interface Usage {
  loads: Load[];
  needs: Need[];
  tokens: string[];
}

/** Markup with every name looked up. */
export interface Linked extends Usage {
  renames: Renames;
  /** All other edits: in order, none inside another. `editsOf` gives both kinds. */
  edits: LinkedEdit[];
  /** Those of inserted templates too. */
  placeholders: Placeholder[];
  trace: Trace;
}

export interface Template extends Linked {
  /** The compiled markup, cut at its placeholders. */
  pieces: (string | Placeholder)[];
}

export interface LinkerParts {
  table: SymbolTable;
  styles: Styles;
  loads: Loads;
  classLists: ClassLists;
  styleBlocks: StyleBlocks;
  variants: VariantCheck;
}

/** Against the limit on insertion, a placeholder counts as this many characters. */
const PLACEHOLDER_WEIGHT = 100_000;

/** Looks up the names in markup, and caches the result until the file or a global that it uses changes. */
export class Linker {
  readonly #parts: LinkerParts;
  readonly #files = new Map<SourceFile, Linked>();
  readonly #templates = new Map<DeclaredSymbol, Template>();
  readonly #inserting = new Chain("inserts");

  constructor(parts: LinkerParts) {
    this.#parts = parts;
  }

  file(file: SourceFile): Linked {
    let linked = this.#files.get(file);
    if (!linked) {
      linked = this.link(file, file.scan.markup);
      for (const problem of this.#parts.table.clashes(file, linked.trace)) linked.trace.report(problem);
      this.#files.set(file, linked);
    }
    return linked;
  }

  template(symbol: DeclaredSymbol): Template | undefined {
    const { file, declaration } = symbol;
    const markup = declaration.template;
    if (markup && !this.#templates.has(symbol)) {
      const linked = this.#inserting.within(symbol, () => this.link(file, markup));
      this.#templates.set(symbol, { ...linked, pieces: piecesOf(file.text, markup, editsOf(linked)) });
    }
    return this.#templates.get(symbol);
  }

  /** Whether a chain of insertions was cut since this was last asked. */
  takeRefused(): boolean {
    return this.#inserting.takeRefused();
  }

  invalidate(before: SourceFile | undefined, changed: ReadonlySet<string>): void {
    if (before) this.#files.delete(before);
    for (const symbol of before?.symbols.values() ?? []) this.#templates.delete(symbol);
    if (!changed.size) return;
    for (const [file, { trace }] of this.#files) if (trace.isStale(changed)) this.#files.delete(file);
    for (const [symbol, { trace }] of this.#templates) if (trace.isStale(changed)) this.#templates.delete(symbol);
  }

  /** Links any markup of a file, without caching it. */
  link(file: SourceFile, markup: Markup): Linked {
    const { loads, classLists, styleBlocks, variants } = this.#parts;
    const trace = new Trace();
    const renames = classLists.read(file, markup.classTexts, trace, variants.checkerFor(file, trace.report));
    const used = new Set(renames.loads);
    const edits: LinkedEdit[] = [];
    const tokens = markup.tokenUses.flatMap(({ start, end }) => tokensIn(file.text.slice(start, end)));
    const linked: Linked = { renames, edits, loads: [], needs: [], tokens, placeholders: [], trace };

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
    for (const edit of markup.edits) edits.push(edit);
    mendLookalikes(file.text, markup, renames, edits);
    for (const { start, end, name } of markup.idUses) edits.push({ start, end, text: file.ids.get(name) ?? name });
    for (const placeholder of markup.placeholders)
      edits.push({ start: placeholder.start, end: placeholder.end, text: "", placeholder });
    for (const block of markup.styleBlocks) styleBlocks.link(file, block, linked);
    const room = { left: LIMITS.insertedLength };
    for (const insertion of markup.insertions) this.#insert(insertion, file, linked, used, room);

    linked.loads = [...used];
    linked.edits = orderEdits(edits);
    for (const { placeholder } of linked.edits) if (placeholder) linked.placeholders.push(placeholder);
    return linked;
  }

  #escapedLoad({ token, start, end }: EscapedLoad, file: SourceFile, trace: Trace): Load | undefined {
    const { table, loads } = this.#parts;
    const name = canonicalName(token.slice(1));
    const resolved = table.resolve(name, { file }, trace);
    if (!resolved) {
      const reference = { path: file.path, start: end - token.length + 1, end, name };
      const problem = explainNearMiss(reference, { file }, table);
      if (problem) trace.report(problem);
      else trace.readAll();
    } else if (token.startsWith("+")) {
      trace.report(orderedEscape({ path: file.path, start, end }, name));
    } else {
      const load = loads.of(resolved, token.startsWith("=") ? FINAL_STEP : 0, token);
      trace.dependOn(load.trace);
      return load;
    }
    return undefined;
  }

  #insert(insertion: Insertion, file: SourceFile, into: Linked, used: Set<Load>, room: { left: number }): void {
    const { start, end } = insertion;
    into.edits.push({ start, end, text: "" });
    for (const item of insertion.items) {
      const template = this.#templateFor(item, file, into);
      if (!template || item.count === 0) continue;
      const size = template.pieces.reduce<number>(
        (sum, it) => sum + (typeof it === "string" ? it.length : PLACEHOLDER_WEIGHT),
        1,
      );
      if (size * item.count > room.left) {
        into.trace.report(limitExceeded(placeIn(file.path, item), "The inserted markup", LIMITS.insertedLength));
        // Whatever inserts this in turn must not fail again.
        into.edits.length = 0;
        return;
      }
      room.left -= size * item.count;
      for (const load of template.loads) used.add(load);
      into.needs = [...new Set([...into.needs, ...template.needs])];
      into.tokens = [...new Set([...into.tokens, ...template.tokens])];
      const [only] = template.pieces;
      const isText = template.pieces.length === 1 && typeof only === "string";
      const pieces = isText
        ? [only.repeat(item.count)]
        : Array.from({ length: item.count }, () => template.pieces).flat();
      for (const piece of pieces) {
        into.edits.push(
          typeof piece === "string"
            ? { start, end: start, text: piece }
            : { start, end: start, text: "", placeholder: piece },
        );
      }
    }
  }

  #templateFor(item: Insertion["items"][number], file: SourceFile, { needs, trace }: Linked): Template | undefined {
    const { table } = this.#parts;
    const reference = { ...placeIn(file.path, item), name: canonicalName(item.name) };
    const symbol = table.find(reference.name, { file }, trace);
    if (!symbol) {
      trace.report(explainUnknown(reference, { file }, table) ?? unknownSymbol(reference, item.name, undefined));
      return undefined;
    }
    const refusal = this.#inserting.refusal(symbol);
    const template = !refusal && "declaration" in symbol ? this.template(symbol) : undefined;
    if (!template) {
      trace.report(refusal ?? nothingToInsert(reference, item.name));
      return undefined;
    }
    if (!needs.some((need) => need.symbol === symbol)) {
      needs.push({ how: "apply", symbol, prefixes: [] });
      trace.dependOn(template.trace);
      for (const problem of template.trace.problems) if (!trace.problems.includes(problem)) trace.report(problem);
    }
    return template;
  }
}

/** Every edit of some markup, in order. `edits` stands in for its own where placeholders have been filled. */
export function editsOf(linked: Linked, edits: readonly LinkedEdit[] = linked.edits): LinkedEdit[] {
  return mergeEdits(edits, renameEdits(linked.renames));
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
