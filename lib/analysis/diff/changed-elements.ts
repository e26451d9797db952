import { PAGES_KEPT, type SharedStyles, TreeStyles } from "../cascade/tree-styles.ts";
import { sourceOf } from "../explain/outcomes.ts";
import { isRendered, type PageElement } from "../page/element.ts";
import type { Tree } from "../page/pages.ts";
import type { Pair } from "./align.ts";
import { pairElements, type Version, type Versions } from "./page-pairs.ts";
import { StyleChanges } from "./style-changes.ts";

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
  readonly #versions: Versions;
  #changes = new StyleChanges();
  #shared: [SharedStyles, SharedStyles] = [new Map(), new Map()];
  #compared = 0;

  constructor(versions: Versions) {
    this.#versions = versions;
  }

  /** Every element of the later version that is shown. */
  compare(earlier: Version, later: Version): ComparedElement[] {
    if (++this.#compared % PAGES_KEPT === 0) {
      this.#changes = new StyleChanges();
      this.#shared = [new Map(), new Map()];
    }
    const then = new TreeStyles(this.#versions.before.tree(earlier.path, earlier.source), this.#shared[0]);
    const now = new TreeStyles(this.#versions.after.tree(later.path, later.source), this.#shared[1]);
    const hasScript = now.tree.elements.some(({ name }) => name === "script");
    const pairs =
      earlier.source.text === later.source.text && then.tree.elements.length === now.tree.elements.length
        ? now.tree.elements.map((it, at): Pair<PageElement> => [then.tree.elements[at], it])
        : pairElements(then.tree.elements, now.tree.elements);
    return pairs.flatMap(([before, after]): ComparedElement[] => {
      if (!after || !isRendered(after)) return [];
      if (!before) return [{ before, after, properties: [] }];
      const properties = this.#changes
        .between(then.of(before), now.of(after))
        .filter(({ target }) => /^&(?:::|$)/.test(target) || hasUnknownChildren(after, now.tree, hasScript))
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
