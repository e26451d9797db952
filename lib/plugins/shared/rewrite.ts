import MagicString from "magic-string";
import { toDiagnostics } from "../../diagnostics/diagnostic.ts";
import type { Edit } from "../../diagnostics/problem.ts";
import { splice } from "../../link/splice.ts";
import type { Project } from "../../project/project.ts";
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

/** Compiles the host's text of a source, which need not be the text on disk. The project is left as it was. */
export function rewrite(project: Project, path: string, file: string, text: string): Rewritten | undefined {
  const edits = editsOfExcerpt(project, path, text) ?? editsOfVariant(project, path, text);
  if (!edits.length) return undefined;
  return {
    code: splice(text, edits),
    get map() {
      return sourceMap(file, text, edits);
    },
  };
}

/** For the file itself, or a part of it: hosts cut off the byte-order mark or the front matter, or blank them out. */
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

/** For a text that an earlier plugin has changed, or that an editor has not saved. */
function editsOfVariant(project: Project, path: string, text: string): Edit[] {
  const source = project.textOf(path) ?? "";
  const expected = project.edits(path);
  const output = splice(source, expected);
  // Compiling twice would compile the tags that were escaped.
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

/** What could not be scanned is left in the text, and the host's own parser would give a worse message for it. */
function failOnBrokenMarkup(project: Project, path: string): void {
  const problems = project.files.get(path)?.scan.problems ?? [];
  if (problems.length) failOnErrors(toDiagnostics(problems, project.lines(), false), project.root);
}

function sourceMap(file: string, text: string, edits: readonly Edit[]): SourceMap {
  const magic = new MagicString(text);
  for (const { start, end, text: replacement } of edits) {
    if (start === end) magic.appendLeft(start, replacement);
    else magic.update(start, end, replacement);
  }
  const { mappings } = magic.generateMap({ hires: "boundary" });
  return { version: 3, sources: [file], sourcesContent: [text], names: [], mappings };
}
