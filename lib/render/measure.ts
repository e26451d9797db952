import type { PageComparer, PagePair } from "../analysis/diff/page-comparer.ts";
import { pairElements } from "../analysis/diff/page-pairs.ts";
import { createElement, isRendered, type PageElement, setClasses } from "../analysis/page/element.ts";
import type { Tree } from "../analysis/page/pages.ts";
import type { Tab } from "./chrome/tab.ts";
import { BETWEEN_TARGETS, BETWEEN_VALUES, type Box, type LiveNode } from "./protocol.ts";
import { type View, Views } from "./views.ts";

export type Both<Item> = [before: Item, after: Item];

export interface ValueChange {
  target: string;
  property: string;
  before: string;
  after: string;
}

/** An element of the open page that differs. Its `positions` are in each version's list, where it has one. */
export interface Measured {
  element: PageElement;
  positions: Both<number | undefined>;
  kind: "changed" | "moved" | "added" | "removed";
  changes: (ValueChange & { views: View[] })[];
  /** Where it differs. */
  views: Set<View>;
}

export interface Measurement {
  /** The elements that the browser has, with the sources' stylesheets. */
  live: PagePair;
  /** What each element of the later source became. */
  liveOf: Map<PageElement, PageElement>;
  views: Views;
  elements: Measured[];
  /** Each element's box in a view, at rest. */
  boxesIn(view: View): Both<Box[]>;
}

export const forBoth = <Item, Result>(
  [one, other]: Both<Item>,
  act: (item: Item, side: 0 | 1) => Promise<Result>,
): Promise<Both<Result>> => Promise.all([act(one, 0), act(other, 1)]);

/** Reads both versions of an open page in every view, and compares them element by element. */
export async function measure(tabs: Both<Tab>, written: PagePair, comparer: PageComparer): Promise<Measurement> {
  const surveys = await forBoth(tabs, (tab) => tab.ask("survey"));
  const views = new Views(surveys.map(({ facts }) => facts));
  const [then, now] = await forBoth(tabs, (tab) => readViews(tab, views));
  const [earlier, later] = [
    liveTree(surveys[0].nodes, written.before.tree),
    liveTree(surveys[1].nodes, written.after.tree),
  ];
  const live = comparer.compareTrees(earlier.tree, later.tree);
  const positions = new Map([earlier, later].flatMap(({ tree }) => tree.elements.map((it, at) => [it, at] as const)));
  const known = new Map<string, ValueChange[]>();

  const elements = live.pairs.flatMap(([before, after]): Measured[] => {
    const element = (after ?? before) as PageElement;
    const [from, to] = [before && positions.get(before), after && positions.get(after)];
    if (!isRendered(element)) return [];
    const measured: Measured = {
      element,
      positions: [from, to],
      kind: after ? "added" : "removed",
      changes: [],
      views: new Set(),
    };
    if (from === undefined || to === undefined) return [{ ...measured, views: new Set(views.all) }];
    const changes = new Map<string, Measured["changes"][number]>();
    const movedIn = new Set<View>();
    for (const [at, view] of views.all.entries()) {
      const [one = 0, other = 0] = [then.numbers[at]?.[from], now.numbers[at]?.[to]];
      const key = `${one} ${other}`;
      if (!known.has(key))
        known.set(key, valueChanges(then.styles[one] ?? "", now.styles[other] ?? "", views.properties));
      for (const change of known.get(key) ?? []) {
        const name = JSON.stringify(change);
        changes.get(name)?.views.push(view) ?? changes.set(name, { ...change, views: [view] });
        measured.views.add(view);
      }
      if (!view.state.length && `${then.boxes[at]?.[from]}` !== `${now.boxes[at]?.[to]}`) movedIn.add(view);
    }
    if (changes.size) return [{ ...measured, kind: "changed", changes: [...changes.values()] }];
    // The page itself grows with whatever is in it.
    return movedIn.size && !/^(?:html|body)$/.test(element.name)
      ? [{ ...measured, kind: "moved", views: movedIn }]
      : [];
  });
  const boxesIn = (view: View): Both<Box[]> => [
    then.boxes[views.all.indexOf(view)] ?? [],
    now.boxes[views.all.indexOf(view)] ?? [],
  ];
  return { live, liveOf: later.liveOf, views, elements, boxesIn };
}

/** `numbers` and `boxes` have one list for each view. */
async function readViews(tab: Tab, views: Views): Promise<{ styles: string[]; numbers: number[][]; boxes: Box[][] }> {
  const all = { styles: [] as string[], numbers: [] as number[][], boxes: [] as Box[][] };
  await tab.ask("watch", views.properties, views.pseudos);
  for (const { width } of views.ranges) {
    for (const isDark of views.schemes) {
      await tab.resize(width, isDark);
      const { styles, numbers, boxes } = await tab.ask("read", isDark, views.states);
      all.styles = all.styles.concat(styles);
      all.numbers.push(...numbers);
      all.boxes.push(...numbers.map(() => boxes));
    }
  }
  return all;
}

/** The browser's elements, each with the place and the loads of the tag that it came from. */
function liveTree(nodes: readonly LiveNode[], written: Tree): { tree: Tree; liveOf: Map<PageElement, PageElement> } {
  const elements: PageElement[] = [];
  for (const { name, parent, attributes, text } of nodes) {
    const element = Object.assign(createElement(name, elements[parent] ?? null), {
      text,
      attributes: new Map(attributes),
    });
    setClasses(element, element.attributes.get("class")?.split(/\s+/) ?? []);
    elements.push(element);
  }
  const liveOf = new Map<PageElement, PageElement>();
  for (const [tag, element] of pairElements(
    written.elements.filter((it) => !it.inTemplate),
    elements,
  )) {
    if (tag && element)
      liveOf.set(
        tag,
        Object.assign(element, { at: tag.at, styleAt: tag.styleAt, loads: tag.loads, passedBy: tag.passedBy }),
      );
  }
  return { tree: { ...written, elements }, liveOf };
}

function valueChanges(before: string, after: string, properties: readonly string[]): ValueChange[] {
  if (before === after) return [];
  const [then, now] = [byTarget(before, properties), byTarget(after, properties)];
  const changesOf = (pseudo: string): ValueChange[] => {
    const [from, to] = [then.get(pseudo), now.get(pseudo)];
    // Of a `::before` that comes or goes, its content says all.
    const names = from && to ? properties : /^::(?:before|after)$/.test(pseudo) ? ["content"] : [];
    const isColour = (name: string): boolean => [from, to].every((it) => it?.get(name) === it?.get("color"));
    return (
      names
        .map((property) => ({
          target: `&${pseudo}`,
          property,
          before: from?.get(property) ?? "none",
          after: to?.get(property) ?? "none",
        }))
        // A border or an outline in `currentcolor` only follows the text.
        .filter(
          ({ property, before, after }) =>
            before !== after && (property === "color" || !isColour(property) || property === "background-color"),
        )
    );
  };
  const own = changesOf("");
  const isInherited = (change: ValueChange): boolean =>
    own.some((it) => it.property === change.property && it.before === change.before && it.after === change.after);
  const pseudos = [...new Set([...then.keys(), ...now.keys()])].filter(Boolean);
  return [...own, ...pseudos.flatMap(changesOf).filter((it) => !isInherited(it))];
}

function byTarget(style: string, properties: readonly string[]): Map<string, Map<string, string>> {
  const rows = style.split(BETWEEN_TARGETS).map((row) => row.split(BETWEEN_VALUES));
  return new Map(
    rows.map(([target = "", ...values]) => [target, new Map(properties.map((it, at) => [it, values[at] ?? ""]))]),
  );
}
