import type { Fault } from "./fault.ts";
import { accepts, hasGrammar, LONGEST_MATCHED, parseValue } from "./grammar.ts";
import { typos, typosInNames, wrongKeyword } from "./keywords.ts";
import { mathWithoutCalc, rewrite, wrongShape } from "./misshapen.ts";
import { missingComma, repair } from "./repairs.ts";
import { errorsInColours, errorsInMath, errorsInText, errorsInUnits } from "./sure-errors.ts";

/** A longer value is generated, not typed. */
const LONGEST = 2000;
/** An escape, which old hacks use, a template tag, or Internet Explorer's `progid:` and `expression()`. */
const FOREIGN = /[\\{}]|<[?%]|progid:|expression\(/i;

/** The same few declarations recur all over a project. An editor runs for days, so the cache is emptied when full. */
const known = new Map<string, Fault[]>();
const MOST_KNOWN = 50_000;

/** What is wrong with a declaration's value. Nothing is, if the value may only be newer than the grammar. */
export function faultsInValue(name: string, value: string): Fault[] {
  if (value.length > LONGEST || FOREIGN.test(value)) return [];
  if (known.size > MOST_KNOWN) known.clear();
  const key = `${name}:${value}`;
  const faults = known.get(key) ?? judge(name, value);
  known.set(key, faults);
  return faults;
}

function judge(name: string, value: string): Fault[] {
  // A colour token is the only custom property whose type is known.
  const property = name.startsWith("---color-") ? "color" : name.toLowerCase();
  const tree = parseValue(value);
  const inMath = tree ? errorsInMath(tree, value) : [];
  if (inMath.length || !hasGrammar(property) || property.startsWith("-")) return inMath;
  if (tree && accepts(property, value)) return [...errorsInUnits(tree, value), ...typosInNames(property, tree)];

  const inText = errorsInText(value);
  const isToken = name.startsWith("--");
  const rewritten = inText.length ? undefined : rewrite(property, value);
  if (rewritten) return [rewritten];
  if (inText.length || !tree) return inText;
  // The first kind of fault that is found explains the rest. A token may hold a part of a colour, as in `0 128 255`.
  const kinds = [
    () => [...errorsInColours(tree), ...errorsInUnits(tree, value)],
    () => (isToken ? undefined : mathWithoutCalc(tree, value)),
    () => (isToken ? undefined : repair(property, tree, value)),
    () => typos(property, tree, value),
    () => missingComma(property, tree, value),
    () => (isToken ? undefined : wrongKeyword(property, value)),
    () => typosInNames(property, tree),
    () => (isToken || value.length > LONGEST_MATCHED ? undefined : wrongShape(property, tree, value)),
  ];
  for (const find of kinds) {
    const faults = [find() ?? []].flat();
    if (faults.length) return faults;
  }
  return [];
}
