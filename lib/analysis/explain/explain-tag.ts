import { compareText } from "../../diagnostics/diagnostic.ts";
import type { Project } from "../../project/project.ts";
import type { Tag } from "../../scan/types.ts";
import type { Property } from "../../style/nodes.ts";
import type { Styles } from "../../symbols/styles.ts";
import type { SourceFile, StyleSymbol } from "../../symbols/types.ts";
import { type Contender, CRITERIA, contendersFor } from "../cascade/contenders.ts";
import { implies } from "../cascade/implication.ts";
import { type Direction, isResetByAll, physicalLonghands } from "../cascade/longhands.ts";
import { attributeOf } from "../cascade/tag-facts.ts";
import { loadsByTag } from "../cascade/tag-loads.ts";
import { type Position, type PositionOf, positionsIn } from "../index/positions.ts";

/** A declaration, and how it came to the tag. */
export interface Declared {
  /** As written: it may be a shorthand, or a logical property. */
  property: string;
  value: string;
  important: boolean;
  /** The load as it is written; else `style`, or the selector in global CSS. */
  source: string;
  /** The symbols that it was applied through, from the loaded one down. */
  via: string[];
  /** Where it is written. Null for a utility, which has no source. */
  at: Position | null;
  /** The tests that must all pass. */
  when: string[];
}

export interface Winner extends Declared {
  /** Whether it wins for the tag as it is written: without hover or focus, and with no at-rule in force. */
  asWritten: boolean;
  /** What it beats whenever both hold, strongest first. */
  overrides: (Declared & { by: (typeof CRITERIA)[number] })[];
}

export interface Outcome {
  /** `&` for the tag, `&::before`, or a relative such as `& > li`. */
  target: string;
  /** A physical longhand, or a custom property. */
  property: string;
  /** Each declaration that can win, weakest first. The last one whose tests pass is the one that does. */
  winners: Winner[];
}

export interface TagExplanation extends Position {
  tag: string;
  loads: string[];
  direction: Direction;
  properties: Outcome[];
}

/** Explains each tag that stands on a line, or the one at a column of it. */
export function explainTags(project: Project, path: string, line: number, column?: number): TagExplanation[] {
  const file = project.files.get(path);
  if (!file) return [];
  const lines = project.lines()(path);
  const start = lines.start(line) + (column ?? 1) - 1;
  const end = Math.min(column === undefined ? Number.POSITIVE_INFINITY : start + 1, lines.start(line + 1));
  const tags = project.tagsOf(path);
  const loads = loadsByTag(file, project.stages);
  const positionOf = positionsIn(project);
  const here = tags.filter((tag) => tag.start < end && start < tag.end);
  const loading = here.filter((tag) => loads.has(tag.start));
  const roots = tags.filter(({ name }) => /^(?:html|body)$/i.test(name)).reverse();

  return (loading.length ? loading : here).map((tag) => {
    const own = loads.get(tag.start) ?? [];
    const contenders = contendersFor(project, file, tag, own).sort(compareContenders);
    const direction = directionOf(contenders, [tag, ...roots], file);
    return {
      ...positionOf({ path, start: tag.start }),
      tag: tag.name,
      loads: own.map((it) => file.text.slice(it.start, it.end)),
      direction,
      properties: outcomesOf(contenders, direction, (it) => declared(it, project.stages.styles, positionOf)),
    };
  });
}

function decidingCriterion(a: Contender, b: Contender): number {
  return a.rank.findIndex((value, criterion) => value !== b.rank[criterion]);
}

function compareContenders(a: Contender, b: Contender): number {
  const criterion = decidingCriterion(a, b);
  return (a.rank[criterion] ?? 0) - (b.rank[criterion] ?? 0);
}

function directionOf(contenders: readonly Contender[], tags: readonly Tag[], { text }: SourceFile): Direction {
  const styled = contenders.findLast(
    (it) => it.holdsAsWritten && it.target === "&" && it.property.name === "direction",
  );
  const given = [styled?.property.value, ...tags.map((tag) => attributeOf(tag, text, "dir")?.text)];
  return given.map((it) => it?.toLowerCase()).find((it) => it === "ltr" || it === "rtl") ?? "ltr";
}

function outcomesOf(
  contenders: readonly Contender[],
  direction: Direction,
  describe: (it: Contender) => Declared,
): Outcome[] {
  const targets = [...new Set(contenders.map(({ target }) => target))];
  const isOwn = (target: string): number => Number(/^&(?:::|$)/.test(target));
  return targets
    .sort((a, b) => isOwn(b) - isOwn(a) || compareText(a, b))
    .flatMap((target) => {
      const own = contenders
        .filter((it) => it.target === target)
        .map((it) => [it, physicalLonghands(it.property.name, direction)] as const);
      const properties = [...new Set(own.flatMap(([, longhands]) => longhands))].sort(compareText);
      return properties.map((property) => {
        const setting = own.filter(
          ([, longhands]) => longhands.includes(property) || (longhands[0] === "all" && isResetByAll(property)),
        );
        return {
          target,
          property,
          winners: winnersOf(
            setting.map(([it]) => it),
            describe,
          ),
        };
      });
    });
}

/** A declaration can win unless a stronger one holds whenever it does. */
function winnersOf(sorted: readonly Contender[], describe: (it: Contender) => Declared): Winner[] {
  const impliesTestsOf = (one: Contender, other: Contender): boolean =>
    other.tests.every((test) => one.tests.some((given) => implies(given, test)));
  const canWin = sorted.filter(
    (it, position) => !sorted.slice(position + 1).some((stronger) => impliesTestsOf(it, stronger)),
  );
  // `&, &[size=m] { … }` gives one declaration twice. List it once, unless another ranks between the two.
  const live = canWin.filter((it, position) => {
    const before = canWin[position - 1];
    return !(before?.property === it.property && impliesTestsOf(it, before));
  });
  const atRest = live.findLast(({ holdsAsWritten }) => holdsAsWritten);
  return live.map((winner) => {
    const weaker = sorted.slice(0, sorted.indexOf(winner)).filter(({ property }) => property !== winner.property);
    const beaten = weaker
      .filter((it) => impliesTestsOf(winner, it) || (!canWin.includes(it) && impliesTestsOf(it, winner)))
      .reverse();
    const overrides = beaten.map((it) => ({ ...describe(it), by: CRITERIA[decidingCriterion(winner, it)] ?? "order" }));
    return { ...describe(winner), asWritten: winner === atRest, overrides };
  });
}

function declared({ property, load, source, tests }: Contender, styles: Styles, positionOf: PositionOf): Declared {
  const { name, value, important } = property;
  const via = load ? appliedThrough(load.symbol, property, styles, []) : [];
  return {
    property: name,
    value,
    important,
    source,
    via: via.map((it) => it.name),
    at: property.path ? positionOf(property) : null,
    when: tests,
  };
}

/** The chain of applied symbols that a declaration came through. Applying shares the object, so identity traces it. */
function appliedThrough(symbol: StyleSymbol, property: Property, styles: Styles, chain: StyleSymbol[]): StyleSymbol[] {
  const holds = (it: StyleSymbol): boolean =>
    styles.of(it).rules.some(({ properties }) => properties.includes(property));
  const next = styles
    .of(symbol)
    .dependencies.find((it) => it.how === "apply" && !chain.includes(it.symbol) && holds(it.symbol));
  return next ? appliedThrough(next.symbol, property, styles, [...chain, next.symbol]) : chain;
}
