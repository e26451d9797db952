import MagicString from "magic-string";
import { toDiagnostics } from "../../diagnostics/diagnostic.ts";
import type { Edit } from "../../diagnostics/problem.ts";
import { applyEdits } from "../../link/class-edits.ts";
import { editsOf } from "../../link/linked.ts";
import { splice } from "../../link/splice.ts";
import type { Project } from "../../project/project.ts";
import type { SourceFile } from "../../symbols/types.ts";
import { BuildFailure, failOnErrors } from "./report.ts";

export interface SourceMap {
  version: number;
  sources: string[];
  sourcesContent: string[];
  names: string[];
  mappings: string;
}

export interface Rewritten {
  code: string;
  /** Made when it is read. */
  readonly map: SourceMap;
}

/** Compiles the bundler's text of a source, which need not be the text on disk. The project is left as it was. */
export function rewrite(project: Project, path: string, file: string, text: string): Rewritten | undefined {
  const source = project.files.get(path);
  if (source?.text === text) return rewriteWhole(project, source, file);
  const edits = editsOfExcerpt(project, path, text) ?? editsOfVariant(project, path, text);
  if (!edits.length) return undefined;
  return {
    code: splice(text, edits),
    get map() {
      return sourceMap(file, text, edits);
    },
  };
}

/** The usual case, in which the classes need no edit each until a source map is wanted. */
function rewriteWhole(project: Project, source: SourceFile, file: string): Rewritten | undefined {
  const { path, text } = source;
  failOnBrokenMarkup(project, path);
  const changes = project.rewrite(source);
  if (!changes.edits.length && !changes.classEdits.words.length) return undefined;
  return {
    code: applyEdits(text, changes),
    get map() {
      return sourceMap(file, text, editsOf(changes));
    },
  };
}

/** The edits for a text that is the source or a part of it, as bundlers drop the byte-order mark or front matter. */
function editsOfExcerpt(project: Project, path: string, text: string): Edit[] | undefined {
  const excerpt = text.trim();
  const from = project.textOf(path)?.lastIndexOf(excerpt) ?? -1;
  if (from < 0) return undefined;
  failOnBrokenMarkup(project, path);
  const shift = text.length - text.trimStart().length - from;
  return project
    .edits(path)
    .filter(({ start, end }) => start >= from && end <= from + excerpt.length)
    .map((edit) => ({ start: edit.start + shift, end: edit.end + shift, text: edit.text }));
}

/** The edits for a text that differs from the source: an earlier plugin changed it, or an editor has not saved it. */
function editsOfVariant(project: Project, path: string, text: string): Edit[] {
  const source = project.textOf(path) ?? "";
  const expected = project.edits(path);
  const output = splice(source, expected);
  // The text is already compiled. Compiling it again would compile the tags that were escaped.
  if (output.includes(text.trim())) return [];

  let edits: Edit[];
  try {
    project.updateSource(path, text);
    failOnBrokenMarkup(project, path);
    edits = project.edits(path);
  } finally {
    project.updateSource(path, source);
  }

  const result = splice(text, edits);
  const syntax =
    edits.length < expected.length ? expected.map(({ start, end }) => source.slice(start, end).trim()) : [];
  const missed = syntax.find((it) => result.includes(it) && !output.includes(it));
  if (missed === undefined) return edits;
  throw new BuildFailure(
    `${path} was compiled by another tool before Alchira saw it, so \`${missed}\` can no longer be read. Put Alchira first among the plugins, or use alchira/astro or alchira/svelte.`,
  );
}

/** Throws the scanner's errors. Broken syntax stays in the text, and the bundler would give a worse message for it. */
function failOnBrokenMarkup(project: Project, path: string): void {
  const problems = project.files.get(path)?.scan.problems ?? [];
  if (problems.length) failOnErrors(toDiagnostics(problems, project.lines(), false), project.root);
}

/** Makes one edit of those that a space parts, such as a class list's. A map takes time for each edit. */
function joinWords(text: string, edits: readonly Edit[]): Edit[] {
  const joined: Edit[] = [];
  for (const { start, end, text: word } of edits) {
    const last = joined.at(-1);
    if (last?.text && word && start === last.end + 1 && text[last.end] === " " && last.start < last.end) {
      last.end = end;
      last.text += ` ${word}`;
    } else joined.push({ start, end, text: word });
  }
  return joined;
}

function sourceMap(file: string, text: string, edits: readonly Edit[]): SourceMap {
  const magic = new MagicString(text);
  for (const { start, end, text: replacement } of joinWords(text, edits)) {
    if (start === end) magic.appendLeft(start, replacement);
    else magic.update(start, end, replacement);
  }
  const { mappings } = magic.generateMap({ hires: "boundary" });
  return { version: 3, sources: [file], sourcesContent: [text], names: [], mappings };
}
