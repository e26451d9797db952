import type { Project } from "../../project/project.ts";
import { escapeIdentifier } from "../../style/css-text.ts";
import { propertiesOf } from "../../style/nodes.ts";
import { Trace } from "../../symbols/trace.ts";
import type { StyleSymbol } from "../../symbols/types.ts";
import { type Contender, possibleWinners } from "../cascade/contenders.ts";
import { overlaps } from "../cascade/longhands.ts";
import type { TreeStyles } from "../cascade/tree-styles.ts";
import { isPrivate, variablesIn } from "../cascade/variables.ts";
import { type Declared, Outcomes, sourceOf } from "../explain/outcomes.ts";
import { type Position, type PositionOf, positionsIn } from "../index/positions.ts";
import { conditionOf } from "../index/readable-css.ts";
import { ancestorsOf, type PageElement } from "../page/element.ts";
import type { PagePair } from "./page-comparer.ts";
import type { Versions } from "./page-pairs.ts";

/** Something that the author changed. */
export interface SourceEdit {
  /** A symbol, token, hashrule or selector; else `class` or `style`. */
  name: string;
  /** `padding: 1rem → 2rem`, `~p-4 → ~p-8`. */
  change: string;
  /** Where it is, or was if it is gone. Null for what is built in. */
  at: Position | null;
}

/** An element in one version. */
interface Side {
  element: PageElement;
  styles: TreeStyles;
  outcomes: Outcomes;
  /** Its declarations for the longhand in question, weakest first. */
  setting: readonly Contender[];
}

const MOST_WORDS = 6;

/** Traces a changed value back to its edits: through variables, font sizes and ancestors, to a declaration that differs. */
export class EditFinder {
  readonly #versions: Versions;
  readonly #outcomes: [Outcomes, Outcomes];
  readonly #positionOf: PositionOf;
  readonly #known = new WeakMap<PageElement, Map<string, SourceEdit[]>>();

  constructor(versions: Versions) {
    this.#versions = versions;
    this.#outcomes = [new Outcomes(versions.before.project), new Outcomes(versions.after.project)];
    this.#positionOf = positionsIn(versions.after.project);
  }

