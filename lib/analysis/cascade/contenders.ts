import { withoutSpecificity } from "../../emit/cascade.ts";
import { mentionResolver } from "../../emit/stylesheet.ts";
import { compareRules, type Load } from "../../link/loads.ts";
import type { Project } from "../../project/project.ts";
import type { Tag } from "../../scan/types.ts";
import { atRuleName, type Property, type Rule } from "../../style/nodes.ts";
import { parseStyle } from "../../style/parse.ts";
import { SELF } from "../../style/selectors.ts";
import { compareSymbols } from "../../symbols/order.ts";
import type { SourceFile, Style } from "../../symbols/types.ts";
import { testsOf } from "./implication.ts";
import { specificityOf, subjectOf } from "./subject.ts";
import { attributeOf, matchesAsWritten } from "./tag-facts.ts";
import type { TagLoad } from "./tag-loads.ts";

/** What the cascade compares, in order. The first difference decides. */
export const CRITERIA = ["importance", "style attribute", "layer", "step", "specificity", "scope", "order"] as const;

/** One declaration that may style a tag, through one selector. */
export interface Contender {
  property: Property;
  /** The load that brings it to the tag. Undefined for global CSS and the `style` attribute. */
  load: Load | undefined;
  /** The load as it is written; else `style`, or the selector in global CSS. */
  source: string;
  /** What it styles: `&` for the tag, `&::before`, or a relative such as `& > li`. */
  target: string;
  /** The conditions under which it applies: `@media print`, `&:hover`, `.dark &`, `~$hot is loaded`. */
  tests: string[];
  /** Whether all of `tests` pass for the tag as it is written, without hover, focus or the like. */
  holdsAsWritten: boolean;
  /** One number for each of `CRITERIA`. Higher is stronger. */
  rank: number[];
}

interface CandidateRule {
  rule: Rule;
  load?: Load;
  source?: string;
  /** For a load that may be absent at run time, the test `~$hot is loaded`. */
  tests?: string[];
}

/** Every declaration of a tag's classes, its `style` attribute, and the global rules that it matches. */
export function contendersFor(project: Project, file: SourceFile, tag: Tag, loads: readonly TagLoad[]): Contender[] {
  const { setup, styles } = project.stages;
  const entry = project.entryFor(file.path);
  const { "at-rules": atRules, constants, elements, extends: extensions } = setup.sheets;
  const sheets = [atRules, constants, elements].map((sheet) => styles.of(sheet));
  const closing = [extensions, setup.appended.get(entry) ?? []].flat().map((sheet) => styles.of(sheet));
  const snippets = [...project.bundle(entry).used.styles].filter(
    ({ symbol, topLevel }) => topLevel.length && ![...sheets, ...closing].some((it) => it.symbol === symbol),
  );
  const globalRules = (list: Style[]): CandidateRule[] =>
    list.flatMap(({ topLevel }) => topLevel.flatMap((part) => (part.kind === "rule" ? [{ rule: part }] : [])));

  const own = classRules(loads, file.text);
  const candidates = [
    ...globalRules([...sheets, ...snippets.sort((a, b) => compareSymbols(a.symbol, b.symbol))]),
    ...own.filter(({ rule }) => rule.isDefault),
    ...own.filter(({ rule }) => !rule.isDefault),
    ...globalRules(closing),
  ];
  const isLayered = candidates.some(({ rule }) => layerOf(rule) !== undefined);
  const layers = isLayered ? layerOrder(project.bundle(entry).stylesheet().css) : [];
  let order = 0;
  const contenders = candidates.flatMap((candidate) => {
    const first = order;
    order += candidate.rule.properties.length;
    return contendersOf(candidate, first, layers, (simple) => matchesAsWritten(simple, tag, file.text));
  });
  return [...contenders, ...inlineContenders(file, tag)];
}

