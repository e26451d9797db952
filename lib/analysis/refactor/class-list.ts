import type { Span } from "../../diagnostics/problem.ts";
import { compareLoads, type Load } from "../../link/loads.ts";
import type { Project } from "../../project/project.ts";
import { isLoader, type Loader } from "../../scan/language/symbol-name.ts";
import type { SourceFile } from "../../symbols/types.ts";
import { overlaps } from "../cascade/longhands.ts";
import { loadsByTag, type TagLoad } from "../cascade/tag-loads.ts";

/** The words of one tag that a symbol can stand for. */
export interface ClassList {
  file: SourceFile;
  /** Where the tag starts. */
  tag: number;
  loader: Loader;
  words: TagLoad[];
}

export const loaderOf = (word: string): Loader => (isLoader(word[0]) ? word[0] : "~");
export const withoutLoader = (word: string): string => (isLoader(word[0]) ? word.slice(1) : word);

/** Finds each tag's list. It holds until the project is edited. */
export class ClassLists {
  readonly #project: Project;
  /** The names that a script removes or looks for, which must stay classes of their own. */
  readonly #lookedUp: ReadonlySet<string>;

  constructor(project: Project) {
    const words = [...project.files.values()].flatMap(({ text, scan }) =>
      scan.classLookups.map(({ start, end }) => text.slice(start, end)),
    );
    this.#project = project;
    this.#lookedUp = new Set(words.map((word) => withoutLoader(word.replace(/^\\+/, ""))));
  }

  /** A list has one loader, the tag's weakest. Stronger loads are overrides, and stay what they are. */
  in(file: SourceFile): ClassList[] {
    return [...loadsByTag(file, this.#project.stages)].flatMap(([tag, loads]) => {
      const movable = loads.filter((it) => this.#isMovable(it));
      const loader = (["~", "+", "="] as const).find((it) => movable.some(({ word }) => loaderOf(word) === it));
      return loader ? { file, tag, loader, words: movable.filter(({ word }) => loaderOf(word) === loader) } : [];
    });
  }

  /** Other selectors name a marker such as `~group`, and the `active` of a library's `.btn.active`. */
  #isMovable({ load: { symbol, rules }, word, conditional }: TagLoad): boolean {
    const isUnnamed = "declaration" in symbol && symbol.declaration.kind === "unnamed";
    const isNamedElsewhere = !rules.length || this.#project.stages.table.isMentioned(symbol.name);
    return !conditional && !isUnnamed && !isNamedElsewhere && !this.#lookedUp.has(withoutLoader(word));
  }
}

/** The same loads, in any order that gives them the same steps. */
export function isSameList(one: ClassList, other: ClassList): boolean {
  const holds = (a: ClassList, b: ClassList): boolean =>
    a.words.every(({ load }) => b.words.some((it) => it.load === load));
  return holds(one, other) && holds(other, one);
}

/** In a body the last name wins, so a load moves behind those that it beats. Otherwise the author's order is kept. */
export function inBodyOrder(words: readonly TagLoad[]): TagLoad[] {
  const waiting = words.filter(({ load }, at) => words.findIndex((it) => it.load === load) === at);
  const ordered: TagLoad[] = [];
  while (waiting.length) {
    const next = waiting.findIndex(({ load }) => !waiting.some((it) => beats(load, it.load)));
    ordered.push(...waiting.splice(next, 1));
  }
  return ordered;
}

function beats(one: Load, other: Load): boolean {
  const namesOf = ({ rules }: Load): string[] => rules.flatMap(({ properties }) => properties.map(({ name }) => name));
  return compareLoads(one, other) > 0 && namesOf(one).some((a) => namesOf(other).some((b) => overlaps(a, b)));
}

/** A span with the whitespace before it. */
export function withGap(text: string, { start, end }: Span): Span {
  let from = start;
  while (/\s/.test(text.charAt(from - 1))) from--;
  return { start: from, end };
}
