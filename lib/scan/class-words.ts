import type { Span } from "../diagnostics/problem.ts";
import type { Host } from "./hosts/hosts.ts";
import { scan } from "./scan.ts";
import type { Markup, Scan, ScanOptions } from "./types.ts";

// For tools that work on markup which has no loaders yet.

export interface Word extends Span {
  word: string;
  /** The words of one list or string share this. */
  owner: number;
}

export interface ClassWord extends Word {
  /** `inferred` is a position that only a name or a call marks, and `lookup` one that removes or finds a class. */
  kind: "attribute" | "inferred" | "lookup";
}

type How = ScanOptions & { host: Host };

/** Every word of every class position in a file, with a loader or not, in order. */
export function classWordsIn(path: string, text: string, how: How): ClassWord[] {
  const found = scan(path, text, how.host, { ...how, keepPlainClasses: true });
  const lookups = new Set(found.classLookups.flatMap(({ start, use }) => (use === "handle" ? [] : start)));
  return markupsIn(found)
    .flatMap(({ classTexts }) => classTexts)
    .flatMap(({ start: from, end, owner, attribute }) =>
      [...text.slice(from, end).matchAll(/\S+/g)].map(({ 0: word, index }): ClassWord => {
        const start = from + index;
        const kind = lookups.has(start) ? "lookup" : attribute === "inferred" ? "inferred" : "attribute";
        return { start, end: start + word.length, word, owner, kind };
      }),
    )
    .sort((a, b) => a.start - b.start);
}

/** The strings and attribute values that are no class position, each as its words. A load there stays as written. */
export function otherStringsIn(path: string, text: string, how: How): Word[][] {
  const found = scan(path, text, how.host, { ...how, keepPlainClasses: true, keepPlainStrings: true });
  const strings = new Map<number, Word[]>();
  for (const { start, end, word, owner } of markupsIn(found).flatMap(({ writtenLoads }) => writtenLoads)) {
    const words = strings.get(owner) ?? [];
    words.push({ start, end, word, owner });
    strings.set(owner, words);
  }
  return [...strings.values()];
}

function markupsIn({ markup, declarations, previews }: Scan): Markup[] {
  return [markup, ...[...declarations, ...previews].flatMap(({ template }) => template ?? [])];
}
