import type { Edit, Problem, Span } from "../diagnostics/problem.ts";

/** All that the later stages know of one file. Offsets are into the text as given, with its byte-order mark and CRs. */
export interface Scan {
  /** In source order, those inside sketches included. */
  declarations: Declaration[];
  /** `<sketch>`s with markup and no name. */
  previews: Preview[];
  /** The file outside its sketches. */
  markup: Markup;
  /** Names that `#name` registered anywhere in the file, in NFC and without the `#`. */
  ids: Set<string>;
  /** Present for a whole HTML document that can take a `<link>`: no fragment, no template tags in its head. */
  document?: { headEnd: number; stylesheetLinks: string[]; base: string | undefined };
  /** An `.html` or `.htm` file that has declarations, and nothing else but whitespace and comments. */
  declaresOnly: boolean;
  /** How many `\<tag …>`s were left uncompiled. */
  escapedTags: number;
  /** Every start tag outside comments and raw text. Filled only under `keepTags`. */
  tags: Tag[];
  /** Each `<unsafe>` element. */
  unsafe: Unsafe[];
  /** The host's own `style` attributes and `<style>` blocks. Filled only under `keepStyles`. */
  hostStyles: HostStyle[];
  /** The loads that a script removes or looks for. */
  classLookups: ClassLookup[];
  /** The name in each import of `alchira/merge`, or of the file that a build writes for it. */
  mergeImports: Span[];
  problems: Problem[];
}

export interface ClassLookup extends Span {
  /** `handle` is an attribute such as `data-hidden-class`, with which an unknown script may do anything. */
  use: "remove" | "find" | "handle";
}

/** A stretch in which a closed vocabulary lets any value through. */
export interface Unsafe extends Span {
  /** The tag's name, or the comment. */
  at: Span;
  /** Empty where it is missing. */
  reason: string;
}

export interface HostStyle {
  language: "css" | "script";
  /** In CSS, each character of a printed value is replaced by `PRINTED`, and other template tags by spaces. */
  body: Body;
  /** Where the attribute sets one property: `style:color`, `[style.padding.px]`. */
  property?: string | undefined;
  unit?: string | undefined;
  /** The quote that a string in the script can have. */
  quote?: string;
}

export interface ScanOptions {
  /** Class attributes beyond the built-in ones. */
  classAttributes?: readonly string[];
  /** Functions that take classes, beyond the built-in ones. */
  classFunctions?: readonly string[];
  keepTags?: boolean;
  keepStyles?: boolean;
  /** Records a class text even if none of its words can be a load. */
  keepPlainClasses?: boolean;
  /** With `keepPlainClasses`: records every word of the other strings as a written load. */
  keepPlainStrings?: boolean;
}

/** A stretch of output: a whole file, or a sketch's content. It holds nothing of the sketches inside it. */
export interface Markup extends Span {
  /** Edits that need no look-up: declarations, sketches and escaping backslashes to drop. */
  edits: Edit[];
  classTexts: ClassText[];
  escapedLoads: EscapedLoad[];
  /** In source order. */
  writtenLoads: WrittenLoad[];
  wrapperLoads: WrapperLoad[];
  /** The uses of ids that this file registers with `#name`. Any other `#…` is left as it is. */
  idUses: IdUse[];
  insertions: Insertion[];
  placeholders: Placeholder[];
  /** The content of each `<style>` block, or the whole `.css` file, that holds `@--apply` or `@--attach`. */
  styleBlocks: StyleBlock[];
  /** Each `---name` inside a `var(`, outside declarations: in `style` attributes, `<style>` blocks and scripts. */
  tokenUses: Span[];
  /** The value of the sketch's `props`, where this is a component's template. */
  props?: Span;
}

/**
 * Whole words of a class list with nothing but whitespace between them, at least one of which holds `~`, `+`, `=` or `$`.
 * Template tags, escapes, `#name`s and names glued to a printed value lie outside: they end one text and start the next.
 *
 *     class="card ~flex {{ "~wide" if big }} +$tone"
 *            ^^^^^^^^^^     ^^^^^            ^^^^^^
 */
export interface ClassText extends Span {
  /** The texts of one tag, or of one marked literal, are adjacent and share this: the offset where that starts. */
  owner: number;
  /** A string literal in an expression, where only words with a loader count. */
  literal: boolean;
  /** Whether it may be absent at run time: in an expression, or in a value that has a template's control tag. */
  conditional: boolean;
  /**
   * `other` is an attribute that the config's `classAttributes` adds. Its classes may end up on another element.
   * `inferred` is one word in a place that only a name marks as a class list: `iconClass="…"`, `cva("…")`.
   */
  attribute: "class" | "other" | "inferred";
}

