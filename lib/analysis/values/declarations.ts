import type { Fault } from "./fault.ts";
import { accepts, hasGrammar, parseValue } from "./grammar.ts";
import { typos, typosInNames, wrongKeyword } from "./keywords.ts";
import { missingComma, repair } from "./repairs.ts";
import { errorsInColours, errorsInMath, errorsInText, errorsInUnits } from "./sure-errors.ts";

/** A longer value is generated, not typed. */
const LONGEST = 2000;
/** An escape, which old hacks use, a template tag, or Internet Explorer's `progid:` and `expression()`. */
const FOREIGN = /[\\{}]|<[?%]|progid:|expression\(/i;

/** What is wrong with a declaration's value. Nothing is, if the value may only be newer than the grammar. */
export function faultsInValue(name: string, value: string): Fault[] {
  // A colour token is the only custom property whose type is known.
  const property = name.startsWith("---color-") ? "color" : name.toLowerCase();
  if (value.length > LONGEST || FOREIGN.test(value)) return [];
  const tree = parseValue(value);
  const inMath = tree ? errorsInMath(tree, value) : [];
  if (inMath.length || !hasGrammar(property) || property.startsWith("-")) return inMath;
  if (tree && accepts(property, value)) return [...errorsInUnits(tree, value), ...typosInNames(property, tree)];

  const inText = errorsInText(value);
  if (inText.length || !tree) return inText;
  const isToken = name.startsWith("--");
  // The first kind of fault that is found explains the rest. A token may hold a part of a colour, as in `0 128 255`.
  const kinds = [
    () => [...errorsInColours(tree), ...errorsInUnits(tree, value)],
    () => (isToken ? undefined : repair(property, tree, value)),
    () => typos(property, tree, value),
    () => missingComma(property, tree, value),
    () => (isToken ? undefined : wrongKeyword(property, value)),
    () => typosInNames(property, tree),
  ];
  for (const find of kinds) {
    const faults = [find() ?? []].flat();
    if (faults.length) return faults;
  }
  return [];
}
