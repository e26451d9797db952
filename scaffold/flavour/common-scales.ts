import {
  either,
  fractions,
  integers,
  keywords,
  modified,
  named,
  numbers,
  range,
  type Scale,
  tokensIn,
} from "./scale.ts";

const SPACING_STEPS = [...range(0.5, 4, 0.5), ...range(5, 12), 14, ...range(16, 64, 4), 72, 80, 96];
const FRACTION_STEPS = [2, 3, 4, 5, 6, 12].flatMap((whole) => range(1, whole - 1).map((part) => `${part}/${whole}`));

export const spacing: Scale = {
  ...either(tokensIn("spacing"), named({ 0: "0px", px: "1px" }), numbers("calc(var(---spacing)*$)", SPACING_STEPS)),
  forms: ["<spacing>"],
};

export const fraction = fractions("calc($*100%)", FRACTION_STEPS);

/** Spacing, or a share of the containing box. */
export const length = either(spacing, fraction, named({ full: "100%" }));

export function withOpacity(color: string, opacity: string): string {
  return `color-mix(in oklab, ${color} ${opacity}, transparent)`;
}

const opaque = either(tokensIn("color"), keywords("inherit transparent", { current: "currentcolor" }));
const upToHundred = numbers("$%", []);
const opacity: Scale = {
  ...upToHundred,
  read: (key, tokens) => (Number(key) <= 100 ? upToHundred.read(key, tokens) : undefined),
};

export const color: Scale = {
  ...modified(opaque, opacity, "<opacity>", withOpacity),
  kind: "color",
  forms: ["<color>"],
};

export const pixels = numbers("$px", [0, 1, 2, 4, 8]);

/** Line widths. A name without a number, such as `border`, means one pixel. */
export const lineWidth = either(named({ "": "1px" }), pixels);

export const percent = numbers("$%", range(0, 100, 5));

export const factor = numbers("$%", [0, 50, 75, 90, 95, 100, 105, 110, 125, 150, 200]);

export const auto = keywords("auto");

export const none = keywords("none");

export const count = integers("$", range(1, 12));

export const position = keywords("center top right bottom left", {
  "top-left": "left top",
  "top-right": "right top",
  "bottom-left": "left bottom",
  "bottom-right": "right bottom",
});

/** The suffix for each side of a box and the side's name in CSS, wider ones first. */
export const SIDES = [
  ["", ""],
  ["x", "inline"],
  ["y", "block"],
  ["s", "inline-start"],
  ["e", "inline-end"],
  ["bs", "block-start"],
  ["be", "block-end"],
  ["t", "top"],
  ["r", "right"],
  ["b", "bottom"],
  ["l", "left"],
] as const;
