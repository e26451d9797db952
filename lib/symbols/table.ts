import type { Flavour, Tokens } from "../../scaffold/flavour/types.ts";
import { duplicateSymbol, shadowedLibrary } from "../diagnostics/catalogue/symbols.ts";
import type { Place, Problem } from "../diagnostics/problem.ts";
import { withoutBang } from "../grammar/flavour.ts";
import { LIMITS } from "../limits.ts";
import { prefixEnd } from "../style/css-text.ts";
import type { Hashrules } from "../style/hashrules.ts";
import { comparePlaces } from "./order.ts";
import { globalsOf } from "./source-file.ts";
import { Suggestions } from "./suggestions.ts";
import type { Trace } from "./trace.ts";
import {
  COMPONENT_PREFIX,
  type Components,
  type DeclaredSymbol,
  type Library,
  type LibrarySymbol,
  type Resolved,
  type Scope,
  type SourceFile,
  type StyleSymbol,
} from "./types.ts";

/** The place of what the flavour builds in. No file has this path. */
export const BUILT_IN: Place = { path: "", start: 0, end: 0 };

/** Finds what a name means: in this file, the project's globals, its libraries, or the flavour. */
export class SymbolTable {
  readonly flavour: Flavour | undefined;
  readonly tokens: Tokens;
  readonly hashrules: Hashrules;
  readonly libraries: Library[] = [];
  readonly suggestions: Suggestions = new Suggestions({
    globals: () => this.globals().map(({ name }) => name),
    libraries: () => this.librarySymbols().map(({ name }) => name),
    components: () => this.componentNames(),
    utilities: () => this.utilityNames(),
  });
  /** Each name's declarations by place. All but the first are errors. */
  readonly #globals = new Map<string, DeclaredSymbol[]>();
  readonly #projectLibrary = new Map<string, LibrarySymbol>();
  readonly #flavourLibrary = new Map<string, LibrarySymbol>();
  readonly #mentioned = new Map<string, LibrarySymbol>();
  /** The classes so far of the ranked library that is being read. */
  readonly #pending = new Map<string, LibrarySymbol>();
  readonly #utilities = new Map<string, StyleSymbol | undefined>();
  readonly #importants = new Map<string, StyleSymbol>();
  readonly #components: Components | undefined;
  #utilityNames: string[] | undefined;

  constructor(flavour: Flavour | undefined, tokens: Tokens, hashrules: Hashrules, components?: Components) {
    this.flavour = flavour;
    this.tokens = tokens;
    this.hashrules = hashrules;
    this.#components = components;
  }

