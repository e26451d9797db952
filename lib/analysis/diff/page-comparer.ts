import { PAGES_KEPT, type SharedStyles, TreeStyles } from "../cascade/tree-styles.ts";
import type { PageElement } from "../page/element.ts";
import type { Tree } from "../page/pages.ts";
import type { Pair } from "./align.ts";
import { pairElements, type Version, type Versions } from "./page-pairs.ts";
import type { Signatures } from "./signatures.ts";
import { type StyleChange, StyleChanges } from "./style-changes.ts";

/** Two versions of a page, element by element. */
export class PagePair {
  readonly before: TreeStyles;
  readonly after: TreeStyles;
  readonly pairs: Pair<PageElement>[];
  /** What each element of the later version was. */
  readonly earlier = new Map<PageElement, PageElement>();
  readonly signatures: Signatures;
  readonly #changes: StyleChanges;

  constructor(before: TreeStyles, after: TreeStyles, pairs: Pair<PageElement>[], changes: StyleChanges) {
    this.before = before;
    this.after = after;
    this.pairs = pairs;
    this.signatures = changes.signatures;
    this.#changes = changes;
    for (const [then, now] of pairs) if (then && now) this.earlier.set(now, then);
  }

  /** The longhands that may compute differently, by the cascade alone. Empty for a new element. */
  changesOf(element: PageElement): StyleChange[] {
    const earlier = this.earlier.get(element);
    return earlier ? this.#changes.between(this.before.of(earlier), this.after.of(element)) : [];
  }

  /** The names of the `@keyframes`, `@font-face` rules and the like that differ. */
  redefined(): string[] {
    return this.#changes.suspects.redefinedNames(this.before.definitions, this.after.definitions);
  }
}

/** Pairs the versions of one page after another. What it works out for one serves the next few. */
export class PageComparer {
  readonly #versions: Versions;
  #changes = new StyleChanges();
  #shared: [SharedStyles, SharedStyles] = [new Map(), new Map()];
  #compared = 0;

  constructor(versions: Versions) {
    this.#versions = versions;
  }

  compare(earlier: Version, later: Version): PagePair {
    const before = this.#versions.before.tree(earlier.path, earlier.source);
    const after = this.#versions.after.tree(later.path, later.source);
    const isSameMarkup = earlier.source.text === later.source.text && before.elements.length === after.elements.length;
    const pairs = isSameMarkup
      ? after.elements.map((it, at): Pair<PageElement> => [before.elements[at], it])
      : undefined;
    return this.compareTrees(before, after, pairs);
  }

  compareTrees(before: Tree, after: Tree, pairs = pairElements(before.elements, after.elements)): PagePair {
    if (++this.#compared % PAGES_KEPT === 0) {
      this.#changes = new StyleChanges();
      this.#shared = [new Map(), new Map()];
    }
    const [then, now] = this.#shared;
    return new PagePair(new TreeStyles(before, then), new TreeStyles(after, now), pairs, this.#changes);
  }
}
