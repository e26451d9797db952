import { type Problem, placeIn } from "../diagnostics/problem.ts";
import type { SettingJudge } from "./settings.ts";
import type { Unit } from "./sources.ts";
import { isScale, type Read } from "./values.ts";
import type { Setting } from "./written.ts";

/** A variable that is read for a value which a scale has a say in. */
export interface Use {
  unit: Unit;
  setting: Setting;
  read: Read;
}

/**
 * Judges each variable by what it is used for. Any element may inherit from any other, so a use meets every
 * definition of its name in the project, unless the two each keep a variable of that name to themselves.
 */
export function followVariables(units: readonly Unit[], direct: readonly Use[], judge: SettingJudge): Problem[] {
  const definitions = new Map<string, { unit: Unit; setting: Setting }[]>();
  const isOwn = new Map<Unit, { sets: Set<string>; reads: Set<string> }>();
  for (const unit of units) {
    const variables = unit.settings.filter(({ property }) => property.startsWith("--"));
    const reads = unit.settings.flatMap(({ value }) => value.match(/--[\w\u0080-\uFFFF-]+/g) ?? []);
    isOwn.set(unit, { sets: new Set(variables.map(({ property }) => property)), reads: new Set(reads) });
    for (const setting of variables) {
      const known = definitions.get(setting.property) ?? [];
      definitions.set(setting.property, known);
      known.push({ unit, setting });
    }
  }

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
    const way = `${context.slot} ${context.inMath ?? false} ${byAuthor}`;
    const setsItself = isOwn.get(use.unit)?.sets.has(name) ?? false;
    const others = isFirst(name, `${way} ${setsItself}`) ? all : [];
    const met = [
      ...use.unit.settings.filter(({ property }) => property === name).map((setting) => ({ unit: use.unit, setting })),
      ...others.filter(({ unit }) => !setsItself || !isOwn.get(unit)?.reads.has(name)),
    ];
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

function notesOn({ unit, setting, read }: Use, definition: Setting): NonNullable<Problem["notes"]> {
  const message = `\`${definition.property}\` ends up in \`${setting.property}\` here`;
  return unit.origin === "exempt" ? [] : [{ message, at: placeIn(unit.path, setting.locate(read)) }];
}
