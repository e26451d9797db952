import type { Problem, Span } from "../diagnostics/problem.ts";
import type { Role } from "./hosts/template-syntax.ts";
import type { Region } from "./reading.ts";
import type { Language } from "./strings/languages.ts";
import type { Body, ClassLookup, ClassText } from "./types.ts";

// What the parsers of tags and scripts hand to the readers. Only `scanNodes` lets any of it outlive a scan.

/** The host's own code inside markup or a string: a template tag, `{…}` or `${…}`. */
export interface Island extends Span {
  kind: "island";
  role: Role;
  pieces: Piece[];
}

/** The parts of a stretch of code that can hold Alchira syntax. */
export type Piece = Literal | JsxTree;

/** A string or template literal. The span is inside the quotes, and `holes` are its `${…}`s. */
export interface Literal extends Span {
  kind: "literal";
  quote: string;
  holes: readonly Island[];
  /** JavaScript, as opposed to a template language. */
  script: boolean;
}

/** A start tag in which only one class list can matter. */
export interface PlainTag extends Span {
  kind: "plain";
  key: string;
  classes: ClassText | undefined;
}

/** An outermost JSX element, as a flat list. */
export interface JsxTree extends Span {
  kind: "jsx";
  region: Region;
  nodes: (StartTag | PlainTag | EndTag | Island)[];
}

export interface StartTag extends Span {
  kind: "start";
  name: string;
  /** The name in lower case, where the host ignores case. */
  key: string;
  attributes: RawAttribute[];
  /** The islands between the attributes: `<p {{ attributes }}>`. */
  islands: readonly Island[];
  /** `cut`: the file or string ended first. */
  ending: "open" | "self-closing" | "cut";
  /** For an element whose content is not markup. `elementEnd` is past its end tag, if there is one. */
  raw: (Span & { elementEnd: number | undefined; literal?: Literal }) | undefined;
}

export interface EndTag extends Span {
  kind: "end";
  key: string;
}

/** What a file's markup is made of, but for its text. A doctype and CDATA count as comments. */
export type MarkupNode = StartTag | EndTag | Island | (Span & { kind: "comment" });

export type RawAttribute = HostAttribute | OwnAttribute;

export interface HostAttribute extends Span {
  kind: "host";
  name: string;
  /** Inside the delimiters. Both are `end` where there is no value. */
  valueStart: number;
  valueEnd: number;
  /** `code`: `{…}`, which is the one island. */
  form: "none" | "quoted" | "unquoted" | "code";
  islands: readonly Island[];
}

export interface OwnAttribute extends Span {
  kind: "declaration" | "wrapper" | "description";
  name: string;
  /** Where the whitespace before it starts. */
  gapStart: number;
  body: Body;
  /** What is wrong with the value. The parser does not report it, as the tag may turn out to be escaped. */
  problem: Problem | undefined;
}

/** A place whose strings are class lists. */
export interface ClassPosition {
  /** As for a `ClassText`. */
  owner: number;
  /** Its strings end up on one element, as the arguments of `clsx` do and the values of a map do not. */
  joins: boolean;
  use?: ClassLookup["use"] | undefined;
  /** A call of `cva` or `tv`, which also holds the names of variants. */
  hasVariants?: boolean | undefined;
}

/** A stretch that may hold strings: JavaScript, the code of another language, or an attribute's text. */
export type Passage = Span & { position?: ClassPosition | undefined } & (
    | { kind: "script" /** Absent if it is yet to be parsed. */; pieces?: readonly Piece[] }
    | { kind: "code"; language: Language }
    | { kind: "value"; name: string; islands: readonly Island[] }
  );

export const NO_ISLANDS: readonly Island[] = Object.freeze([]);

/** A host attribute, by its name in lower case. */
export function findAttribute({ attributes }: StartTag, name: string): HostAttribute | undefined {
  return attributes.find((it): it is HostAttribute => it.kind === "host" && it.name.toLowerCase() === name);
}

/** Whether the value is known only at run time: it holds an island, or the name binds it (`:href`, `v-if`, `[id]`). */
export function isDynamic({ name, islands, form }: HostAttribute): boolean {
  return islands.length > 0 || (form !== "none" && /^(?:[:@[(]|[vx]-|ng-class)/i.test(name));
}

/** The literal that is all of `{…}`. */
export function soleLiteral(text: string, { start, end, pieces: [piece] }: Island): Literal | undefined {
  if (piece?.kind !== "literal") return undefined;
  const around = text.slice(start + 1, piece.start - 1) + text.slice(piece.end + 1, end);
  return around.replace(/\/\*[^*]*\*\//g, "").trim() === "}" ? piece : undefined;
}
