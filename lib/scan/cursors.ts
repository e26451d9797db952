import type { Host } from "./hosts/hosts.ts";

/** Gives the offset of the next match at or after `from`, or infinity. */
export type Cursor = (from: number) => number;

/** Caches a search's result until `from` passes it. `search` gives -1 for no match. */
function remembering(search: (from: number) => number): Cursor {
  let searchedFrom = 0;
  let next = -1;
  return (from) => {
    if (from > next || from < searchedFrom) {
      const found = search(from);
      searchedFrom = from;
      next = found < 0 ? Infinity : found;
    }
    return next;
  };
}

export function patternCursor(text: string, globalPattern: RegExp): Cursor {
  return remembering((from) => {
    globalPattern.lastIndex = from;
    return globalPattern.exec(text)?.index ?? -1;
  });
}

/**
 * Where an island may start. Each opener is found by its rarest character, which `indexOf` does many times faster than
 * a pattern.
 */
export function openerCursor(text: string, host: Host): Cursor {
  const afterAngle = (character: string): Cursor =>
    remembering((from) => {
      let at = text.indexOf(character, from + 1);
      while (at >= 0 && text[at - 1] !== "<") at = text.indexOf(character, at + 1);
      return at < 0 ? at : at - 1;
    });
  const brace = remembering((from) => text.indexOf("{", from));
  const others = [afterAngle("%")];
  if (!host.braces) others.push(afterAngle("?"));
  if (!host.braces && host.templates.some(({ open }) => open.source.includes("@")))
    others.push(remembering((from) => text.indexOf("@", from)));
  return remembering((from) => {
    let next = brace(from);
    if (next > from && next < Infinity && text[next - 1] === "$") next--;
    for (const other of others) next = Math.min(next, other(from));
    return next;
  });
}
