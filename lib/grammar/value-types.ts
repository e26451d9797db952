import { splitOutside } from "../style/css-text.ts";
import type { Bracketed } from "./brackets.ts";

type Test = (value: string) => boolean;

/** `-1.5`, `.5` or `1e3`, with whatever unit follows in the group. */
const DIMENSION = /^[+-]?\d*\.?\d+(?:e[+-]?\d+)?([a-z]*|%)$/i;
const LENGTH_UNIT = /^(?:px|cm|mm|q|in|pc|pt|r?(?:em|ex|ch|ic|cap|lh)|(?:[dls]?v|cq)(?:[whib]|min|max))$/i;
const ANGLE_UNIT = /^(?:deg|g?rad|turn)$/i;
const CALCULATION = /^(?:calc|min|max|clamp|mod|rem|round|abs|pow|sqrt|hypot)\(/i;
/** `#f00`, `oklch(…)` or `red`. Where a colour is one of the choices, any other single word would be no value at all. */
const COLOR =
  /^(?:#|(?:rgba?|hsla?|hwb|(?:ok)?l(?:ab|ch)|color|color-mix|light-dark)\(|(?!none$|inherit$|initial$|unset$|revert$)[a-z]+$)/i;
const IMAGE = /^(?:url|image|image-set|cross-fade|element|(?:repeating-)?(?:linear|radial|conic)-gradient)\(/i;

const unitOf = (value: string): string | undefined => DIMENSION.exec(value)?.[1];
const isVariable: Test = (value) => value.startsWith("var(");
const isAngle: Test = (value) => ANGLE_UNIT.test(unitOf(value) ?? "");
const isNumber: Test = (value) => unitOf(value) === "" || CALCULATION.test(value);
const isPercentage: Test = (value) => unitOf(value) === "%" || CALCULATION.test(value);
const isLength: Test = (value) => LENGTH_UNIT.test(unitOf(value) ?? "") || CALCULATION.test(value);
const isAmount: Test = (value) => isLength(value) || isPercentage(value) || isNumber(value);

/** Whether all the parts of a value pass, apart from variables, which could be anything. */
function each(separator: string, test: Test): Test {
  return (value) => {
    const parts = splitOutside(value, separator).filter((part) => part && !isVariable(part));
    return parts.length > 0 && parts.every(test);
  };
}

const wordsOr = (words: RegExp, test: Test): Test => each(" ", (word) => words.test(word) || test(word));

/** By the name that a type hint has. */
const TYPES: Readonly<Record<string, Test>> = {
  color: (value) => COLOR.test(value),
  length: isLength,
  percentage: isPercentage,
  number: isNumber,
  angle: isAngle,
  image: each(",", (part) => IMAGE.test(part)),
  position: wordsOr(/^(?:center|top|right|bottom|left)$/, isAmount),
  "bg-size": each(",", wordsOr(/^(?:cover|contain|auto)$/, isAmount)),
  "line-width": wordsOr(/^(?:thin|medium|thick)$/, (word) => isLength(word) || isNumber(word)),
  "absolute-size": (value) => /^(?:(?:x{1,3}-)?(?:small|large)|medium)$/.test(value),
  "relative-size": (value) => /^(?:larger|smaller)$/.test(value),
  "family-name": (value) => !isNumber(value) && each(",", (part) => !/^\d/.test(part))(value),
};

/** Whether a value is of one of these types: as its hint says, or else as it looks. */
export function isOfType({ value, hint }: Bracketed, types: string): boolean {
  return types.split(" ").some((type) => (hint ? type === hint : TYPES[type]?.(value)));
}
