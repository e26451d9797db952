import { atRuleName, type Definition, propertiesOf } from "../../style/nodes.ts";
import { ancestorsOf, type PageElement } from "../page/element.ts";
import type { Tree } from "../page/pages.ts";
import { layerOrder, type Sheet } from "../page/sheet.ts";
import { Contenders } from "./contenders.ts";
import { type Definitions, ElementStyle } from "./element-style.ts";
import { type Matched, RuleIndex } from "./rule-index.ts";

/** What the pages with the same layers and definitions share. */
interface Shared {
  contenders: Contenders;
  definitions: Definitions;
  /** The styles of their root elements, which hold all others. */
  roots: Map<string, ElementStyle>;
}

/** For the trees of one project. */
export type SharedStyles = Map<string, Shared>;

/** How many pages should share their styles. Keeping more costs a large site more in memory than it saves. */
export const PAGES_KEPT = 10;

/** Runs the cascade for the elements of one tree, on demand. */
export class TreeStyles {
  readonly tree: Tree;
  readonly #index: RuleIndex;
  readonly #shared: Shared;
  readonly #styles = new Map<PageElement, ElementStyle>();

  constructor(tree: Tree, shared: SharedStyles = new Map()) {
    this.tree = tree;
    this.#index = new RuleIndex(tree);
    const layers = layerOrder(tree.sheets);
    const defining = tree.sheets.filter(({ definitions }) => definitions.length);
    const key = JSON.stringify([layers, defining.map(({ id }) => id)]);
    this.#shared = shared.get(key) ?? {
      contenders: new Contenders(layers),
      definitions: definitionsIn(defining),
      roots: new Map(),
    };
    shared.set(key, this.#shared);
  }

  get definitions(): Definitions {
    return this.#shared.definitions;
  }

  of(element: PageElement): ElementStyle {
    const parentIsKnown = !element.parent || this.#styles.has(element.parent);
    // From the top down, as markup may nest deeper than calls can.
    if (!parentIsKnown) for (const it of ancestorsOf(element).reverse()) this.#resolve(it);
    return this.#resolve(element);
  }

  #resolve(element: PageElement): ElementStyle {
    const known = this.#styles.get(element);
    if (known) return known;
    const parent = element.parent ? this.#styles.get(element.parent) : undefined;
    const matches = this.#index.matchesOf(element);
    const inline = element.attributes.get("style") ?? "";
    const key = `${matches.map(keyOf).join("\n")}\n\n${inline}`;
    const { contenders, definitions, roots } = this.#shared;
    const siblings = parent?.children ?? roots;
    const style = siblings.get(key) ?? new ElementStyle(contenders.of(matches, inline), parent, definitions);
    siblings.set(key, style);
    this.#styles.set(element, style);
    return style;
  }
}

function keyOf({ rule, match, isOwn, openTests }: Matched): string {
  return isOwn && match === "always" && !openTests.length ? rule.id : `${rule.id} ${match} ${isOwn} ${openTests}`;
}

function definitionsIn(sheets: readonly Sheet[]): Definitions {
  const named = new Map<string, Definition[]>();
  for (const definition of sheets.flatMap((it) => it.definitions)) {
    const name = nameOf(definition);
    if (name) named.set(name, [...(named.get(name) ?? []), definition]);
  }
  return named;
}

/** `spin` for `@keyframes spin`, and for `@font-face` its family. */
export function nameOf(definition: Definition): string | undefined {
  const { node } = definition;
  if (node.kind !== "block") return undefined;
  const isFont = atRuleName(node.head) === "font-face";
  const name = isFont
    ? propertiesOf(definition).find((it) => it.name === "font-family")?.value
    : /\s(.+)/.exec(node.head)?.[1];
  return name?.replace(/["']/g, "");
}
