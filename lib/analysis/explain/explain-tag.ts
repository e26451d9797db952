import type { Project } from "../../project/project.ts";
import type { Tag } from "../../scan/types.ts";
import { TreeStyles } from "../cascade/tree-styles.ts";
import { type Position, positionsIn } from "../index/positions.ts";
import type { PageElement } from "../page/element.ts";
import { Pages, type Tree } from "../page/pages.ts";
import { type ElementExplanation, explainElement } from "./explain-element.ts";

export type TagExplanation = Position & ElementExplanation;

export interface TagQuery {
  column?: number | undefined;
  /** Only this property, which may be a shorthand. */
  property?: string | undefined;
  /** For a tag that several pages insert, the one to look at. By default, the first. */
  page?: string | undefined;
}

/** Explains each tag that stands on a line, or the one at a column of it. */
export function explainTags(project: Project, path: string, line: number, query: TagQuery = {}): TagExplanation[] {
  const { column, property, page } = query;
  const pages = new Pages(project);
  const lines = project.lines()(path);
  const start = lines.start(line) + (column ?? 1) - 1;
  const end = Math.min(column === undefined ? Number.POSITIVE_INFINITY : start + 1, lines.start(line + 1));
  const tags = pages.tagsOf(path).filter((tag) => tag.start < end && start < tag.end);
  const found = tags.flatMap((tag) => find(tag, path, pages, page) ?? []);
  const loading = found.filter(({ element }) => element.loads.length);

  return (loading.length ? loading : found).map(({ tag, element, tree, others }) => {
    const explanation = explainElement(project, new TreeStyles(tree), element, property);
    if (others.length) explanation.unseen.push(othersText(others));
    return { ...positionsIn(project)({ path, start: tag.start }), ...explanation, tag: tag.name };
  });
}

function othersText(others: readonly string[]): string {
  const listed = others.slice(0, 3).join(", ") + (others.length > 3 ? ` and ${others.length - 3} more` : "");
  return `its copies in ${listed}; pick a page with --page`;
}

interface Found {
  tag: Tag;
  element: PageElement;
  tree: Tree;
  /** The other files that insert it. */
  others: string[];
}

/** The element that a tag becomes: in its own file, else where its sketch is inserted, else as it is written. */
function find(tag: Tag, path: string, pages: Pages, page: string | undefined): Found | undefined {
  const within = (tree: Tree, others: string[] = []): Found | undefined => {
    const element = tree.elements.find(({ at, passedBy = [] }) =>
      [at, ...passedBy].some((it) => it?.path === path && it.start === tag.start),
    );
    return element && { tag, element, tree, others };
  };
  const { project } = pages;
  const [first, ...others] = pages
    .holding({ path, start: tag.start })
    .filter((it) => page === undefined || [it, project.pages().get(it)?.file.path].includes(page));
  if (page !== undefined && first === undefined) return undefined;
  return (first !== undefined && within(pages.tree(first), others)) || within(pages.outline(path));
}
