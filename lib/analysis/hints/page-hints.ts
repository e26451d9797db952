import type { Problem } from "../../diagnostics/problem.ts";
import type { Project } from "../../project/project.ts";
import { PAGES_KEPT, type SharedStyles, TreeStyles } from "../cascade/tree-styles.ts";
import { isForeign } from "../index/occurrence.ts";
import { Pages } from "../page/pages.ts";
import { BeatenClasses } from "./beaten-classes.ts";
import { Contrast } from "./contrast.ts";

/** What only the tree of a page shows, in the sources that `isWanted` picks. */
export function pageHints(project: Project, isWanted: (path: string) => boolean = () => true): Problem[] {
  const pages = new Pages(project);
  const shared: SharedStyles = new Map();
  const finders = [new BeatenClasses(), new Contrast()];
  for (const [position, path] of pages.paths().filter(isWanted).entries()) {
    if (position % PAGES_KEPT === 0) shared.clear();
    const styles = new TreeStyles(pages.tree(path), shared);
    for (const finder of finders) finder.visit(styles);
  }
  // A built-in component's markup is not the author's to change.
  return finders
    .flatMap((it) => it.problems())
    .filter(({ at }) => isWanted(at.path) && project.textOf(at.path) !== undefined && !isForeign(at.path));
}
