import type { ScaleName } from "./scales.ts";

/**
 * What a value stands for. A scale's name means that all of it is of that scale. `paint` is a shorthand in which only
 * the colours count, and in a `free` value nothing does but the tokens that it names.
 */
export type Slot = ScaleName | "paint" | "font" | "filter" | "free";

/** Nothing, `-top`, `-inline` or `-block-end`. */
const SIDE = "(?:-(?:top|right|bottom|left|(?:inline|block)(?:-start|-end)?))?";

const SLOTS: [RegExp, Slot][] = [
  [/^(?:.*-)?color$/, "color"],
  [new RegExp(`^(?:(?:scroll-)?(?:margin|padding)${SIDE}|(?:grid-)?(?:row-|column-)?gap|border-spacing)$`), "spacing"],
  [/^font-size$/, "font-size"],
  [/^font-weight$/, "font-weight"],
  [/^border(?:-[a-z]+){0,2}-radius$/, "radius"],
  [/^(?:box|text)-shadow$/, "shadow"],
  [new RegExp(`^(?:border${SIDE}|border-image(?:-source)?|background(?:-image)?|outline|column-rule)$`), "paint"],
  [/^(?:fill|stroke|caret|text-(?:decoration|emphasis|stroke))$/, "paint"],
  [/^font$/, "font"],
  [/^(?:backdrop-)?filter$/, "filter"],
];

export function slotOf(property: string): Slot {
  if (property.startsWith("--")) return "free";
  const name = property.toLowerCase().replace(/^-[a-z]+-/, "");
  return SLOTS.find(([pattern]) => pattern.test(name))?.[1] ?? "free";
}
