import type { Utility } from "../../scaffold/flavour/types.ts";
import type { Place, Problem } from "../diagnostics/problem.ts";
import type { Declaration, Scan } from "../scan/types.ts";
import type { Definition, Part, Rule, StyleNode } from "../style/nodes.ts";
import type { Trace } from "./trace.ts";

/** A scanned file and what it declares. An edit makes a new one. */
export interface SourceFile {
  path: string;
  text: string;
  scan: Scan;
  /** In source order, duplicates and unnamed styles included. */
  symbols: Map<Declaration, DeclaredSymbol>;
  locals: Map<string, DeclaredSymbol>;
  /** The generated name of each `#name`. */
  ids: Map<string, string>;
}

export type StyleSymbol = DeclaredSymbol | LibrarySymbol | UtilitySymbol | SheetSymbol;

export interface DeclaredSymbol {
  kind: "local" | "global" | "component";
  name: string;
  at: Place;
  file: SourceFile;
  declaration: Declaration;
}

export const COMPONENT_PREFIX = "ui$$";

/** The flavour's components. Whoever provides them may read each one only when it is first asked for. */
export interface Components {
  /** The names to offer in suggestions and completion. */
  names(): string[];
  find(name: string): DeclaredSymbol | undefined;
}

export interface LibrarySymbol {
  kind: "library";
  name: string;
  at: Place;
  library: Library;
  parts: Part[];
  /** For a class of a ranked library, its place among the built-in utilities. */
  ranksAs?: Pick<Utility, "rank" | "sortKey" | "isComponent"> | undefined;
}

export interface UtilitySymbol {
  kind: "utility";
  name: string;
  at: Place;
  utility: Utility;
}

/** Top-level CSS that no class loads: a global stylesheet, or a snippet that utilities share. */
export interface SheetSymbol {
  kind: "sheet";
  name: string;
  at: Place;
  nodes: readonly StyleNode[];
}

/** What a library's path says about it. */
export interface LibraryName {
  path: string;
  group: string;
  order: number;
  /** It lies in `libraries/_/`. */
  fromFlavour: boolean;
  /** It lies in one of the folders that `"tailwind": true` gives a rank of their own. */
  isRanked?: boolean;
}

export interface Library extends LibraryName {
  /** The classes that own a rule, and the keyframes. */
  symbols: Map<string, LibrarySymbol>;
  /** The classes that follow the first in a selector: the `open` of `.menu .open`. */
  mentioned: Map<string, LibrarySymbol>;
  /** For such a class, the rules that it is in, for where the classes before it are plain and load nothing. */
  shared: Map<string, LibrarySymbol>;
  /** By animation name. */
  keyframes: Map<string, LibrarySymbol>;
  /** The rules without a class, which are emitted as soon as any class of the library is used. */
  common: LibrarySymbol | undefined;
  problems: Problem[];
}

/** Where a name was written, which decides what it can see. With neither, it sees the whole project but no locals. */
export interface Scope {
  file?: SourceFile;
  library?: { name: LibraryName; reachesOwnOrder: boolean };
}

export interface Resolved {
  symbol: StyleSymbol;
  /** Hashrule names, outermost first. */
  prefixes: string[];
}

/**
 * A symbol that another one uses. An attached one is emitted whole; an applied or inserted one brings only its
 * top-level CSS and its own dependencies.
 */
export interface Dependency extends Resolved {
  how: "apply" | "attach";
}

/** A symbol's compiled CSS. */
export interface Style {
  symbol: StyleSymbol;
  /** With `SELF` for the class. */
  rules: Rule[];
  /** What is emitted once, however the symbol is used: its snippet, keyframes and the like. */
  topLevel: (Rule | Definition)[];
  dependencies: Dependency[];
  trace: Trace;
  /** What it and its loads count towards the limit on CSS. */
  weight: number;
}
