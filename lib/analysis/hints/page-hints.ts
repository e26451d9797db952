import type { Problem } from "../../diagnostics/problem.ts";
import type { Project } from "../../project/project.ts";
import { PAGES_KEPT, type SharedStyles, TreeStyles } from "../cascade/tree-styles.ts";
import { isForeign } from "../index/occurrence.ts";
import { Pages } from "../page/pages.ts";
import { BeatenClasses } from "./beaten-classes.ts";
import { Contrast } from "./contrast.ts";

/** What only the tree of a page shows, for those of `paths` that have one. */
export function pageHints(project: Project, paths: readonly string[]): Problem[] {
  const pages = new Pages(project);
  const wanted = new Set(paths);
  const shared: SharedStyles = new Map();
  const finders = [new BeatenClasses(), new Contrast()];
  for (const [position, path] of pages
    .paths()
    .filter((it) => wanted.has(it))
    .entries()) {
    if (position % PAGES_KEPT === 0) shared.clear();
    const styles = new TreeStyles(pages.tree(path), shared);
    for (const finder of finders) finder.visit(styles);
  }
  // A built-in component's markup is not the author's to change.
  return finders.flatMap((it) => it.problems()).filter(({ at }) => project.files.has(at.path) && !isForeign(at.path));
}
