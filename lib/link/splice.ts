import type { Edit, Place, Span } from "../diagnostics/problem.ts";

/** Sorts edits, and drops each that lies inside an earlier one. Insertions at one offset keep their order. */
export function orderEdits<Kind extends Span>(edits: readonly Kind[]): Kind[] {
  const isInsertion = ({ start, end }: Span): number => Number(start === end);
  let done = 0;
  return edits
    .toSorted((a, b) => a.start - b.start || isInsertion(b) - isInsertion(a) || b.end - a.end)
    .filter(({ start, end }) => {
      if (start < done) return false;
      done = end;
      return true;
    });
}

/** Interleaves two ordered lists, without those of the second that overlap one of the first. */
export function mergeEdits<Kind extends Span>(first: readonly Kind[], second: readonly Kind[]): Kind[] {
  const merged: Kind[] = [];
  let next = 0;
  for (const edit of first) {
    for (let other = second[next]; other && other.start < edit.end; other = second[++next]) {
      if (other.end <= edit.start) merged.push(other);
    }
    merged.push(edit);
  }
  return merged.concat(second.slice(next));
}

/** The text of a span with ordered edits applied. Every other character stays as it is. */
export function splice(
  text: string,
  edits: readonly Edit[],
  { start, end }: Span = { start: 0, end: text.length },
): string {
  let result = "";
  let done = start;
  for (const edit of edits) {
    result += text.slice(done, edit.start) + edit.text;
    done = edit.end;
  }
  return result + text.slice(done, end);
}

/**
 * Adds new text to the output of some ordered edits, at an offset into that output. An edit that it falls into is cut
 * in two, and so is the place where that edit's text was written.
 */
export function insertInOutput(edits: readonly Placed[], offset: number, text: string): Placed[] {
  let grown = 0;
  let index = 0;
  for (let edit = edits[0]; edit && offset > edit.start + grown; edit = edits[++index]) {
    const { start, end, origin } = edit;
    const cut = offset - start - grown;
    if (cut <= edit.text.length) {
      const middle = origin ? Math.min(origin.start + cut, origin.end) : 0;
      const before = {
        start,
        end: start,
        text: edit.text.slice(0, cut),
        ...(origin && { origin: { ...origin, end: middle } }),
      };
      const after = { start, end, text: edit.text.slice(cut), ...(origin && { origin: { ...origin, start: middle } }) };
      return edits.toSpliced(index, 1, before, { start, end: start, text }, after);
    }
    grown += edit.text.length - (end - start);
  }
  return edits.toSpliced(index, 0, { start: offset - grown, end: offset - grown, text });
}

type Placed = Edit & { origin?: Place };
