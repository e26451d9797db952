import { longhandsOf } from "../../../vendor/shorthands.ts";

export type Direction = "ltr" | "rtl";

const KNOWN = { ltr: new Map<string, string[]>(), rtl: new Map<string, string[]>() };

/**
 * The physical longhands that a property sets in horizontal text. From left to right:
 *
 *     margin-inline-start       margin-left
 *     inset-inline-end          right
 *     border-start-end-radius   border-top-right-radius
 */
export function physicalLonghands(property: string, direction: Direction): readonly string[] {
  const known = KNOWN[direction].get(property);
  if (known) return known;
  const side = (end: string): string => ((end === "start") === (direction === "ltr") ? "left" : "right");
  const physical = (name: string): string =>
    name
      .replace(/(?:^inset-)?inline-(start|end)/, (_found, end: string) => side(end))
      .replace(
        /^border-(start|end)-(start|end)/,
        (_found, block: string, inline: string) => `border-${block === "start" ? "top" : "bottom"}-${side(inline)}`,
      );
  const longhands = property.startsWith("--") ? [property] : [...new Set(longhandsOf(property).map(physical))];
  KNOWN[direction].set(property, longhands);
  return longhands;
}

/** Whether `all` sets a longhand. */
export function isResetByAll(longhand: string): boolean {
  return !/^(?:--|direction$|unicode-bidi$)/.test(longhand);
}

/** Whether two properties set a longhand in common, in either text direction, so that their order matters. */
export function overlaps(one: string, other: string): boolean {
  if (one === "all" || other === "all") return isResetByAll(one) && isResetByAll(other);
  return (["ltr", "rtl"] as const).some((direction) =>
    physicalLonghands(one, direction).some((longhand) => physicalLonghands(other, direction).includes(longhand)),
  );
}