function classRules(loads: readonly TagLoad[], text: string): (CandidateRule & { load: Load })[] {
  // If a load is written both with and without a condition, keep the unconditional one.
  const once = new Map(
    loads.toSorted((a, b) => Number(b.conditional) - Number(a.conditional)).map((it) => [it.load, it]),
  );
  return [...once.values()]
    .flatMap(({ load, start, end, conditional }) => {
      const source = text.slice(start, end);
      return load.rules.map((rule) => ({ rule, load, source, tests: conditional ? [`${source} is loaded`] : [] }));
    })
    .sort((a, b) => compareRules(a.load, a.rule, b.load, b.rule));
}

function contendersOf(
  candidate: CandidateRule,
  first: number,
  layers: string[],
  matches: (simple: string) => boolean | undefined,
): Contender[] {
  const { load, source, tests: presence = [] } = candidate;
  const rule = mentionResolver([])(candidate.rule) as Rule;
  const atRules = rule.conditions
    .map(({ text }) => text.replaceAll(SELF, "&"))
    .filter((text) => atRuleName(text) !== "layer");
  const isScoped = atRules.some((text) => atRuleName(text) === "scope");
  const outer = [...presence, ...atRules.filter((text) => text !== "@scope (&)").flatMap(testsOf)];
  const name = layerOf(rule);
  const layer = name === undefined ? layers.length + 1 : layers.includes(name) ? layers.indexOf(name) : layers.length;

  return rule.selectors.flatMap((selector, position) => {
    const { isSelf, pseudo, simple, lead } = subjectOf(selector);
    const isRelative = load !== undefined && !isSelf;
    // A global rule counts only if it selects this tag by element, class, id or attribute. So leave out pseudo-classes
    // such as `:hover`, but not `:is()`, `:where()`, `:root` or `:host`.
    const names = simple.filter((it) => !/^:(?!is\(|where\(|root|host)/.test(it));
    if (!load && (isScoped || names.some((it) => matches(it) === false) || (lead && !names.length))) return [];
    const states = isRelative ? [] : simple.filter((it) => !/^[a-z]/i.test(it) || !matches(it));
    const shown = (text: string): string => text.replaceAll(SELF, "&").replace(":where(:scope)", "&");
    const around = lead && !isRelative ? [shown(`${lead}&`)] : [];
    const tests = [...outer, ...around, ...states.map((it) => shown(/^[a-z]/i.test(it) ? `${it}&` : `&${it}`))];
    const specificity = specificityOf(withoutSpecificity(rule).selectors[position] ?? selector);
    const step = rule.isDefault ? 0 : (load?.step ?? 0);
    // Global CSS defines the tokens on `:root`, which would flood the explanation of `<html>`.
    return [...rule.properties.entries()]
      .filter(([, it]) => load || !it.name.startsWith("---"))
      .map(([offset, property]) => ({
        property,
        load,
        source: source ?? selector,
        target: isRelative ? shown(selector) : `&${pseudo}`,
        tests: [...new Set(tests)],
        holdsAsWritten: !outer.length && !around.length && states.every(matches),
        // Layers rank important declarations in reverse.
        rank: [
          Number(property.important),
          0,
          property.important ? -layer : layer,
          step,
          specificity,
          Number(isScoped),
          first + offset,
        ],
      }));
  });
}

function inlineContenders({ path, text }: SourceFile, tag: Tag): Contender[] {
  const body = attributeOf(tag, text, "style");
  // Alchira does not compile a `style` attribute, so its syntax errors are not reported.
  const nodes = body ? parseStyle({ path, body }, () => {}) : [];
  return nodes
    .filter((node) => node.kind === "property")
    .map((property, order) => ({
      property,
      load: undefined,
      source: "style",
      target: "&",
      tests: [],
      holdsAsWritten: true,
      rank: [Number(property.important), 1, 0, 0, 0, 0, order],
    }));
}

/** The top-level layer that a rule is in: `base` for `@layer base.reset`. */
function layerOf({ conditions }: Rule): string | undefined {
  return conditions.find(({ text }) => atRuleName(text) === "layer")?.text.replace(/^@layer\s*|\..*/gi, "");
}

function layerOrder(css: string): string[] {
  const names = [...css.matchAll(/@layer\s+([^{;]+)/g)].flatMap(([, list = ""]) => list.split(","));
  return [...new Set(names.map((name) => name.trim().replace(/\..*/, "")))];
}
