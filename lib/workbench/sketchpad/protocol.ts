// What the routes send and the browser script reads. Both compile this file, so it imports nothing.

/** Says which symbol or sketch is meant. */
export type Address =
  | { kind: "symbol"; name: string; file?: string | undefined }
  /** A `<sketch>` without a name, by its position in the file, from 1. */
  | { kind: "sketch"; name: string; file: string };

/** The stable part of a URL: `#/symbol/%24card?file=src%2Findex.html`. */
export function hrefOf({ kind, name, file }: Address): string {
  return `#/${kind}/${encodeURIComponent(name)}${file === undefined ? "" : `?file=${encodeURIComponent(file)}`}`;
}

export function addressOf(href: string): Address | undefined {
  // `#/symbol/%24card?file=src%2Findex.html` or `#/sketch/1?file=src%2Findex.html`.
  const [, kind, encoded = "", query] = /^#\/(symbol|sketch)\/([^?]+)(?:\?(.*))?$/.exec(href) ?? [];
  const file = new URLSearchParams(query).get("file") ?? undefined;
  try {
    const name = decodeURIComponent(encoded).normalize("NFC");
    if (kind === "symbol") return { kind, name, file };
    return kind === "sketch" && file !== undefined ? { kind, name, file } : undefined;
  } catch {
    return undefined;
  }
}

/** The attribute that marks the element which a preview is about. */
export const COMPONENT_MARK = "data-sketchpad-component";

/** The event by which a static guide's scripts hand over their data, since a `file:` page cannot fetch. */
export const DATA_EVENT = "sketchpad-data";

export interface Catalogue {
  title: string;
  sections: Section[];
  breakpoints: Breakpoint[];
  themes: Theme[];
  /** What the project's own `dark` hashrule asks of the root element, where it is no media query. */
  darkRoot: Attribute[];
  /** Whether the global CSS has dark-mode styles. */
  hasDark: boolean;
}

export interface Section {
  title: string;
  groups: Group[];
}

export interface Group {
  title: string;
  items: Item[];
}

export interface Item {
  /** Names its file in a static guide. */
  id: string;
  href: string;
  name: string;
  path: string;
  description: string | undefined;
  hasSketch: boolean;
}

export interface Breakpoint {
  name: string;
  /** In CSS pixels. */
  width: number;
}

export type Attribute = [name: string, value: string];

/** A condition on the root element under which the tokens have other values. */
export interface Theme {
  name: string;
  attribute: Attribute;
}

export interface Detail {
  name: string;
  /** "global", "library" and the like. */
  kind: string;
  /** `path:line`, or "built in". */
  place: string;
  description: string | undefined;
  preview: Preview;
  props: PropControl[];
  variants: Variant[];
  properties: CustomProperty[];
  source: Code;
  css: string;
  usage: Usage;
  uses: Use[];
  faults: Fault[];
}

export interface Preview {
  html: string;
  /** The attached sketches: SVG symbols and filters. */
  attached: string;
  bodyStyle: string;
  css: string;
  /** The same without the project's global stylesheets. */
  bareCss: string;
}

/** Markup to copy, cut around the component's attributes, where the picked variants go. */
export interface Usage {
  before: string;
  /** Each attribute as it is written, by its name. */
  attributes: [name: string, written: string][];
  after: string;
}

export interface PropControl {
  name: string;
  type: "text" | "date" | "number" | "list" | "flag";
  choices: string[] | undefined;
  /** Its default, as an author would type it. */
  fallback: string | undefined;
}

export interface Variant {
  attribute: string;
  /** The empty value stands for the bare attribute. */
  values: string[];
}

export interface CustomProperty {
  name: string;
  /** What applies where nothing sets it. */
  fallback: string;
}

export interface Code {
  language: "html" | "css";
  text: string;
}

export interface Use {
  place: string;
  how: string;
  line: string;
}

export interface Fault {
  code: string;
  severity: "error" | "warning";
  message: string;
  help?: string;
  path: string;
  line: number;
  column: number;
  excerpt: string;
}

export interface TokenSheet {
  tokens: { name: string; value: string; isOwn: boolean }[];
  /** The CSS that defines every token, under every theme. */
  css: string;
}
