import type { Edit, Span } from "../diagnostics/problem.ts";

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
