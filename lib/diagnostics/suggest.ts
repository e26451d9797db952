/** The candidate that the fewest edits turn `name` into, if `allowed` edits are enough. Ties go to the first by code unit. */
export function nearest(
  name: string,
  candidates: Iterable<string>,
  allowed = Math.min(Math.max(Math.floor(name.length / 3), 1), 3),
): string | undefined {
  const wanted = name.toLowerCase();
  let best: string | undefined;
  let least = allowed;
  for (const candidate of candidates) {
    if (Math.abs(candidate.length - name.length) > least || candidate === name) continue;
    const edits = editDistance(wanted, candidate.toLowerCase(), least);
    if (edits < least || (edits === least && (best === undefined || candidate < best))) {
      best = candidate;
      least = edits;
    }
  }
  return best;
}

/** Counts insertions, deletions, changes and swaps of neighbours, and gives up past `bound`. */
function editDistance(a: string, b: string, bound: number): number {
  let start = 0;
  while (start < a.length && a[start] === b[start]) start++;
  const restA = a.slice(start);
  const restB = b.slice(start);
  if (!restA || !restB) return restA.length + restB.length;
  if (bound <= 0 || Math.abs(restA.length - restB.length) > bound) return bound + 1;
  const after = (skipA: number, skipB: number): number =>
    1 + editDistance(restA.slice(skipA), restB.slice(skipB), bound - 1);
  const swapped = restA[0] === restB[1] && restA[1] === restB[0];
  return Math.min(after(1, 1), after(1, 0), after(0, 1), swapped ? after(2, 2) : bound + 1);
}

export function didYouMean(suggestion: string | undefined): string | undefined {
  return suggestion && `did you mean \`${suggestion}\`?`;
}
