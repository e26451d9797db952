import { atRuleName, type Definition, propertiesOf } from "../../style/nodes.ts";
import { ancestorsOf, type PageElement } from "../page/element.ts";
import type { Tree } from "../page/pages.ts";
import { layerOrder, type Sheet } from "../page/sheet.ts";
import { contendersOf } from "./contenders.ts";
import { type Definitions, ElementStyle } from "./element-style.ts";
import { RuleIndex } from "./rule-index.ts";

/** Shared by the trees of one project: for each list of stylesheets, a style above the root that holds all others. */
export type SharedStyles = Map<string, ElementStyle>;

/** Runs the cascade for the elements of one tree, on demand. */
export class TreeStyles {
  readonly tree: Tree;
  readonly #index: RuleIndex;
  readonly #layers: string[];
  readonly #definitions: Definitions;
  readonly #roots: Map<string, ElementStyle>;
  readonly #styles = new Map<PageElement, ElementStyle>();

  constructor(tree: Tree, shared: SharedStyles = new Map()) {
    this.tree = tree;
    this.#index = new RuleIndex(tree);
    this.#layers = layerOrder(tree.sheets);
    const defining = tree.sheets.filter(({ definitions }) => definitions.length);
    const key = JSON.stringify([this.#layers, defining.map(({ id }) => id)]);
    const top = shared.get(key) ?? new ElementStyle([], undefined, definitionsIn(defining));
    shared.set(key, top);
    this.#definitions = top.definitions;
    this.#roots = top.children;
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
    const key = [...matches.map((it) => `${it.rule.id} ${it.match} ${it.isOwn} ${it.openTests}`), inline].join("\n");
    const siblings = parent?.children ?? this.#roots;
    const style =
      siblings.get(key) ?? new ElementStyle(contendersOf(matches, inline, this.#layers), parent, this.#definitions);
    siblings.set(key, style);
    this.#styles.set(element, style);
    return style;
  }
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
