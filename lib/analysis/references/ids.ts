import { unknownId } from "../../diagnostics/catalogue/mistakes.ts";
import { asHint, type Place, type Problem } from "../../diagnostics/problem.ts";
import { Dictionary } from "../../diagnostics/suggest.ts";
import { once } from "../../once.ts";
import { HOLDS_IDS } from "../../scan/attributes.ts";
import { hostFor } from "../../scan/hosts/hosts.ts";
import type { Attribute, Tag } from "../../scan/types.ts";
import type { Survey } from "./survey.ts";

/** `\#menu`. The group is the name. */
const ESCAPED_ID = /(?<=\\)#([\p{L}\p{M}\p{N}_-]+)/gu;

interface Word extends Place {
  text: string;
}

/** A component gives `for` or `anchor` a meaning of its own, often a selector. */
export const isElement = ({ name }: Tag): boolean => /^[a-z][a-z\d]*$/.test(name);

/** The references to ids that miss the id that they were meant for. */
export function unknownIds({ path, text, scan }: Survey): Problem[] {
  if (!scan) return [];
  const wordsIn = ({ value, dynamic }: Attribute): Word[] =>
    [...(value && !dynamic ? text.slice(value.start, value.end).matchAll(/\S+/g) : [])].map(({ index, 0: word }) => {
      const start = (value?.start ?? 0) + index;
      return { path, start, end: start + word.length, text: word.normalize("NFC") };
    });
  const named = (tags: readonly Tag[], pattern: RegExp): Word[] =>
    tags.flatMap(({ attributes }) =>
      attributes.filter(({ name }) => pattern.test(name.toLowerCase())).flatMap(wordsIn),
    );
  // As written, so a private one has its `#`.
  const ids = new Set([...named(scan.tags, /^id$/).map((it) => it.text), ...[...scan.ids].map((name) => `#${name}`)]);
  const dictionary = once(() => new Dictionary(ids));
  // `#tab-3` beside `#tab-2` is a member of a series, not a typo.
  const typosOf = (id: string): string[] => (id.length < 4 || /\d/.test(id) ? [] : dictionary().typosOf(id));
  const elements = scan.tags.filter(isElement);

  const inAttributes = named(elements, HOLDS_IDS).flatMap((word) => {
    const id = word.text;
    if (ids.has(id) || !/^#?[\p{L}_][\p{L}\p{M}\p{N}_-]*$/u.test(id)) return [];
    const twin = id.startsWith("#") ? id.slice(1) : `#${id}`;
    const meant = ids.has(twin) ? [twin] : typosOf(id);
    if (id.startsWith("#")) return unknownId(word, id, meant);
    // Another file, or a script, may have the plain id.
    const problem = meant.length ? unknownId(word, id, meant) : undefined;
    return problem ? (ids.has(twin) && scan.document ? problem : asHint(problem)) : [];
  });
  const inLinks = named(elements, /^href$/).flatMap((word) => {
    const id = word.text.slice(1);
    const isMissed = /^#[\w-]+$/.test(word.text) && !ids.has(id) && !ids.has(word.text);
    const meant = isMissed ? typosOf(id).filter((it) => !it.startsWith("#")) : [];
    return meant.length ? asHint(unknownId({ ...word, start: word.start + 1 }, id, meant)) : [];
  });
  const escapes = scan.ids.size && !hostFor(path)?.markdown ? [...text.matchAll(ESCAPED_ID)] : [];
  const escaped = escapes.flatMap(({ index: start, 0: written }) => {
    const id = written.normalize("NFC");
    const meant = ids.has(id) ? [] : typosOf(id).filter((it) => it.startsWith("#"));
    return meant.length ? unknownId({ path, start, end: start + written.length }, id, meant) : [];
  });
  return [...inAttributes, ...inLinks, ...escaped];
}
