// What the server answers beyond the protocol. The VS Code extension shares these types.

interface AtPosition {
  textDocument: { uri: string };
  position: { line: number; character: number };
}

/** What the sketchpad is to show for a cursor. */
export interface Focus {
  /** The project's root, as a URI. */
  root: string;
  /** The symbol at the cursor, else that of the tag or sketch around it. A local comes with its project path. */
  symbol?: { name: string; file?: string };
}

export interface TemplateChoice {
  name: string;
  description?: string;
  /** What to insert. */
  text: string;
}

export interface Requests {
  "alchira/focus": { params: AtPosition; result: Focus | null };
  "alchira/templates": { params: Pick<AtPosition, "textDocument">; result: TemplateChoice[] | null };
  /** The URI of a source's output, or of an output's source. */
  "alchira/counterpart": { params: Pick<AtPosition, "textDocument">; result: string | null };
}
