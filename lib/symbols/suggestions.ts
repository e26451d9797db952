import { Dictionary, nearest } from "../diagnostics/suggest.ts";
import type { SymbolTable } from "./table.ts";
import type { Scope, SourceFile } from "./types.ts";

type Shelf = "globals" | "libraries" | "components" | "utilities";

/** Finds the symbol that a slip was meant for. Each kind of name is sorted once, when first needed. */
export class Suggestions {
  readonly #shelves: Record<Shelf, () => Iterable<string>>;
  readonly #sorted = new Map<Shelf, Dictionary>();
  readonly #locals = new WeakMap<SourceFile, Dictionary>();

  constructor(table: SymbolTable) {
    this.#shelves = {
      globals: () => table.globals().map(({ name }) => name),
      libraries: () => table.librarySymbols().map(({ name }) => name),
      components: () => table.componentNames(),
      utilities: () => table.utilityNames(),
    };
  }

  forget(shelf: Shelf): void {
    this.#sorted.delete(shelf);
  }

  nearest(name: string, { file, library }: Scope, allowed?: number): string | undefined {
    const shelves: Shelf[] = ["libraries", name.includes("$") ? "components" : "utilities"];
    if (!library) shelves.push("globals");
    const dictionaries = [...shelves.map((shelf) => this.#on(shelf)), ...(file ? [this.#localsOf(file)] : [])];
    const best = dictionaries.flatMap((dictionary) => dictionary.nearest(name, allowed) ?? []);
    return nearest(name, best, allowed);
  }

  #on(shelf: Shelf): Dictionary {
    const dictionary = this.#sorted.get(shelf) ?? new Dictionary(this.#shelves[shelf]());
    this.#sorted.set(shelf, dictionary);
    return dictionary;
  }

  #localsOf(file: SourceFile): Dictionary {
    const named = () => [...file.locals.values()].filter(({ declaration }) => declaration.kind === "local");
    const dictionary = this.#locals.get(file) ?? new Dictionary(named().map(({ name }) => name));
    this.#locals.set(file, dictionary);
    return dictionary;
  }
}
