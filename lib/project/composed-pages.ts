import { badPagePath } from "../diagnostics/catalogue/compose.ts";
import { compareText } from "../diagnostics/diagnostic.ts";
import type { Problem } from "../diagnostics/problem.ts";
import type { ComposedPage } from "../link/linked.ts";
import type { Linker } from "../link/linker.ts";
import type { SourceFile } from "../symbols/types.ts";

/** A page that has no source of its own name, with the file that makes it. */
export interface MadePage extends ComposedPage {
  file: SourceFile;
}

/** Whether a source has an output of its own name. One that only declares, or only makes pages, has none. */
export function writesItself(file: SourceFile, linker: Linker): boolean {
  return !file.scan.declaresOnly && linker.file(file).composed?.writesItself !== false;
}

/** The pages that entries and `page` loops make, by path. Where two files want one path, the later is a problem. */
export function collectPages(
  files: ReadonlyMap<string, SourceFile>,
  linker: Linker,
  isSource: (path: string) => boolean,
): { pages: Map<string, MadePage>; problems: Problem[] } {
  const pages = new Map<string, MadePage>();
  const problems: Problem[] = [];
  // Some disks ignore case, and a site must build on all.
  const taken = new Map<string, MadePage>();
  const makers = [...files.values()].filter((file) => linker.file(file).composed?.pages.length);
  for (const file of makers.sort((a, b) => compareText(a.path, b.path))) {
    for (const page of linker.file(file).composed?.pages ?? []) {
      const { path, at } = page;
      const [rival, source] = [taken.get(path.toLowerCase()), files.get(path)];
      if (rival) {
        const twin = rival.path === path ? "is written twice" : `differs only in case from \`${rival.path}\``;
        const notes = rival.file === file ? [] : [{ message: "the other comes from here", at: rival.at }];
        problems.push({ ...badPagePath(at, path, twin), notes });
      } else if (source ? writesItself(source, linker) : isSource(path)) {
        problems.push(badPagePath(at, path, "would replace the source of that name"));
      } else {
        const made = { ...page, file };
        pages.set(path, made);
        taken.set(path.toLowerCase(), made);
      }
    }
  }
  return { pages, problems };
}
