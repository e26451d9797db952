import type { Edit, Place } from "../../diagnostics/problem.ts";
import { editsOf, type LinkedEdit } from "../../link/linked.ts";
import type { Project } from "../../project/project.ts";
import { pageRewrite } from "../../project/rewrite.ts";
import { canonicalName } from "../../scan/language/symbol-name.ts";
import type { Markup } from "../../scan/types.ts";
import { Trace } from "../../symbols/trace.ts";
import type { SourceFile, StyleSymbol } from "../../symbols/types.ts";
import { MappedText } from "./mapped-text.ts";

/** What a build writes for a source, with the origin of each part. Inserted markup leads to its sketch. */
export function compiledText(project: Project, path: string): MappedText {
  const page = project.pages().get(path);
  if (page) return composedText(project, path, "", pageRewrite(page, project.bundle(project.entryFor(path))).edits);
  const file = project.files.get(path);
  if (file && project.stages.linker.file(file).composed)
    return composedText(project, path, file.text, project.edits(path));
  const text = project.textOf(path) ?? "";
  if (!file) return new MappedText().add(text, { path, start: 0, end: text.length }, true);
  const [whole = new MappedText()] = new Tracer(project).pieces(file, file.scan.markup, project.edits(path));
  return whole;
}

/** The pieces of components say themselves where they were written. */
function composedText(project: Project, path: string, text: string, edits: readonly LinkedEdit[]): MappedText {
  const mapped = new MappedText();
  let done = 0;
  for (const edit of edits) {
    mapped.add(text.slice(done, edit.start), { path, start: done, end: edit.start }, true);
    done = edit.end;
    if (edit.origin) addPiece(mapped, edit.text, edit.origin, project);
    else mapped.add(edit.text, { ...edit, path }, false);
  }
  return mapped.add(text.slice(done), { path, start: done, end: text.length }, true);
}

/**
 * A piece that is as long as what was written, but for its line ends, leads back character by character. It need not be
 * equal, as `~flex` becomes `_flex`.
 */
function addPiece(into: MappedText, text: string, origin: Place, project: Project): void {
  const written = project.textOf(origin.path)?.slice(origin.start, origin.end) ?? "";
  if (withLf(written).length !== withLf(text).length) return void into.add(text, origin, false);
  const lineEnds = written.match(/\r\n?|\n/g) ?? [];
  into.add(
    text.replace(/\r\n?|\n/g, (found) => lineEnds.shift() ?? found),
    origin,
    true,
  );
}

class Tracer {
  readonly #project: Project;
  readonly #templates = new Map<StyleSymbol, MappedText[]>();

  constructor(project: Project) {
    this.#project = project;
  }

  /** Some markup with its edits applied, cut at the placeholders that are still open, as `Template.pieces` is. */
  pieces(file: SourceFile, markup: Markup, edits: readonly LinkedEdit[]): MappedText[] {
    const { path, text } = file;
    let piece = new MappedText();
    const pieces = [piece];
    const expected = new Map<number, MappedText[]>();
    let done = markup.start;
    for (const edit of edits) {
      piece.add(text.slice(done, edit.start), { path, start: done, end: edit.start }, true);
      done = edit.end;
      if (edit.placeholder) {
        piece = new MappedText();
        pieces.push(piece);
      } else if (edit.origin) addPiece(piece, edit.text, edit.origin, this.#project);
      else if (edit.text.includes("<")) {
        // An insertion is several edits at one offset if its template holds a placeholder.
        const queue = expected.get(edit.start) ?? this.#insertedAt(edit.start, file, markup);
        expected.set(edit.start, queue);
        let rest = edit.text;
        for (const it of [queue, ...this.#attached(file)]) rest = addFound(piece, { ...edit, text: rest }, path, it);
        piece.add(rest, { ...edit, path }, false);
      } else piece.add(edit.text, { ...edit, path }, false);
    }
    piece.add(text.slice(done, markup.end), { path, start: done, end: markup.end }, true);
    return pieces;
  }

  #insertedAt(offset: number, file: SourceFile, { insertions }: Markup): MappedText[] {
    const { items = [] } = insertions.find(({ start }) => start === offset) ?? {};
    return items.flatMap(({ name, count }) => {
      const symbol = this.#project.stages.table.find(canonicalName(name), { file }, new Trace());
      return symbol ? Array.from({ length: count }, () => this.#template(symbol)).flat() : [];
    });
  }

  /** The markup that a `<!-- sketch -->` in this file may have been filled with. */
  #attached(file: SourceFile): MappedText[][] {
    const { placeholders } = this.#project.stages.linker.file(file);
    if (!placeholders.some(({ kind }) => kind === "sketch")) return [];
    return this.#project.bundle(this.#project.entryFor(file.path)).used.sketches.map((it) => [...this.#template(it)]);
  }

  #template(symbol: StyleSymbol): MappedText[] {
    if (!this.#templates.has(symbol) && "declaration" in symbol) {
      // Set first, so that a cycle of insertions ends.
      this.#templates.set(symbol, []);
      const [markup, linked] = [symbol.declaration.template, this.#project.stages.linker.template(symbol)];
      if (markup && linked) this.#templates.set(symbol, this.pieces(symbol.file, markup, editsOf(linked)));
    }
    return this.#templates.get(symbol) ?? [];
  }
}

/** Inserted markup takes the line ends of the file that it goes into, so texts are compared with LF alone. */
const withLf = (text: string): string => text.replace(/\r\n?/g, "\n");

/** Adds an edit's text up to the last of the queue's pieces that it holds in turn, and returns the rest. */
function addFound(into: MappedText, edit: Edit, path: string, queue: MappedText[]): string {
  let rest = withLf(edit.text);
  for (let piece = queue[0]; piece; piece = queue[0]) {
    const text = withLf(piece.text);
    const at = rest.indexOf(text);
    if (at < 0) break;
    into.add(rest.slice(0, at), { ...edit, path }, false).append(piece);
    rest = rest.slice(at + text.length);
    queue.shift();
  }
  return rest;
}
