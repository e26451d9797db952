import { Composer } from "../compose/composer.ts";
import { frontMatterText } from "../compose/data/front-matter.ts";
import { dataName, traced } from "../compose/data/site.ts";
import type { Linked } from "../link/linked.ts";
import type { Composition, Linker } from "../link/linker.ts";
import type { Loads } from "../link/loads.ts";
import type { Markup } from "../scan/types.ts";
import { collectionOf } from "../setup/collections.ts";
import type { Setup } from "../setup/setup.ts";
import type { SymbolTable } from "../symbols/table.ts";
import type { SourceFile } from "../symbols/types.ts";

/** Keeps a project's entries and data files, and starts the `Composer` once some markup needs it. */
export class Composing implements Composition {
  readonly #setup: Setup;
  readonly #table: SymbolTable;
  readonly #loads: Loads;
  readonly #entries = new Map<string, SourceFile>();
  readonly #data = new Map<string, string>();
  #composer: Composer | undefined;

  constructor(setup: Setup, table: SymbolTable, loads: Loads) {
    this.#setup = setup;
    this.#table = table;
    this.#loads = loads;
  }

  isEntry(path: string): boolean {
    return collectionOf(this.#setup, path) !== undefined;
  }

  composer(linker: Linker): Composer {
    this.#composer ??= new Composer(
      this.#setup,
      { entries: this.#entries, data: this.#data },
      this.#table,
      this.#loads,
      linker,
    );
    return this.#composer;
  }

  link(file: SourceFile, markup: Markup, linker: Linker): Linked {
    return this.composer(linker).link(file, markup);
  }

  /** Swaps a source for its next version. An entry's front matter is part of `al`, and then adds its name to `changed`. */
  replaceFile(path: string, before: SourceFile | undefined, after: SourceFile | undefined, changed: Set<string>): void {
    const collection = collectionOf(this.#setup, path);
    if (collection) {
      if (after) this.#entries.set(path, after);
      else this.#entries.delete(path);
      if (
        !before ||
        !after ||
        frontMatterText(before) !== frontMatterText(after) ||
        this.#composer?.changesOutline(collection.name, before, after)
      )
        this.#forget(collection.name, changed);
    }
  }

  invalidate(before: SourceFile | undefined, changed: ReadonlySet<string>): void {
    this.#composer?.invalidate(before, changed);
  }

  replaceData(path: string, text: string | undefined, changed: Set<string>): void {
    if (this.#data.get(path) === text) return;
    if (text === undefined) this.#data.delete(path);
    else this.#data.set(path, text);
    this.#forget(dataName(path), changed);
  }

  #forget(name: string, changed: Set<string>): void {
    this.#composer?.forget(name);
    changed.add(traced(name));
  }
}
