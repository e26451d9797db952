import type { Place } from "../../diagnostics/problem.ts";
import type { ClassText } from "../../scan/types.ts";
import type { Survey } from "../references/survey.ts";

/** One item of a class list. */
export interface Word extends Place {
  text: string;
  list: ClassText;
}

/** Every word of every class list in a file, those in its sketches included. */
export function wordsOf({ path, text, scan }: Survey): Word[] {
  if (!scan) return [];
  const templates = [...scan.declarations, ...scan.previews].flatMap(({ template }) => template ?? []);
  const lists = [scan.markup, ...new Set(templates)].flatMap(({ classTexts }) => classTexts);
  // In a script, `\~` counts as one of the string's escapes, so the name behind it looks like a plain word.
  const isEscapedLoad = ({ start }: ClassText): boolean => /^\\[~+=]$/.test(text.slice(start - 2, start));
  return lists
    .filter((list) => !isEscapedLoad(list))
    .flatMap((list) =>
      [...text.slice(list.start, list.end).matchAll(/\S+/g)].map(({ index, 0: word }) => {
        const start = list.start + index;
        return { path, start, end: start + word.length, text: word, list };
      }),
    );
}
