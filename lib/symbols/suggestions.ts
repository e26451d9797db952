import { Dictionary, nearest } from "../diagnostics/suggest.ts";
import type { Scope, SourceFile } from "./types.ts";

type NameKind = "globals" | "libraries" | "components" | "utilities";

/** Finds the symbol that a misspelt name was meant for. Each kind of name is indexed once, when first needed. */
export class Suggestions {
  readonly #names: Record<NameKind, () => Iterable<string>>;
  readonly #sorted = new Map<NameKind, Dictionary>();
  readonly #locals = new WeakMap<SourceFile, Dictionary>();

  constructor(names: Record<NameKind, () => Iterable<string>>) {
    this.#names = names;
  }

  forget(kind: NameKind): void {
    this.#sorted.delete(kind);
  }

  nearest(name: string, { file, library }: Scope, allowed?: number): string | undefined {
    const kinds: NameKind[] = ["libraries", name.includes("$") ? "components" : "utilities"];
    if (!library) kinds.push("globals");
    const dictionaries = [...kinds.map((kind) => this.#dictionaryOf(kind)), ...(file ? [this.#localsOf(file)] : [])];
    const best = dictionaries.flatMap((dictionary) => dictionary.nearest(name, allowed) ?? []);
    return nearest(name, best, allowed);
  }

  #dictionaryOf(kind: NameKind): Dictionary {
    const dictionary = this.#sorted.get(kind) ?? new Dictionary(this.#names[kind]());
    this.#sorted.set(kind, dictionary);
    return dictionary;
  }

  #localsOf(file: SourceFile): Dictionary {
    const named = () => [...file.locals.values()].filter(({ declaration }) => declaration.kind === "local");
    const dictionary = this.#locals.get(file) ?? new Dictionary(named().map(({ name }) => name));
    this.#locals.set(file, dictionary);
    return dictionary;
  }
}