  /** The edits behind a property that a browser computes differently. `element` is of the later version. */
  behind(page: PagePair, element: PageElement, property: string, target: string): SourceEdit[] {
    const name = property === "@keyframes" ? "animation-name" : property;
    const changes = page.changesOf(element).filter((it) => it.target === target || it.target === "&");
    // What no rule changes follows from what one does, as a heading's margin follows from its font size.
    const attempts = [
      changes.filter((it) => overlaps(it.property, name)),
      changes.filter((it) => it.property === "font-size"),
      changes,
    ];
    for (const attempt of attempts) {
      const edits = attempt.flatMap((it) => this.#trace(page, element, it.property, it.target));
      if (edits.length) return distinct(edits);
    }
    return this.#markupEdit(page, element) ?? [];
  }

  #trace(page: PagePair, element: PageElement | null, longhand: string, target = "&"): SourceEdit[] {
    if (!element) return [];
    const known = this.#known.get(element) ?? new Map<string, SourceEdit[]>();
    const key = `${target} ${longhand}`;
    if (!known.has(key)) {
      // Set first, so that variables which read each other come to an end.
      this.#known.set(element, known.set(key, []));
      known.set(key, distinct(this.#search(page, element, longhand, target)));
    }
    return known.get(key) ?? [];
  }

  #search(page: PagePair, element: PageElement, longhand: string, target: string): SourceEdit[] {
    const earlier = page.earlier.get(element);
    if (!earlier) return [{ name: `<${element.name}>`, change: "added", at: this.#at(element) }];
    const [before, after] = [page.before.of(earlier), page.after.of(element)];
    if (page.signatures.of(before, longhand, target) === page.signatures.of(after, longhand, target))
      return longhand === "display" ? this.#trace(page, element.parent, longhand) : [];
    const [then, now] = [
      { element: earlier, styles: page.before, outcomes: this.#outcomes[0], setting: before.setting(longhand, target) },
      { element, styles: page.after, outcomes: this.#outcomes[1], setting: after.setting(longhand, target) },
    ];
    const [won, wins] = [possibleWinners(then.setting), possibleWinners(now.setting)];
    const edited = [
      ...wins.filter((it) => !hasTwin(it, now, then)).flatMap((it) => this.#editOf(page, it, now, then, false)),
      ...won.filter((it) => !hasTwin(it, then, now)).flatMap((it) => this.#editOf(page, it, then, now, true)),
    ];
    if (edited.length) return edited;

    const risen = wins.findLastIndex((it, at) => !won[at] || identityOf(it, now) !== identityOf(won[at], then));
    const [winner, loser] = [wins[risen], won[risen] ?? won.at(-1)];
    if (winner && loser) {
      const { source, at } = declared(winner, now);
      return [{ name: source, change: `now beats ${sourceOf(loser, earlier)}`, at }];
    }
    const values = wins.map(({ property }) => property.value).join(" ");
    const read = variablesIn(values).flatMap((name) => this.#trace(page, element, name, target));
    if (read.length) return read;
    const isAlwaysSet = wins.some(({ openTests }) => !openTests.length);
    const above = target === "&" ? element.parent : element;
    const next: [PageElement | null, string][] = [
      [isAlwaysSet ? element : above, isAlwaysSet ? "font-size" : longhand],
      [above, longhand],
      [element, "font-size"],
      [ancestorsOf(element).at(-1) ?? null, "font-size"],
    ];
    const redefined = page.redefined().filter((name) => values.includes(name));
    if (redefined.length) return redefined.map((name) => this.#definitionEdit(page, name));
    for (const [from, name] of next) {
      const edits = this.#trace(page, from, name);
      if (edits.length) return edits;
    }
    return [];
  }

  /** Why a declaration applies on its own side, and not on the other. */
  #editOf(page: PagePair, contender: Contender, own: Side, other: Side, isGone: boolean): SourceEdit[] {
    const { rule, property } = contender;
    const element = (isGone ? other : own).element;
    const ofClass = rule && this.#classEdit(page, element, contender);
    if (ofClass) return ofClass;
    if (rule?.origin === "browser") return this.#markupEdit(page, element) ?? [];

    const source = sourceOf(contender, own.element);
    const rivals = other.setting.filter(
      (it) => it.property.name === property.name && sourceOf(it, other.element) === source && !hasTwin(it, other, own),
    );
    const counterpart =
      rivals.findLast((it) => `${it.tests}` === `${contender.tests}`) ??
      rivals.findLast((it) => it.property.value === property.value);
    const [from, to] = isGone ? [contender, counterpart] : [counterpart, contender];
    const [then, now] = isGone ? [own, other] : [other, own];
    const [dropped, taken] = [from && this.#applyOnlyIn(0, from, then), to && this.#applyOnlyIn(1, to, now)];
    const apply = taken ?? dropped;
    if (apply) {
      const change =
        dropped && taken ? `${dropped.applied} → ${taken.applied}` : `${apply.applied} ${taken ? "added" : "removed"}`;
      return [{ name: apply.name, change: `+ ${change}`, at: apply.at }];
    }
    const { via, at } = to ? declared(to, isGone ? other : own) : declared(contender, own);
    const isToken = property.name.startsWith("---");
    const name = isToken ? property.name : (via.at(-1) ?? (rule?.load?.symbol.name || source));
    const lead = isToken || isPrivate(property.name) ? "" : `${property.name}: `;
    if (from && to && valueText(from) !== valueText(to))
      return [{ name, change: `${lead}${valueText(from)} → ${valueText(to)}`, at }];
    if (from && to && `${from.rule?.tests}` !== `${to.rule?.tests}`) return [this.#conditionEdit(from, to, name, at)];
    const isUnedited = counterpart || (rule && holdsRuleOf(other.styles, contender));
    if (isUnedited)
      return (
        this.#markupEdit(page, element) ?? [{ name: source, change: `${isGone ? "no longer" : "now"} matches`, at }]
      );
    return [{ name, change: `${lead}${valueText(contender)} ${isGone ? "removed" : "added"}`, at }];
  }

  /** Of the applies that bring a declaration in one version, the first that the other version lacks. */
  #applyOnlyIn(
    version: 0 | 1,
    contender: Contender,
    side: Side,
  ): { name: string; applied: string; at: Position | null } | undefined {
    const { before, after } = this.#versions;
    const [own, other] = version ? [after.project, before.project] : [before.project, after.project];
    let symbol = contender.rule?.load?.symbol;
    for (const applied of declared(contender, side).via) {
      if (!symbol) break;
      const { name, at } = symbol;
      const appliedBy = ({ stages }: Project, it: StyleSymbol): StyleSymbol | undefined =>
        stages.styles.of(it).dependencies.find((one) => one.how === "apply" && one.symbol.name === applied)?.symbol;
      const file = other.files.get(at.path);
      const twin = other.stages.table.find(name, file ? { file } : {}, new Trace());
      if (twin && !appliedBy(other, twin)) {
        const start = Math.max(own.textOf(at.path)?.indexOf(applied, at.end) ?? 0, at.start);
        return { name, applied, at: at.path ? positionsIn(own)({ path: at.path, start }) : null };
      }
      symbol = appliedBy(own, symbol);
    }
    return undefined;
  }

  /** The nearest class list that gained or lost a class which the rule needs. */
  #classEdit(page: PagePair, element: PageElement, { rule }: Contender): SourceEdit[] | undefined {
    for (const now of [element, ...ancestorsOf(element)]) {
      const then = page.earlier.get(now);
      if (!then) continue;
      const [had, has] = [wordsOf(then), wordsOf(now)];
      const [gone, added] = [[...had].filter(([word]) => !has.has(word)), [...has].filter(([word]) => !had.has(word))];
      const isNeeded = ([, name]: [string, string]): boolean => {
        const rest = rule?.selector.split(`.${escapeIdentifier(name)}`).slice(1) ?? [];
        return name === rule?.load?.className || rest.some((it) => !/^[\w\\-]/.test(it));
      };
      if (![...gone, ...added].some(isNeeded)) continue;
      const [from = "", to = ""] = [gone, added].map((list) => shortList(list.map(([word]) => word)));
      const change = from && to ? `${from} → ${to}` : from ? `${from} removed` : `${to} added`;
      // A component's root has the loads of its insertions after its own.
      const edited = added.length ? now : then;
      const rank = edited.loads.findLastIndex(({ word }) => word === (added[0] ?? gone[0])?.[0]);
      const passer = rank < 0 ? undefined : edited.passedBy?.[rank - edited.loads.length + edited.passedBy.length];
      const positionOf = added.length ? this.#positionOf : positionsIn(this.#versions.before.project);
      return [{ name: "class", change, at: passer ? positionOf(passer) : this.#at(now) }];
    }
    return undefined;
  }

  /** The nearest tag whose other attributes differ. */
  #markupEdit(page: PagePair, element: PageElement): SourceEdit[] | undefined {
    for (const now of [element, ...ancestorsOf(element)]) {
      const then = page.earlier.get(now);
      if (!then) return [{ name: `<${now.name}>`, change: "added", at: this.#at(now) }];
      const names = [...new Set([...then.attributes.keys(), ...now.attributes.keys()])];
      const edits = names.flatMap((name) => {
        const [from, to] = [then, now].map((it) => it.attributes.get(name));
        const change =
          from === undefined ? `"${to}" added` : to === undefined ? `"${from}" removed` : `"${from}" → "${to}"`;
        return from === to || name === "class" ? [] : [{ name, change, at: this.#at(now) }];
      });
      if (edits.length) return edits;
    }
    return undefined;
  }

  #conditionEdit(from: Contender, to: Contender, name: string, at: Position | null): SourceEdit {
    const [before, after] = [this.#versions.before, this.#versions.after].map((it) => it.project.setup.hashrules);
    const [had = [], has = []] = [from, to].map((it) => it.rule?.tests);
    const added = has.filter((it) => !had.includes(it)).map((it) => it.replace(/^@\S+ /, ""));
    for (const hashrule of after?.offered() ?? []) {
      const [was, is] = [before, after].map((it) => it && conditionOf(it, hashrule.name));
      if (was && was !== is && added.some((it) => is?.includes(it)))
        return {
          name: `#{${hashrule.name}}`,
          change: `${was} → ${is}`,
          at: hashrule.at?.path ? this.#positionOf(hashrule.at) : null,
        };
    }
    return { name, change: [had, has].map((tests) => tests.join(" ") || "always").join(" → "), at };
  }

  #definitionEdit(page: PagePair, name: string): SourceEdit {
    const definition = page.after.definitions.get(name)?.at(-1);
    const [first] = definition ? propertiesOf(definition) : [];
    const at = first?.path ? this.#positionOf(first) : null;
    return { name: definition?.node.head ?? name, change: definition ? "changed" : "removed", at };
  }

  #at(element: PageElement): Position | null {
    const at = [element, ...ancestorsOf(element)].find((it) => it.at?.path)?.at;
    return at ? this.#positionOf(at) : null;
  }
}

const valueText = ({ property }: Contender): string => property.value + (property.important ? " !important" : "");

function identityOf(contender: Contender, { element }: Side): string {
  const { property, openTests, match } = contender;
  return [sourceOf(contender, element), property.name, valueText(contender), match, openTests].join("\n");
}

/** Whether the other version of an element has this declaration too. */
function hasTwin(contender: Contender, own: Side, other: Side): boolean {
  return other.setting.some((it) => identityOf(it, other) === identityOf(contender, own));
}

function declared(contender: Contender, { outcomes, element, styles }: Side): Declared {
  return outcomes.declared(contender, element, styles.of(element));
}

/** Whether a version's stylesheets have the same declaration under the same selector, whatever that matches. */
function holdsRuleOf({ tree }: TreeStyles, { rule, property }: Contender): boolean {
  return tree.sheets
    .flatMap((sheet) => sheet.rulesFor(rule?.needs ? [rule.needs] : []))
    .filter((it) => it.selector === rule?.selector && `${it.tests}` === `${rule.tests}`)
    .some(({ properties }) => properties.some(({ name, value }) => name === property.name && value === property.value));
}

/** A class list as it is written, each word with the class that it becomes. */
function wordsOf({ loads, classes }: PageElement): Map<string, string> {
  const loaded = loads.map(({ word, load }): [string, string] => [word, load.className]);
  const plain = classes.filter((name) => !loaded.some(([, it]) => it === name));
  return new Map([...loaded, ...plain.map((name): [string, string] => [name, name])]);
}

function shortList(words: readonly string[]): string {
  return words.slice(0, MOST_WORDS).join(" ") + (words.length > MOST_WORDS ? " …" : "");
}

export function distinct(edits: readonly SourceEdit[]): SourceEdit[] {
  return [...new Map(edits.map((it) => [JSON.stringify(it), it])).values()];
}
