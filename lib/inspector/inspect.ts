import { type Contender, decidedBy } from "../analysis/cascade/contenders.ts";
import type { ElementStyle } from "../analysis/cascade/element-style.ts";
import { takesParentValue } from "../analysis/cascade/inheritance.ts";
import { isResetByAll } from "../analysis/cascade/longhands.ts";
import { TreeStyles } from "../analysis/cascade/tree-styles.ts";
import { isPrivate, variablesIn } from "../analysis/cascade/variables.ts";
import { Outcomes } from "../analysis/explain/outcomes.ts";
import { labelOf } from "../analysis/index/occurrence.ts";
import { positionsIn } from "../analysis/index/positions.ts";
import { ancestorsOf, type PageElement } from "../analysis/page/element.ts";
import { Pages } from "../analysis/page/pages.ts";
import type { Place } from "../diagnostics/problem.ts";
import { componentFile } from "../project/components.ts";
import type { Project } from "../project/project.ts";
import { liveTree } from "./live-tree.ts";
import type { Candidate, Inspection, Snapshot, SourceLine } from "./protocol.ts";
import { TagFinder } from "./tag-finder.ts";

const MOST_ALTERNATIVES = 5;

/** A built-in component's source is not the project's to edit. */
const ownLine = (at: SourceLine | null): SourceLine | null => (at && !componentFile(at.path) ? at : null);

/** All that may style the picked element of an open page. `page` is that page's source, if it is an HTML file. */
export function inspect(project: Project, { nodes, picked }: Snapshot, page: string | undefined): Inspection {
  const pages = new Pages(project);
  const tree = liveTree(pages, nodes, page !== undefined && pages.paths().includes(page) ? page : undefined);
  const element = tree.elements[picked] as PageElement;
  const ancestors = ancestorsOf(element);
  const finder = new TagFinder(pages);
  for (const it of ancestors.toReversed()) finder.trace(it);
  const alternatives = finder.trace(element);

  const positionOf = positionsIn(project);
  const lineOf = (at: Place | undefined): SourceLine | null => ownLine(at?.path ? positionOf(at) : null);
  const styles = new TreeStyles(tree);
  const outcomes = new Outcomes(project);
  const own = styles.of(element);
  const read = new Set(own.contenders.flatMap(({ property }) => variablesIn(property.value)));
  // Of the variables that ancestors set, only those that the element reads, and no token.
  const isShown = (longhand: string, style: ElementStyle): boolean => {
    if (isPrivate(longhand)) return false;
    if (style === own) return true;
    return (
      style.inherits(longhand) && (!longhand.startsWith("--") || (read.has(longhand) && !longhand.startsWith("---")))
    );
  };
  return {
    levels: [element, ...ancestors].map((it) => ({
      tag: it.name,
      at: lineOf(it.at),
      candidates: candidatesOf(it, styles.of(it), it === element, outcomes, isShown),
    })),
    alternatives: alternatives.slice(0, MOST_ALTERNATIVES).flatMap(({ at }) => lineOf(at) ?? []),
    loads: element.loads.map(({ word, load: { symbol } }) => ({
      word: "declaration" in symbol && symbol.declaration.kind === "unnamed" ? labelOf(symbol) : word,
      at: symbol.kind === "utility" ? null : lineOf(symbol.at),
    })),
    classes: element.classes.filter((name) => !element.loads.some(({ load }) => load.className === name)),
    unseen: tree.unseen,
  };
}

function candidatesOf(
  element: PageElement,
  style: ElementStyle,
  isPicked: boolean,
  outcomes: Outcomes,
  isShown: (longhand: string, style: ElementStyle) => boolean,
): Candidate[] {
  const possible = style.contenders.filter(({ match }) => match !== "never");
  // A reset styles every `::before`, though most have no box.
  const isMeant = (target: string): boolean =>
    possible.some((it) => it.target === target && (it.isOwn || it.property.name === "content"));
  const longhandsOf = (it: Contender): string[] =>
    (it.property.name === "all" ? style.longhands(it.target).filter(isResetByAll) : style.longhandsOf(it)).filter(
      (longhand) => isShown(longhand, style),
    );
  const listed = possible
    .filter(({ target }) => target === "&" || (isPicked && target.startsWith("&::") && isMeant(target)))
    .map((contender) => ({ contender, longhands: longhandsOf(contender) }))
    .filter(({ longhands }) => longhands.length);

  return listed.map(({ contender, longhands }, position) => {
    const { rule, target, property } = contender;
    const declared = outcomes.declared(contender, element, style);
    const weaker = listed.slice(0, position).flatMap((it, at) => {
      const contends = it.contender.target === target && it.longhands.some((name) => longhands.includes(name));
      return contends ? [[at, decidedBy(contender, it.contender)]] : [];
    });
    return {
      property: declared.property,
      value: declared.shown,
      important: declared.important,
      longhands,
      passes: longhands.filter((it) => takesParentValue(it, property.value)),
      source: rule?.origin === "browser" ? null : declared.source,
      on: declared.on?.tag ?? null,
      via: declared.via.at(-1) ?? null,
      at: ownLine(declared.at),
      pseudo: target.slice(1),
      selector: declared.selector,
      atRules: rule?.tests ?? [],
      when: declared.when,
      beats: Object.fromEntries(weaker),
    };
  });
}
