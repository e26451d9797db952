import { type Problem, placeIn } from "../diagnostics/problem.ts";
import type { SettingJudge, Use } from "./settings.ts";
import type { Unit } from "./sources.ts";
import { isScale } from "./values.ts";
import type { Setting } from "./written.ts";

/**
 * Judges each variable by what it is used for. Any element may inherit from any other, so a use meets every
 * definition of its name in the project, except where the using unit sets the name itself and the defining unit
 * reads it itself: each then has a private variable that happens to share the name.
 */
export function followVariables(units: readonly Unit[], direct: readonly Use[], judge: SettingJudge): Problem[] {
  const definitions = definitionsIn(units);
  const own = new Map(units.map((unit) => [unit, { sets: definitionsIn([unit]), reads: namesReadBy(unit) }]));
  const problems: Problem[] = [];
  const done = new Map<Setting | string, Set<string>>();
  const isFirst = (what: Setting | string, how: string): boolean => {
    const ways = done.get(what) ?? new Set();
    return !ways.has(how) && Boolean(done.set(what, ways.add(how)));
  };
  // `first` is the use that a chain of variables ends in.
  const pending = direct.map((use) => ({ use, first: use, byAuthor: use.unit.origin === "author" }));
  for (const { use, first, byAuthor } of pending) {
    const { name, context, isOptional } = use.read;
    const all = definitions.get(name) ?? [];
    if (!all.length && !isOptional && use.unit.origin === "author" && isScale(context.slot)) {
      problems.push(judge.unsetVariable(use, context.slot));
    }
    // A definition is judged once for each way in which it is used.
    const way = `${context.slot} ${context.inMath ?? false} ${byAuthor}`;
    const its = own.get(use.unit)?.sets.get(name);
    const others = isFirst(name, `${way} ${Boolean(its)}`) ? all : [];
    const met = [...(its ?? []), ...others.filter(({ unit }) => !its || !own.get(unit)?.reads.has(name))];
    for (const { unit, setting } of met.filter((it) => isFirst(it.setting, way))) {
      const found = judge.judge(unit, setting, context);
      const isJudged = unit.origin === "author" || (byAuthor && unit.origin === "stylesheet");
      if (isJudged)
        problems.push(...found.problems().map((problem) => ({ ...problem, notes: notesOn(first, setting) })));
      for (const next of found.uses) pending.push({ use: next, first, byAuthor: isJudged });
    }
  }
  return problems;
}

function definitionsIn(units: readonly Unit[]): Map<string, { unit: Unit; setting: Setting }[]> {
  const definitions: ReturnType<typeof definitionsIn> = new Map();
  for (const unit of units) {
    for (const setting of unit.settings.filter(({ property }) => property.startsWith("--"))) {
      const known = definitions.get(setting.property) ?? [];
      definitions.set(setting.property, known);
      known.push({ unit, setting });
    }
  }
  return definitions;
}

function namesReadBy({ settings }: Unit): Set<string> {
  return new Set(settings.flatMap(({ value }) => value.match(/--[\w\u0080-\uFFFF-]+/g) ?? []));
}

function notesOn({ unit, setting, read }: Use, definition: Setting): NonNullable<Problem["notes"]> {
  const message = `\`${definition.property}\` ends up in \`${setting.property}\` here`;
  return unit.origin === "exempt" ? [] : [{ message, at: placeIn(unit.path, setting.locate(read)) }];
}
