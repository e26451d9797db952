import { compareText } from "../../diagnostics/diagnostic.ts";
import type { Project } from "../../project/project.ts";
import type { Contender } from "../cascade/contenders.ts";
import type { ElementStyle } from "../cascade/element-style.ts";
import { takesParentValue } from "../cascade/inheritance.ts";
import { type Direction, physicalLonghands } from "../cascade/longhands.ts";
import type { TreeStyles } from "../cascade/tree-styles.ts";
import { isPrivate, variablesIn } from "../cascade/variables.ts";
import { ancestorsOf, type PageElement } from "../page/element.ts";
import { Outcomes, type TagAt, type Winner } from "./outcomes.ts";

export interface Outcome {
  /** `&` for the tag, `&::before`, or a relative such as `& > li`. */
  target: string;
  /** A physical longhand, or a custom property. */
  property: string;
  /** Each declaration that can win, weakest first. The last one whose tests pass is the one that does. */
  winners: Winner[];
}

export interface ElementExplanation {
  tag: string;
  loads: string[];
  direction: Direction;
  properties: Outcome[];
  /** What ancestors set, where the tag may inherit it. For each property the nearest ancestor comes first. */
  inherited: (Outcome & { from: TagAt })[];
  /** The source of the page that the tag was found in. Null if it is not known to be in one. */
  page: string | null;
  /** What else may style the tag, in words. */
  unseen: string[];
}

const isAuthored = ({ rule }: Contender): boolean => rule?.origin !== "browser";
const isToken = (name: string): boolean => name.startsWith("---");

/** Why an element looks as it does. `only` narrows that to one property, which may be a shorthand. */
export function explainElement(
  project: Project,
  styles: TreeStyles,
  element: PageElement,
  only?: string,
): ElementExplanation {
  const { tree } = styles;
  const outcomes = new Outcomes(project);
  const style = styles.of(element);
  const asked = only === undefined ? undefined : physicalLonghands(only, style.direction);
  const isOwn = (target: string): number => Number(/^&(?:::|$)/.test(target));
  const properties = style
    .targets()
    .sort((a, b) => isOwn(b) - isOwn(a) || compareText(a, b))
    .flatMap((target) =>
      (asked ?? style.longhands(target)).toSorted(compareText).flatMap((property): Outcome[] => {
        // Global CSS defines the tokens on `:root`, which would flood the explanation of `<html>`.
        const isShown = (it: Contender): boolean =>
          isAuthored(it) && (!isToken(property) || it.rule?.origin !== "alchira" || it.isOwn || !!asked);
        const winners = outcomes.winners(style.setting(property, target).filter(isShown), element, style);
        return winners.length ? [{ target, property, winners }] : [];
      }),
    );

  // Above a part of a page stand elements that nobody wrote. What those would pass down is a guess.
  const ancestors = ancestorsOf(element).filter(({ at }) => at || tree.isPage);
  const passed =
    asked ??
    passedDown(
      style,
      ancestors.map((it) => styles.of(it)),
    );
  const inherited = passed.toSorted(compareText).flatMap((property) =>
    inheritedFrom(property, [element, ...ancestors], styles).map(([from, contenders]) => ({
      target: "&",
      property,
      winners: outcomes.winners(contenders, from, styles.of(from)),
      from: outcomes.tagAt(from),
    })),
  );
  const computed = ["class", "style"].filter((name) => element.computed.includes(name));
  return {
    tag: outcomes.tagAt(element).tag,
    loads: element.loads.map(({ word }) => word),
    direction: style.direction,
    properties,
    inherited,
    page: tree.isPage ? tree.path : null,
    unseen: [...tree.unseen, ...computed.map((name) => `what this tag's computed ${name} adds`)],
  };
}

/** The properties that ancestors set. Of the custom ones, only those that the element reads, and no token. */
function passedDown(style: ElementStyle, ancestors: readonly ElementStyle[]): string[] {
  const read = style.contenders.flatMap(({ property }) => variablesIn(property.value));
  const set = new Set(ancestors.flatMap((it) => it.longhands()));
  return [...set].filter(
    (name) => !name.startsWith("--") || (read.includes(name) && !isToken(name) && !isPrivate(name)),
  );
}

/** Goes up from an element for as long as it may inherit a property, and lists those that set it on the way. */
function inheritedFrom(
  property: string,
  chain: readonly PageElement[],
  styles: TreeStyles,
): [PageElement, Contender[]][] {
  const found: [PageElement, Contender[]][] = [];
  for (const [depth, element] of chain.entries()) {
    const style = styles.of(element);
    const all = style.setting(property).filter(({ match }) => match !== "never");
    const floor = all.findLastIndex(({ openTests }) => !openTests.length);
    const reachable = all.slice(Math.max(floor, 0));
    const goesOn =
      reachable.some((it) => takesParentValue(property, it.property.value)) || (floor < 0 && style.inherits(property));
    // The browser's own rule is worth naming only where it keeps an ancestor's value out.
    const isBlocking = (it: Contender): boolean =>
      reachable.includes(it) &&
      !goesOn &&
      chain.slice(depth + 1).some((above) => styles.of(above).setting(property).some(isAuthored));
    const listed = all.filter((it) => (isAuthored(it) ? depth > 0 : style.inherits(property) && isBlocking(it)));
    if (listed.length) found.push([element, listed]);
    if (!goesOn) break;
  }
  return found;
}
