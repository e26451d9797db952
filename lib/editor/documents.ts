import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Location, Position, Range } from "vscode-languageserver";
import type { TextDocument } from "vscode-languageserver-textdocument";
import { URI } from "vscode-uri";
import type { ProjectIndex } from "../analysis/index/project-index.ts";
import type { Place, Span } from "../diagnostics/problem.ts";
import type { Project } from "../project/project.ts";
import type { OpenProject } from "./open-project.ts";

/** What a request is about: one open document, in its project. */
export interface View {
  open: OpenProject;
  project: Project;
  index: ProjectIndex;
  path: string;
  text: string;
  document: TextDocument;
  /** For a place in any file of the project. */
  locate: (place: Place) => Location;
}

/** File extensions by language id, where the two differ. */
const EXTENSIONS: Readonly<Record<string, string>> = {
  "alchira-css": "css",
  javascript: "js",
  javascriptreact: "jsx",
  typescript: "ts",
  typescriptreact: "tsx",
};

/** The path of a `file:` URI, normalised and without a trailing slash, so that paths can be compared. */
export function fileAt(uri: string): string | undefined {
  const parsed = URI.parse(uri);
  return parsed.scheme === "file" ? join(parsed.fsPath, ".").replace(/(?<=[^:])[/\\]$/, "") : undefined;
}

/** Knows the file behind each open document, and gives a file's URI back as the client spelled it. */
export class Documents {
  readonly #files = new Map<string, string>();
  readonly #documents = new Map<string, TextDocument>();

  /** An unsaved document gets a made-up path in the first workspace folder's `.alchira`, which no build reads. */
  open(document: TextDocument, folders: readonly string[]): void {
    const { uri, languageId } = document;
    const name = `${encodeURIComponent(uri)}.${EXTENSIONS[languageId] ?? languageId}`;
    const file = uri.startsWith("untitled:") ? join(folders[0] ?? tmpdir(), ".alchira", name) : fileAt(uri);
    if (file === undefined) return;
    this.#files.set(uri, file);
    this.#documents.set(file, document);
  }

  close(uri: string): void {
    this.#documents.delete(this.#files.get(uri) ?? "");
    this.#files.delete(uri);
  }

  fileOf(uri: string): string | undefined {
    return this.#files.get(uri) ?? fileAt(uri);
  }

  at(file: string): TextDocument | undefined {
    return this.#documents.get(file);
  }

  uriOf(file: string): string {
    return this.at(file)?.uri ?? URI.file(file).toString();
  }

  /** A function that turns places into the protocol's locations. It is valid until the next edit. */
  locator(open: OpenProject): (place: Place) => Location {
    const linesOf = open.project.lines();
    return (place) => {
      const file = open.fileOf(place.path);
      const document = this.at(file);
      if (document) return { uri: document.uri, range: rangeIn(document, place) };
      const position = (offset: number): Position => {
        const { line, column } = linesOf(place.path).position(offset);
        return { line: line - 1, character: column - 1 };
      };
      return { uri: this.uriOf(file), range: { start: position(place.start), end: position(place.end) } };
    };
  }
}

export function rangeIn(document: TextDocument, { start, end }: Span): Range {
  return { start: document.positionAt(start), end: document.positionAt(end) };
}
