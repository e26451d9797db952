import { compareRules, type Load } from "../../link/loads.ts";
import type { Project } from "../../project/project.ts";
import type { Rule } from "../../style/nodes.ts";
import { markupsOf } from "../../symbols/source-file.ts";
import type { SourceFile } from "../../symbols/types.ts";
import { overlaps } from "../cascade/longhands.ts";
import { specificityOf, subjectOf } from "../cascade/subject.ts";
import { loadsByTag } from "../cascade/tag-loads.ts";
import { readableCss } from "../index/readable-css.ts";
import { Refusal } from "./refusal.ts";

/** Whether two selectors may style one element. */
type MayOverlap = (one: string, other: string) => boolean;

const MOST_NAMED = 5;

const onOneTag: MayOverlap = (one, other) => {
  const [a, b] = [subjectOf(one), subjectOf(other)];
  return a.isSelf === b.isSelf && a.pseudo === b.pseudo;
};
export const onAnyTags: MayOverlap = (one, other) => subjectOf(one).pseudo === subjectOf(other).pseudo;
export const throughRelatives: MayOverlap = (one, other) =>
  onAnyTags(one, other) && !(subjectOf(one).isSelf && subjectOf(other).isSelf);

/**
 * Compares a project with its renamed copy, tag by tag. A rename can reorder rules, so this throws a `Refusal` if a
 * tag would look different, and returns a caution for each reordering whose effect only the running page can show.
 */
export function compareStyles(before: Project, after: Project, renameIn = (css: string) => css): string[] {
  const renamed = new Map<Load, Load>();
  const scripted = new Set<Load>();
  const cssOf = ({ rules, style }: Load): string => readableCss([...rules, ...style.topLevel], "&");
  const verdicts = new Map<Load, Map<Load, string | undefined>>();
  const contested = (a: Load, b: Load): string | undefined => {
    const known = verdicts.get(a) ?? new Map<Load, string | undefined>();
    if (!known.has(b)) verdicts.set(a, known.set(b, reversedProperty(a, b, renamed, onOneTag)));
    return known.get(b);
  };

  for (const [path, file] of before.files) {
    const copy = after.files.get(path) ?? file;
    const lists = [...loadsByTag(copy, after.stages).values()];
    for (const [position, list] of [...loadsByTag(file, before.stages).values()].entries()) {
      for (const [rank, { load, start, end }] of list.entries()) {
        const next = lists[position]?.length === list.length ? lists[position]?.[rank]?.load : undefined;
        if (!next || (!renamed.has(load) && renameIn(cssOf(load)) !== cssOf(next))) {
          throw new Refusal("This would no longer give the same CSS.", { path, start, end });
        }
        renamed.set(load, next);
        for (const other of list.slice(0, rank)) {
          const property = contested(load, other.load);
          if (!property) continue;
          const pair = `\`${file.text.slice(other.start, other.end)}\` and \`${file.text.slice(start, end)}\``;
          const reason = `${pair} would swap ranks here, which changes \`${property}\`. Load the one that should win with \`+\`, and try again.`;
          throw new Refusal(reason, { path, start, end });
        }
      }
    }
    const escaped = escapedLoadsOf(copy, after);
    for (const [position, load] of escapedLoadsOf(file, before).entries()) {
      scripted.add(load);
      renamed.set(load, escaped[position] ?? load);
    }
  }
  return cautions(renamed, scripted);
}

export function escapedLoadsOf(file: SourceFile, { stages }: Project): Load[] {
  const only = { classTexts: [], wrapperLoads: [], insertions: [], styleBlocks: [] };
  return markupsOf(file).flatMap((markup) =>
    markup.escapedLoads.length + markup.writtenLoads.length
      ? stages.linker.link(file, { ...markup, ...only }).loads
      : [],
  );
}

function cautions(renamed: ReadonlyMap<Load, Load>, scripted: ReadonlySet<Load>): string[] {
  const nameOf = ({ prefixes, symbol }: Load): string =>
    "declaration" in symbol && symbol.declaration.kind === "unnamed"
      ? `the wrappers in ${symbol.at.path}`
      : `\`${[...prefixes, symbol.name].join(":")}\``;
  const moved = [...renamed].filter(([load, next]) => load.className !== next.className).map(([load]) => load);
  return moved.flatMap((load) => {
    const overlapTestFor = (other: Load): MayOverlap =>
      scripted.has(load) || scripted.has(other) ? onAnyTags : throughRelatives;
    const rivals = [
      ...new Set(
        [...renamed.keys()].filter((it) => reversedProperty(load, it, renamed, overlapTestFor(it))).map(nameOf),
      ),
    ];
    const named =
      rivals.slice(0, MOST_NAMED).join(", ") +
      (rivals.length > MOST_NAMED ? ` and ${rivals.length - MOST_NAMED} more` : "");
    return rivals.length
      ? [
          `${nameOf(load)} swaps ranks with ${named}. That shows only where a script or a nested selector brings them to one element.`,
        ]
      : [];
  });
}

/** A property for which only rule order decides between two loads, if the rename reverses that order. */
function reversedProperty(
  a: Load,
  b: Load,
  renamed: ReadonlyMap<Load, Load>,
  mayOverlap: MayOverlap,
): string | undefined {
  const [nextA = a, nextB = b] = [renamed.get(a), renamed.get(b)];
  if (a.step !== b.step) return undefined;
  for (const [rankA, ruleA] of a.rules.entries()) {
    for (const [rankB, ruleB] of b.rules.entries()) {
      const order = compareRules(nextA, nextA.rules[rankA] ?? ruleA, nextB, nextB.rules[rankB] ?? ruleB);
      const isReversed = Math.sign(order) !== Math.sign(compareRules(a, ruleA, b, ruleB));
      const property = isReversed ? tiedProperty(ruleA, ruleB, mayOverlap) : undefined;
      if (property) return property;
    }
  }
  return undefined;
}

export function tiedProperty(a: Rule, b: Rule, mayOverlap: MayOverlap): string | undefined {
  const clash = a.properties.find(({ name, value, important }) =>
    b.properties.some(
      (it) => it.important === important && (it.name !== name || it.value !== value) && overlaps(name, it.name),
    ),
  );
  const ties = (one: string): boolean =>
    b.selectors.some((it) => mayOverlap(one, it) && specificityOf(one) === specificityOf(it));
  return clash && a.isDefault === b.isDefault && a.selectors.some(ties) ? clash.name : undefined;
}
