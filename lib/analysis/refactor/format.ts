import { bodyNotFormatted } from "../../diagnostics/catalogue/other-tools.ts";
import { type Edit, isHint, placeIn } from "../../diagnostics/problem.ts";
import { splice } from "../../link/splice.ts";
import type { Project } from "../../project/project.ts";
import { sourceOffset } from "../../scan/body.ts";
import { scan } from "../../scan/scan.ts";
import type { Body, Scan } from "../../scan/types.ts";
import { readingOf } from "../../setup/entries.ts";
import type { Report, StyleNode } from "../../style/nodes.ts";
import { parseStyle } from "../../style/parse.ts";
import { formatCss, type Layout } from "./format-body.ts";

/** A line break or tab that a script's string spells with a backslash. */
const ESCAPED_SPACE = /\\(?:[nrt]|\r?\n)/;

/**
 * The edits, in order, that format the style bodies of a source. A body that cannot be read is left alone, and so is
 * one whose meaning might change, which is reported. `unit` is one level of indentation; by default, that of the
 * file's markup.
 */
export function formatFile(project: Project, path: string, unit?: string, report: Report = () => {}): Edit[] {
  const file = project.files.get(path);
  const reading = readingOf(project.setup.entries, path);
  if (!file || !reading) return [];
  const { text } = file;
  // From the first indented tag: a tab or exactly four spaces if it has those, else two spaces.
  const step = unit ?? /^(?:\t| {4}(?! ))/.exec(/^[ \t]+(?=<)/m.exec(text)?.[0] ?? "")?.[0] ?? "  ";
  const formatted = new Map<Body, Edit[]>();
  const skip = (body: Body, reason: string): void => report(bodyNotFormatted(placeIn(path, body), reason));
  let previous: { end: number; base: string } | undefined;
  for (const { body, start } of bodiesIn(file.scan)) {
    const lineStart = text.lastIndexOf("\n", start) + 1;
    // If this line starts inside the previous body, its indentation is about to change, so use that body's.
    const base =
      previous && lineStart <= previous.end ? previous.base : (/^[ \t]*/.exec(text.slice(lineStart, start))?.[0] ?? "");
    const lineEnd =
      body.shifts && ESCAPED_SPACE.test(text.slice(body.start, body.end)) ? undefined : /\r?\n/.exec(body.text)?.[0];
    const faults = file.scan.problems.filter((it) => !isHint(it) && start <= it.at.start && it.at.start <= body.end);
    const meaning = meaningOf(body, (problem) => faults.push(problem));
    const isReadable = faults.every(({ severity }) => severity !== "error");
    const edits = isReadable ? formatBody(body, text, lineEnd ? { lineEnd, base, unit: step } : undefined) : [];
    if (edits.length) {
      const [fault] = faults;
      if (fault) skip(body, `mend ${fault.code} first (${fault.message})`);
      else if (meaningOf({ ...body, text: splice(body.text, edits) }) !== meaning) {
        skip(body, "its whitespace may be part of its meaning");
      } else
        formatted.set(
          body,
          edits.map((edit) => inSource(body, edit)),
        );
    }
    previous = { end: body.end, base };
  }
  const edits = [...formatted.values()].flat();
  if (!edits.length) return edits;
  // Whitespace can change where the host language ends a value, so scan the result and check that it means the same.
  const after = scan(path, splice(text, edits), reading.host, reading);
  const meanings = (scanned: Scan): string =>
    bodiesIn(scanned)
      .map(({ body }) => meaningOf(body))
      .join("\n");
  if (meanings(after) === meanings(file.scan) && after.problems.length <= file.scan.problems.length) return edits;
  for (const body of formatted.keys()) skip(body, "the file around it would be read differently");
  return [];
}

/**
 * The bodies to format, each with the start of its attribute. Unnamed styles are left out: their class name is a hash
 * of their text, which formatting would change.
 */
function bodiesIn({ declarations }: Scan): { body: Body; start: number }[] {
  return declarations
    .filter(({ kind }) => kind !== "unnamed")
    .flatMap(({ body, at, wrappers }) => [
      { body, start: at.start },
      ...wrappers.map((it) => ({ body: it.body, start: it.head.start })),
    ])
    .sort((a, b) => a.start - b.start);
}

/** The edits to a body's own text, less those to whitespace that its source spells with a backslash. */
function formatBody(body: Body, source: string, layout: Layout | undefined): Edit[] {
  const isPlain = ({ start, end }: Edit): boolean => !source.slice(start, end).includes("\\");
  return formatCss(body.text, layout).filter((edit) => isPlain(inSource(body, edit)));
}

function inSource(body: Body, { start, end, text }: Edit): Edit {
  return { start: sourceOffset(body, start), end: sourceOffset(body, end), text };
}

/** A body's parsed form without offsets, for comparing. Undefined if it has an error or a warning. */
function meaningOf(body: Body, report: Report = () => {}): string | undefined {
  let isFaulty = false;
  const nodes: StyleNode[] = parseStyle({ path: "", body }, (problem) => {
    if (isHint(problem)) return;
    isFaulty = true;
    report(problem);
  });
  return isFaulty
    ? undefined
    : JSON.stringify(nodes, (key, value) => (key === "start" || key === "end" ? undefined : value));
}
