import { auto, SIDES, spacing } from "../common-scales.ts";
import { afterOrBefore, betweenChildren, family, fixed, helpers, NEGATIVE } from "../family.ts";
import { either } from "../scale.ts";
import { dashed } from "../tokens.ts";

const margin = either(auto, spacing);

function between(axis: string, side: string) {
  const reverse = `space-${axis}-reverse`;
  const margins = afterOrBefore(reverse, `margin-${side}-start`, `margin-${side}-end`);
  const plain = `& > :not(:last-child) { margin-${side}-end: $ }`;
  return [
    family(`space-${axis}`, betweenChildren(margins), spacing, { ...helpers(reverse), ...NEGATIVE, plain }),
    fixed({ [reverse]: betweenChildren(`--al-${reverse}: 1`) }, helpers(reverse)),
  ];
}

export const space = [
  ...SIDES.map(([suffix, side]) => family(`m${suffix}`, dashed("margin", side), margin, NEGATIVE)),
  ...SIDES.map(([suffix, side]) => family(`p${suffix}`, dashed("padding", side), spacing)),
  ...between("x", "inline"),
  ...between("y", "block"),
];
