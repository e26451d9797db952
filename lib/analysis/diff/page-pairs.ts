import { posix } from "node:path";
import { compareText } from "../../diagnostics/diagnostic.ts";
import type { Project } from "../../project/project.ts";
import { encodePath } from "../../style/urls.ts";
import { compiledText } from "../page/compiled-text.ts";
import type { PageElement } from "../page/element.ts";
import type { MappedText } from "../page/mapped-text.ts";
import { Pages } from "../page/pages.ts";
import { align, type Pair } from "./align.ts";
import { Fingerprints } from "./fingerprints.ts";

/** A source's output in one version of a project. */
export interface Version {
  path: string;
  source: MappedText;
}

/** Two versions of a project, side by side. */
export class Versions {
  readonly before: Pages;
  readonly after: Pages;

  constructor(earlier: Project, later: Project) {
    this.after = new Pages(later);
    // The same for both, or an edit to a script would seem to change styles.
    this.before = new Pages(earlier, this.after.states);
  }

  /** Each of these paths with its earlier self. A file that was only moved is paired by its text. */
  paired(before: readonly string[], after: readonly string[]): Pair<string>[] {
    const [had, has] = [new Set(before), new Set(after)];
    const gone = new Set(before.filter((path) => !has.has(path)));
    const goneByText = new Map([...gone].map((path) => [withLf(this.before.project.textOf(path) ?? ""), path]));
    const pairs = after.toSorted(compareText).map((path): Pair<string> => {
      if (had.has(path)) return [path, path];
      const from = goneByText.get(withLf(this.after.project.textOf(path) ?? ""));
      return [from !== undefined && gone.delete(from) ? from : undefined, path];
    });
    return [...pairs, ...[...gone].sort(compareText).map((path): Pair<string> => [path, undefined])];
  }

  /**
   * The sources with markup that may look different: those whose output changed, and those that a changed rule could
   * match. Nothing is parsed to find them.
   */
  *differing(): Generator<Pair<Version>> {
    const [then, now] = [new Fingerprints(this.before), new Fingerprints(this.after)];
    const sheetNames = this.#changedSheetNames();
    for (const [from, to] of this.paired(this.before.paths(), this.after.paths())) {
      const [before, after] = [versionOf(this.before, from), versionOf(this.after, to)];
      const isSame =
        before &&
        after &&
        from === to &&
        withLf(before.source.text) === withLf(after.source.text) &&
        !sheetNames.some((name) => after.source.text.includes(name)) &&
        then.of(before) === now.of(after);
      if (!isSame) yield [before, after];
    }
  }

  /** The file names of the `.css` sources that changed, and of those that may import one. */
  #changedSheetNames(): string[] {
    const projects = [this.before.project, this.after.project];
    const paths = new Set(projects.flatMap((it) => it.sourcePaths()).filter((path) => /\.css$/i.test(path)));
    const texts = new Map([...paths].map((path) => [path, projects.map((it) => withLf(compiledText(it, path).text))]));
    const spellings = (path: string): string[] => [posix.basename(path), encodePath(posix.basename(path))];
    const names = new Set([...texts].flatMap(([path, [before, after]]) => (before === after ? [] : spellings(path))));
    for (const name of names) {
      for (const [path, both] of texts)
        if (both.some((it) => it.includes(name))) for (const it of spellings(path)) names.add(it);
    }
    return [...names];
  }
}

export function versionOf({ project }: Pages, path: string | undefined): Version | undefined {
  return path === undefined ? undefined : { path, source: compiledText(project, path) };
}

/** Line ends may differ between a commit and its checkout. */
export const withLf = (text: string): string => text.replaceAll("\r\n", "\n");

/** Pairs each element with what it became, by as much as stayed the same: all of it, its text, its attributes, its name. */
export function pairElements(before: readonly PageElement[], after: readonly PageElement[]): Pair<PageElement>[] {
  const textOf = ({ name, text }: PageElement): string => `${name} ${text.trim().replace(/\s+/g, " ")}`;
  const attributesOf = ({ name, attributes }: PageElement): string => `${name} ${[...attributes]}`;
  const contentOf = (it: PageElement): string => [it, ...it.children.slice(0, 3)].map(textOf).join();
  return align(before, after, [
    (it) => contentOf(it) + attributesOf(it),
    contentOf,
    textOf,
    attributesOf,
    (it) => it.name,
  ]);
}
