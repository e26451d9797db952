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
  return lists.flatMap((list) =>
    [...text.slice(list.start, list.end).matchAll(/\S+/g)].map(({ index, 0: word }) => {
      const start = list.start + index;
      return { path, start, end: start + word.length, text: word, list };
    }),
  );
}
