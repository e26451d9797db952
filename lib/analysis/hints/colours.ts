import namedColours from "color-name";
import { transformEach } from "../../emit/lightning.ts";

/** In sRGB, each from 0 to 1. */
export type Colour = [red: number, green: number, blue: number, alpha: number];

/** For a browser this old, Lightning CSS first writes any colour in sRGB. */
const SRGB_ONLY = { chrome: 80 << 16 };

/** Any CSS colour that does not depend on the element. */
export function parseColour(value: string): Colour | undefined {
  const lowered = /^[#\w]+$/.test(value)
    ? `:${value}`
    : (transformEach([`a{color:${value}}`], SRGB_ONLY)[0]?.css ?? "");
  // Matches `:#0af` and `:teal`, where that is the whole value.
  const text = /:([#\w]+)(?:[;}]|$)/.exec(lowered)?.[1]?.toLowerCase() ?? "";
  if (text === "transparent") return [0, 0, 0, 0];
  const named = Object.hasOwn(namedColours, text) ? namedColours[text as keyof typeof namedColours] : undefined;
  const digits = /^#(?:[\da-f]{3,4}|[\da-f]{6}|[\da-f]{8})$/.test(text) ? text.slice(1) : "";
  const bytes = named ?? Buffer.from(digits.length > 4 ? digits : digits.replace(/./g, "$&$&"), "hex");
  const [red, green = 0, blue = 0, alpha = 255] = bytes;
  return red === undefined ? undefined : [red / 255, green / 255, blue / 255, alpha / 255];
}

/** One colour painted over an opaque one. */
export function over([red, green, blue, alpha]: Colour, below: Colour): Colour {
  const mix = (top: number, bottom: number): number => top * alpha + bottom * (1 - alpha);
  return [mix(red, below[0]), mix(green, below[1]), mix(blue, below[2]), 1];
}

/** As WCAG 2 defines it: from 1 to 21. */
export function contrastOf(one: Colour, other: Colour): number {
  const linear = (it: number): number => (it <= 0.04045 ? it / 12.92 : ((it + 0.055) / 1.055) ** 2.4);
  const luminance = ([red, green, blue]: Colour): number =>
    0.2126 * linear(red) + 0.7152 * linear(green) + 0.0722 * linear(blue) + 0.05;
  const ratio = luminance(one) / luminance(other);
  return Math.max(ratio, 1 / ratio);
}

export function hexOf(colour: Colour): string {
  return `#${Buffer.from(colour.slice(0, 3).map((it) => Math.round(it * 255))).toString("hex")}`;
}
