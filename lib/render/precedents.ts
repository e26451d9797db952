import { overlaps } from "../analysis/cascade/longhands.ts";
import type { PagePair } from "../analysis/diff/page-comparer.ts";
import type { StyleChange } from "../analysis/diff/style-changes.ts";
import { sourceOf } from "../analysis/explain/outcomes.ts";
import { isRendered, type PageElement } from "../analysis/page/element.ts";
import type { PropertyChange } from "./types.ts";

/** One longhand of one element that the cascade expects to change. Two with the same key change in the same way. */
interface Case {
  key: string;
  element: PageElement;
  change: StyleChange | undefined;
}

const HAS_FOLLOWERS = /^(?:font-size|display)$/;

/** What the browser has shown for each kind of change. A large site repeats a few kinds on all of its pages. */
export class Precedents {
  readonly #shown = new Map<string, PropertyChange[]>();

  /** The changes of a page's elements, if each has a precedent. */
  infer(page: PagePair): Map<PageElement, PropertyChange[]> | undefined {
    const inferred = new Map<PageElement, PropertyChange[]>();
    for (const { key, element } of casesOf(page)) {
      const shown = this.#shown.get(key);
      if (!shown) return undefined;
      if (shown.length) inferred.set(element, [...new Set([...(inferred.get(element) ?? []), ...shown])]);
    }
    return inferred;
  }

  /** `changesOf` gives what the browser showed for an element, or undefined if a script has removed that. */
  learn(page: PagePair, changesOf: (element: PageElement) => PropertyChange[] | undefined): void {
    for (const { key, element, change } of casesOf(page)) {
      const all = change ? changesOf(element) : [];
      const isOf = (it: PropertyChange, { target, property }: StyleChange): boolean =>
        it.target === target && overlaps(it.property, property);
      if (!all || this.#shown.has(key)) continue;
      // What no rule changes follows from what one does, as a heading's margin follows from its font size.
      const derived = all.filter((it) => !page.changesOf(element).some((other) => isOf(it, other)));
      const takesDerived = derived.length === all.length || HAS_FOLLOWERS.test(change?.property ?? "");
      this.#shown.set(key, [...all.filter((it) => change && isOf(it, change)), ...(takesDerived ? derived : [])]);
    }
  }
}

function* casesOf(page: PagePair): Generator<Case> {
  const { elements, unseen, path } = page.after.tree;
  // What scripts and unread stylesheets do is not known, so each set of them is seen once.
  const scripts = elements.filter(
    ({ name, attributes }) => name === "script" && !attributes.get("type")?.includes("json"),
  );
  const setting = [...scripts.map(({ attributes, text }) => attributes.get("src") ?? text), ...unseen].join("\n");
  if (elements[0]) yield { key: setting, element: elements[0], change: undefined };

  for (const [before, after] of page.pairs) {
    const element = (after ?? before) as PageElement;
    if (!isRendered(element) || element.inTemplate) continue;
    if (!before || !after) {
      yield { key: `${!after} ${element.at?.path} ${element.at?.start}`, element, change: undefined };
      continue;
    }
    for (const change of page.changesOf(after)) {
      const { target, property, cause } = change;
      const styles = [page.before.of(before), page.after.of(after)];
      const values = styles.map((it) => page.signatures.of(it, property, target)).join("\n");
      const isSet = styles.every((it) =>
        it.setting(property, target).some(({ rule, openTests }) => rule?.origin !== "browser" && !openTests.length),
      );
      // The browser's own value depends on the tag, and a container's size on the page.
      const margins = HAS_FOLLOWERS.test(property)
        ? styles[1]?.longhands().filter((it) => it.startsWith("margin"))
        : undefined;
      const context = [isSet && !margins ? "" : after.name, margins?.sort(), values.includes("@container") ? path : ""];
      const source = cause && sourceOf(cause.contender, cause.isGone ? before : after);
      const written = cause?.contender.property;
      yield {
        key: [target, property, values, context, source, written?.path, written?.start].join("\n"),
        element,
        change,
      };
    }
  }
}