export interface StyleBlock extends Span {
  /** Present where the span is one directive in SCSS or the like, not a whole block: the offset where its CSS goes. */
  expandsAt?: number;
  /** The quote of the script's string that such a directive stands in. */
  quote?: string | undefined;
}

/** `\~name`, `\=name` or `\+name`. The span covers the backslashes too. */
export interface EscapedLoad extends Span {
  /** The loader and the name: `~md:flex`. */
  word: string;
  /** The host drops the backslash itself, as JavaScript does: `"\~flex"` evaluates to `~flex`. */
  evaluatesToWord: boolean;
}

/** A word that is spelled like a load, in a string that is not known to be a class list. It stays as it is written. */
export interface WrittenLoad extends Span {
  /** As the browser will get it, with the string's escapes decoded. */
  word: string;
  /** Where its string starts. In data, that may be a stretch of several strings. */
  owner: number;
  /** A string in JavaScript, an attribute such as `title`, or else other code and data, `data-*` included. */
  source: "script" | "attribute" | "code";
}

/** Where the class of a tag's unnamed style goes: `before`, the generated name, then `after`, inserted at `at`. */
export interface WrapperLoad {
  declaration: Declaration;
  at: number;
  before: string;
  after: string;
}

/** `#name` or `\#name`: the span that the generated id replaces. */
export interface IdUse extends Span {
  name: string;
}

/** `<sketch use="3~a ~b" />`, or a sketch that only tests or repeats its content. The span is the whole element. */
export interface Insertion extends Span {
  /** Each span covers the name alone, without count or loader. */
  items: (Span & { name: string; count: number })[];
  /** The quote of the script's string that it stands in. */
  quote?: string;
  /** It has `each`, `if` or `else`. */
  isControl?: true;
  /** Its start tag, after the `<`. Where the host has components of its own, nothing in that is read. */
  attributes?: Markup;
  /** Absent if it is blank. */
  content?: Markup;
}

export interface Placeholder extends Span {
  kind: "style" | "sketch";
  /** `<!-- style: page -->` */
  pageOnly: boolean;
  /** It stands in JSX, where the braces of a stylesheet would be read as expressions. */
  inJsx?: true;
  /** It stands in a Vue template, which may not hold a `<style>`. */
  inVueTemplate?: true;
  /** It stands in a page's `<template>`, such as a shadow root, so the page itself still needs the stylesheet. */
  inTemplate?: true;
  /** Those of `<style nonce="…" />` as they are written, with the space before them. */
  attributes?: string;
}

/** CSS as the author meant it: entities and the host's string escapes decoded, no-break spaces made spaces. */
export interface Body extends Span {
  text: string;
  /** An `[index in text, offset in the file]` pair after each place where decoding changed the length. */
  shifts?: [number, number][];
}

export interface Declaration {
  /** As `canonicalName` spells it. For a tag's unnamed style, the text of its wrappers. */
  name: string;
  kind: "local" | "global" | "unnamed";
  /** The attribute's name; for an unnamed style, its first wrapper's. */
  at: Span;
  /** Empty where the value is missing. */
  body: Body;
  wrappers: Wrapper[];
  /** From `&="…"`, or the comment that opens the body. */
  description?: string;
  tag: Tag;
  /** The content of the declaring `<sketch>`, unless that is blank. */
  template?: Markup;
  /** The content of the declaring `<style>`, unless that is blank. */
  snippet?: Body;
}

/** `{@media print}&{.dark}&="color: red"` */
export interface Wrapper {
  /** The attribute's whole name, every `&` included. */
  head: Body;
  body: Body;
}

export interface Preview {
  tag: Tag;
  description?: string;
  template: Markup;
}

/** A start tag, from its `<` to its `>`. */
export interface Tag extends Span {
  /** As written. */
  name: string;
  /** The host's own attributes: no declarations, wrappers or descriptions. */
  attributes: Attribute[];
}

export interface Attribute extends Span {
  /** As written. */
  name: string;
  /** Inside the delimiters. */
  value?: Span;
  /** The value is an expression, or holds template tags. */
  dynamic: boolean;
}
