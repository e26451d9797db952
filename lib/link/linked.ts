import type { Edit, Place } from "../diagnostics/problem.ts";
import type { Placeholder } from "../scan/types.ts";
import type { Trace } from "../symbols/trace.ts";
import type { Dependency } from "../symbols/types.ts";
import { type ClassEdits, unpackEdits } from "./class-edits.ts";
import type { Load } from "./loads.ts";
import { mergeEdits } from "./splice.ts";

/** An edit. One with a `placeholder` gets its text later, once the whole stylesheet is known. */
export interface LinkedEdit extends Edit {
  placeholder?: Placeholder;
  /** Where the author wrote a piece of a component. */
  origin?: Place;
}

/** What some markup asks of the stylesheet. */
export interface Usage {
  loads: Load[];
  dependencies: Dependency[];
  tokens: string[];
  /** Whether a load as written is surely meant as one. */
  hasSureWrittenLoad?: boolean;
}

/** Markup with every name looked up. */
export interface Linked extends Usage {
  classEdits: ClassEdits;
  /** All other edits: in order, none inside another. `editsOf` gives both kinds. */
  edits: LinkedEdit[];
  /** The markup's own placeholders, and those of the templates that it inserts. */
  placeholders: Placeholder[];
  trace: Trace;
  /** Present where the markup uses components, `if` or `each`, or is a collection's entry. */
  composed?: Composed;
}

export interface Composed {
  /** The pages that it makes under other names than its own. Their loads are among the markup's. */
  pages: ComposedPage[];
  /** False where those pages are all that it gives. */
  writesItself: boolean;
  /** Whether all that it gives are whole HTML documents, as a layout makes them. */
  isDocument: boolean;
  /** Whether it only inserts plain sketches and built-in components, as any host can. */
  isPlain: boolean;
}

export interface ComposedPage {
  /** Where it would stand as a source. */
  path: string;
  /** What asks for it. */
  at: Place;
  /** Its edits turn an empty text into the page. */
  linked: Linked;
}

export interface Template extends Linked {
  /** The compiled markup, cut at its placeholders. */
  pieces: (string | Placeholder)[];
  /** How much one inserted copy counts towards `LIMITS.insertedLength`. */
  size: number;
}

/** Whether a file uses the stylesheet and does not hold it. */
export function needsStylesheet({ loads, dependencies, placeholders, hasSureWrittenLoad = false }: Linked): boolean {
  const holdsIt = placeholders.some(({ kind, inTemplate }) => kind === "style" && !inTemplate);
  return (loads.some(({ asWritten }) => !asWritten) || hasSureWrittenLoad || dependencies.length > 0) && !holdsIt;
}

/** Every edit of some markup, in order. */
export function editsOf({ edits, classEdits }: Pick<Linked, "edits" | "classEdits">): LinkedEdit[] {
  return mergeEdits(edits, unpackEdits(classEdits));
}
