// What passes between the command and its script in the page.

/** An element of the live page. `parent` is a position in the same list, and -1 for the root. */
export interface LiveNode {
  name: string;
  parent: number;
  attributes: [name: string, value: string][];
  /** Its own text, without that of its children. */
  text: string;
}

/** What is done to every element at once. The empty list is the page at rest. */
export type State = ("hover" | "focus" | "active")[];

/** What a page's CSS makes worth looking at. */
export interface Facts {
  /** The longhands that any declaration sets. */
  properties: string[];
  /** The pseudo-elements that any rule styles: `::before`. */
  pseudos: string[];
  /** Each width in pixels at which a rule that matches something starts or stops to hold. */
  breakpoints: number[];
  hasDarkMode: boolean;
  states: State[];
}

/** In pixels, from the corner of the window. */
export type Box = [left: number, top: number, width: number, height: number];

/** A page's styles at one width and in one colour scheme. */
export interface Reading {
  /** The styles that no earlier reading had. They are numbered on from those. */
  styles: string[];
  /** For each state that was asked for, the number of each element's style. */
  numbers: number[][];
  /** At rest. */
  boxes: Box[];
}

/** A style is text: for the element and for each pseudo-element, its name and the value of each watched property. */
export const BETWEEN_TARGETS = "\u0002";
export const BETWEEN_VALUES = "\u0001";

export interface Probe {
  /** Waits for the page to load, and for its scripts to pause. Says whether there was nothing to wait for. */
  settle(): Promise<boolean>;
  survey(): Promise<{ nodes: LiveNode[]; facts: Facts }>;
  /** Sets what `read` reads. */
  watch(properties: string[], pseudos: string[]): void;
  read(isDark: boolean, states: State[]): Promise<Reading>;
  /** Gets the page ready for a picture. */
  pose(isDark: boolean, state: State, top: number): Promise<{ boxes: Box[]; top: number }>;
}