  addPending(symbols: Iterable<LibrarySymbol>): void {
    for (const symbol of symbols) {
      const parts = [...(this.#pending.get(symbol.name)?.parts ?? []), ...symbol.parts];
      this.#pending.set(symbol.name, { ...symbol, parts });
    }
  }

  addLibrary(library: Library): void {
    this.#pending.clear();
    this.libraries.push(library);
    this.suggestions.forget("libraries");
    const table = library.fromFlavour ? this.#flavourLibrary : this.#projectLibrary;
    const animations = new Set(library.keyframes.values());
    for (const symbol of library.symbols.values()) {
      const first = table.get(symbol.name);
      if (!first) table.set(symbol.name, symbol);
      // Two stylesheets may each bring their own `spin`.
      else if (!animations.has(symbol)) library.problems.push(duplicateSymbol(symbol.at, symbol.name, first.at));
    }
    for (const symbol of library.mentioned.values()) this.#mentioned.set(symbol.name, symbol);
  }

  /** Swaps one file's globals for those of its next version, and gives the names that this touches. */
  replaceFile(before: SourceFile | undefined, after: SourceFile | undefined): Set<string> {
    const changed = new Set<string>();
    for (const { name } of globalsOf(before)) {
      const others = this.#globals.get(name)?.filter(({ file }) => file !== before) ?? [];
      if (others.length) this.#globals.set(name, others);
      else this.#globals.delete(name);
      changed.add(name);
    }
    for (const symbol of globalsOf(after)) {
      const all = this.#globals.get(symbol.name) ?? [];
      const position = all.findLastIndex((other) => comparePlaces(other.at, symbol.at) < 0) + 1;
      all.splice(position, 0, symbol);
      this.#globals.set(symbol.name, all);
      changed.add(symbol.name);
    }
    if (changed.size) this.suggestions.forget("globals");
    return changed;
  }

  /** Resolves a name that may have prefixes. An exact name wins over a reading with prefixes. */
  resolve(written: string, scope: Scope, trace: Trace): Resolved | undefined {
    if (written.length > LIMITS.nameLength) return undefined;
    const prefixes: string[] = [];
    for (let rest = written; ; ) {
      const symbol = this.find(rest.replace(/^[_-](?=\$)/, ""), scope, trace);
      if (symbol) return { symbol, prefixes };
      const prefix = rest.slice(0, Math.max(prefixEnd(rest), 0));
      if (!prefix || prefix.startsWith("-") || !this.hashrules.get(prefix)) return undefined;
      prefixes.push(prefix);
      rest = rest.slice(prefix.length + 1);
    }
  }

  find(name: string, { file, library }: Scope, trace: Trace): StyleSymbol | undefined {
    const local = file?.locals.get(name);
    if (local) return local;
    if (!library && name.includes("$$")) {
      trace.read(name);
      const global = this.#globals.get(name)?.[0];
      if (global) return global;
    }
    const highest = library ? library.name.order - (library.reachesOwnOrder ? 0 : 1) : Number.POSITIVE_INFINITY;
    const own = this.#pending.get(name) ?? this.#projectLibrary.get(name);
    if (own && (own.library.isRanked || own.library.order <= highest)) return own;
    const copied = this.#flavourLibrary.get(name);
    // Within one order, a flavour's copy ranks below the project's own libraries.
    const highestCopied = library && !library.name.fromFlavour ? library.name.order : highest;
    if (copied && copied.library.order <= highestCopied) return copied;
    const base = name.includes("!") ? withoutBang(name) : undefined;
    if (base && this.find(base, { library }, trace)?.kind === "library") return this.#important(name, base);
    const builtIn = name.startsWith(COMPONENT_PREFIX) ? this.#components?.find(name) : this.#utility(name);
    return builtIn ?? (own || copied ? undefined : this.#mentioned.get(name));
  }

  /** `btn!` applies the library's `btn`, and makes all of it important. */
  #important(name: string, base: string): StyleSymbol {
    const utility = { body: `@--apply ${base};`, rank: Number.MAX_SAFE_INTEGER, important: true };
    const symbol = this.#importants.get(name) ?? { kind: "utility", name, at: BUILT_IN, utility };
    this.#importants.set(name, symbol);
    return symbol;
  }

  #utility(name: string): StyleSymbol | undefined {
    if (!this.#utilities.has(name)) {
      const utility = this.flavour?.utility(name, this.tokens);
      this.#utilities.set(name, utility && { kind: "utility", name, at: BUILT_IN, utility });
    }
    return this.#utilities.get(name);
  }

  /**
   * Whether a library selector has this class after its first, as `.menu .open` has `open`. It then matters even
   * without rules.
   */
  isMentioned(name: string): boolean {
    return this.#mentioned.has(name);
  }

  globals(): DeclaredSymbol[] {
    return [...this.#globals.values()].flatMap((all) => all.slice(0, 1));
  }

  librarySymbols(): LibrarySymbol[] {
    return [...this.#projectLibrary.values(), ...this.#flavourLibrary.values()];
  }

  componentNames(): string[] {
    return this.#components?.names() ?? [];
  }

  /** Every built-in component, shadowed or not. This reads them all. */
  components(): DeclaredSymbol[] {
    return this.componentNames().flatMap((name) => this.#components?.find(name) ?? []);
  }

  utilityNames(): string[] {
    this.#utilityNames ??= this.flavour?.utilityNames(this.tokens) ?? [];
    return this.#utilityNames;
  }

  /** Every name that a scope sees, utilities and components aside. */
  *names({ file, library }: Scope): Generator<string> {
    for (const symbol of file?.locals.values() ?? []) if (symbol.declaration.kind === "local") yield symbol.name;
    if (!library) yield* this.#globals.keys();
    yield* this.#projectLibrary.keys();
    yield* this.#flavourLibrary.keys();
  }

  /** A file's declarations that repeat a name, or hide a library's. */
  clashes(file: SourceFile, trace: Trace): Problem[] {
    return [...file.symbols.values()].flatMap((symbol) => {
      const { name, at } = symbol;
      const first = this.find(name, { file }, trace);
      if (first && first !== symbol) return [duplicateSymbol(at, name, first.at)];
      const hidden = this.#projectLibrary.get(name);
      return hidden ? [shadowedLibrary(at, name, hidden.at)] : [];
    });
  }
}
