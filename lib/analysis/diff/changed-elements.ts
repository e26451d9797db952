import { sourceOf } from "../explain/outcomes.ts";
import { isRendered, type PageElement } from "../page/element.ts";
import type { Tree } from "../page/pages.ts";
import { PageComparer } from "./page-comparer.ts";
import type { Version, Versions } from "./page-pairs.ts";

/** A longhand of an element that may compute to another value. */
export interface ChangedProperty {
  /** `&` for the element, `&::before`, or where its children are unknown a relative such as `& > li`. */
  target: string;
  property: string;
  /** The load, selector or `style` whose declaration makes the difference. Null if the change comes from an ancestor. */
  source: string | null;
  /** That declaration no longer applies. */
  lost: boolean;
}

export interface ComparedElement {
  /** Undefined for a new element. */
  before: PageElement | undefined;
  after: PageElement;
  /** Empty if it looks the same in every state. */
  properties: ChangedProperty[];
}

/** Compares the elements of two versions of a source, by the cascade alone. */
export class ElementComparer {
  readonly #pages: PageComparer;

  constructor(versions: Versions) {
    this.#pages = new PageComparer(versions);
  }

  /** Every element of the later version that is shown. */
  compare(earlier: Version, later: Version): ComparedElement[] {
    const page = this.#pages.compare(earlier, later);
    const { tree } = page.after;
    const hasScript = tree.elements.some(({ name }) => name === "script");
    return page.pairs.flatMap(([before, after]): ComparedElement[] => {
      if (!after || !isRendered(after)) return [];
      if (!before) return [{ before, after, properties: [] }];
      const properties = page
        .changesOf(after)
        .filter(({ target }) => /^&(?:::|$)/.test(target) || hasUnknownChildren(after, tree, hasScript))
        .map(({ target, property, cause }) => ({
          target,
          property,
          source: cause ? sourceOf(cause.contender, cause.isGone ? before : after) : null,
          lost: cause?.isGone ?? false,
        }));
      return [{ before, after, properties }];
    });
  }
}

/** A nested rule shows on the elements that it matches. Where those are unknown, the one with the load stands for them. */
function hasUnknownChildren({ children, text }: PageElement, { isComplete }: Tree, hasScript: boolean): boolean {
  return !isComplete || (hasScript && !children.length && !text.trim());
}
