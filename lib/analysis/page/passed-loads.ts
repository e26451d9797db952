import { LIMITS } from "../../limits.ts";
import type { Loads } from "../../link/loads.ts";
import type { TagLoad } from "../cascade/tag-loads.ts";
import type { PageElement } from "./element.ts";
import type { MappedText } from "./mapped-text.ts";

/** The loads of a file by the offset of their words, each with the offset of its tag. */
export type LoadsByWord = ReadonlyMap<number, { tag: number; written: TagLoad }>;

export function loadsByWord(byTag: ReadonlyMap<number, TagLoad[]> = new Map()): LoadsByWord {
  return new Map(
    [...byTag].flatMap(([tag, list]) => list.map((written) => [written.start, { tag, written }] as const)),
  );
}

/** Gives a component's root the loads that its insertions passed to it, at the steps that they have there. */
export function addPassedLoads(
  element: PageElement,
  source: MappedText,
  wordsIn: (path: string) => LoadsByWord,
  loads: Loads,
): void {
  const { at, compiled, classes } = element;
  for (const { path, start } of compiled && classes.length ? source.segmentsIn(compiled) : []) {
    const { tag, written } = wordsIn(path).get(start) ?? {};
    if (tag === undefined || !written || (path === at?.path && tag === at.start)) continue;
    let { load } = written;
    while (written.word.startsWith("+") && !classes.includes(load.className) && load.step < LIMITS.steps)
      load = loads.of(load, load.step + 1);
    element.loads = [...element.loads, { ...written, load }];
    element.passedBy = [...(element.passedBy ?? []), { path, start: tag, end: tag }];
  }
}
