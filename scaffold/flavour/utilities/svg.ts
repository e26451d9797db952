import { color, none } from "../common-scales.ts";
import { family } from "../family.ts";
import { either, numbers } from "../scale.ts";

const paint = either(none, color);

export const svg = [
  family("fill", "fill", paint),
  family("stroke", "stroke-width", numbers("$", [0, 1, 2, 3])),
  family("stroke", "stroke", paint),
];
