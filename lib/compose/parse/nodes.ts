import type { Place, Problem } from "../../diagnostics/problem.ts";
import type { Usage } from "../../link/linked.ts";
import type { Load } from "../../link/loads.ts";
import type { Insertion, Placeholder } from "../../scan/types.ts";
import type { Trace } from "../../symbols/trace.ts";
import type { Loop, Reference, Test } from "./expressions.ts";
import type { Prop } from "./props.ts";

/** Linked markup, cut wherever its output depends on props, data or the page. It is parsed once, and rendered often. */
export interface Template extends Block {
  /** Undefined unless it is a component's. */
  props: Prop[] | undefined;
  /** The default slot's name is empty. */
  slots: Set<string>;
  ids: Set<string>;
  trace: Trace;
}

/** Nodes whose loads count only where they are rendered. */
export interface Block {
  nodes: Node[];
  usage: Usage;
}

export type Node = Inline | TagNode | SlotNode | FillNode | SketchNode | PlaceholderNode;

/** What an attribute's value is made of. */
export type Inline = TextNode | ValueNode | IdNode | LoadNode;

interface Placed {
  at: Place;
  /** It lies in none of its template's elements, and so decides whether the template has a single root. */
  isTop?: boolean;
}

export interface TextNode extends Placed {
  kind: "text";
  text: string;
  /** Only whitespace and comments. */
  isBlank: boolean;
  /** One of the host's template tags, in an attribute. */
  isHost?: boolean;
}

/** What a value is printed into. Data is refused in all but the first two. */
export type Context = "text" | "cdata" | "a script" | "a style" | "a template tag";

/** `{{post.date | iso}}` */
export interface ValueNode extends Placed {
  kind: "value";
  reference: Reference;
  filters: string[];
  context: Context;
}

/** `#name` or `\#name`, where each insertion or repetition may get an id of its own. */
export interface IdNode extends Placed {
  kind: "id";
  name: string;
  text: string;
}

/** A load in a `class` attribute. A `+` moves up a step for each that stands before it in the joined list. */
export interface LoadNode extends Placed {
  kind: "load";
  load: Load;
}

export interface Attribute {
  /** As written. */
  name: string;
  /** In lower case. */
  key: string;
  /** The place of the name. */
  at: Place;
  /** What stands before it: whitespace, and any of the host's template tags. */
  gap: string;
  quote: string;
  /** Undefined where it has no `=`. */
  value: Inline[] | undefined;
  /** It stands between the host's template tags, and so may be in a branch that the server chooses. */
  isConditional: boolean;
}

/** A start tag that holds a value, an id or a relative URL, or may be a root. Any other is plain text. */
export interface TagNode extends Placed {
  kind: "tag";
  name: string;
  attributes: Attribute[];
  /** What follows the last attribute, without the closer. */
  rest: string;
  closer: string;
  /** The offset after the closer. Its place is only that of its `<` and its name. */
  end: number;
}

export interface SlotNode extends Placed {
  kind: "slot";
  name: string;
  fallback: Node[];
}

/** A child of an insertion that has `slot="name"`. Its place is that of the name. */
export interface FillNode extends Placed {
  kind: "fill";
  name: string;
  nodes: Node[];
}

/** A `<sketch>` that inserts, repeats or tests. Its place is that of its start tag. */
export interface SketchNode extends Placed {
  kind: "sketch";
  /** The whole element. */
  insertion: Insertion;
  loop?: (Loop & { limit?: Attribute | undefined; page?: Attribute | undefined; ids: Set<string> }) | undefined;
  test?: Test | undefined;
  isElse: boolean;
  otherwise?: SketchNode | undefined;
  /** The slot that it fills, where it has `slot="name"`. */
  fill?: { name: string; at: Place } | undefined;
  /** Those that are meant for the component, and what they load. */
  attributes: Attribute[];
  attributeUsage: Usage;
  /** The host's template tags after the last attribute. */
  rest: string;
  content: Block;
  /** What is wrong with the attributes and the content. A plain sketch drops both, and so these too. */
  problems: Problem[];
}

export interface PlaceholderNode extends Placed {
  kind: "placeholder";
  placeholder: Placeholder;
}

export const NO_USAGE: Usage = { loads: [], dependencies: [], tokens: [] };

/** Whether there is nothing in some markup but whitespace and comments. */
export function isBlank(text: string): boolean {
  const first = text.search(/\S/);
  return first < 0 || (text.startsWith("<!--", first) && !/\S/.test(text.replace(/<!--[\s\S]*?(?:-->|$)/g, "")));
}

export function textNode(text: string, at: Place): TextNode {
  return { kind: "text", text, at, isBlank: isBlank(text) };
}
