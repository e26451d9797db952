import NAMED_COLORS from "color-name";
import type { Tokens } from "../../scaffold/flavour/types.ts";
import { loadTransform } from "../emit/load-lightning.ts";
import { splitOutside } from "../style/css-text.ts";
import type { ScaleName } from "./scales.ts";

/** A value's coordinates, in which distance is what an eye would see. */
export type Measure = readonly number[];

/** In pixels, at a browser's default font size and a laptop's width. */
const UNITS = new Map(
  Object.entries({
    "": 1,
    px: 1,
    rem: 16,
    em: 16,
    pt: 4 / 3,
    ch: 8,
    ex: 8,
    lh: 24,
    mm: 3.78,
    cm: 37.8,
    in: 96,
    vw: 12.8,
    vh: 8,
  }),
);
/** `-1.5rem` gives `1.5` and `rem`. The digits of `#123` and `gray-500` are no match. */
const NUMBER = /(?<![\w#.-])-?((?:\d+(?:\.\d+)?|\.\d+)(?:e[-+]?\d+)?)([a-z%]*)/gi;

export const SIZE_KEYWORDS = new Map(
  Object.entries({
    "xx-small": 9,
    "x-small": 10,
    small: 13,
    smaller: 13,
    medium: 16,
    large: 18,
    larger: 19,
    "x-large": 24,
    "xx-large": 32,
    "xxx-large": 48,
  }),
);
export const WEIGHT_KEYWORDS = new Map(Object.entries({ lighter: 300, bold: 700, bolder: 700 }));

const ALIAS_DEPTH = 8;
const LONGEST_VALUE = 2000;

/** A value with each token's value in place of its `var()`. */
export function inlineTokens(value: string, tokens: Tokens): string {
  let text = value;
  for (let depth = 0; depth < ALIAS_DEPTH && text.length < LONGEST_VALUE; depth++) {
    text = text.replace(/var\(\s*---([^\s,)]+)\s*\)/g, (whole, name) => tokens.get(name) ?? whole);
  }
  return text;
}

export function isNamedColor(word: string): boolean {
  return Object.hasOwn(NAMED_COLORS, word);
}

/** A value's coordinates on a scale. Nothing if they cannot be told from its text. */
export function measure(scale: ScaleName, value: string): Measure | undefined {
  if (value.length > LONGEST_VALUE) return undefined;
  const text = value.trim().toLowerCase();
  if (scale === "color") return measureColor(text);
  if (scale === "shadow") return measureShadow(text);
  const keyword = (scale === "font-weight" ? WEIGHT_KEYWORDS : SIZE_KEYWORDS).get(text) ?? (text === "normal" && 400);
  if (keyword) return [keyword];
  const lengths = lengthsIn(text);
  if (!lengths.length) return undefined;
  // A fluid size counts as the mean of its terms.
  // `calc(0.25rem * 4)`
  const isProduct = /^calc\([^-+,/]*\*[^+,/]*\)$/.test(text);
  return [isProduct ? lengths.reduce((a, b) => a * b) : lengths.reduce((a, b) => a + b) / lengths.length];
}

export function distance(a: Measure, b: Measure): number {
  return Math.hypot(...a.map((value, index) => value - (b[index] ?? 0)));
}

/** The lengths in a value, in pixels and without their signs. */
function lengthsIn(text: string): number[] {
  return [...text.matchAll(NUMBER)].flatMap(([, number, unit = ""]) => {
    const pixels = UNITS.get(unit);
    return pixels ? [Number(number) * pixels] : [];
  });
}

/** The offsets, blur and spread of its largest layer. An inner shadow is far from any outer one. */
function measureShadow(text: string): Measure | undefined {
  const layers = splitOutside(text, ",").map((layer) => lengthsIn(layer.replace(/[\w-]+\(.*?\)/g, "")));
  const [largest = []] = layers.sort((a, b) => Math.hypot(...b) - Math.hypot(...a));
  const [x, y = 0, blur = 0, spread = 0] = largest;
  return x === undefined ? undefined : [x, y, blur, spread, text.includes("inset") ? 100 : 0];
}

/** Oklab, and the opacity. */
function measureColor(text: string): Measure | undefined {
  const rgba = toRgba(text);
  if (!rgba) return undefined;
  const [r = 0, g = 0, b = 0] = rgba.map((it) => (it <= 0.04045 ? it / 12.92 : ((it + 0.055) / 1.055) ** 2.4));
  const l = Math.cbrt(0.41222 * r + 0.53633 * g + 0.05145 * b);
  const m = Math.cbrt(0.2119 * r + 0.6807 * g + 0.1074 * b);
  const s = Math.cbrt(0.0883 * r + 0.28172 * g + 0.62998 * b);
  return [
    0.21045 * l + 0.79362 * m - 0.00407 * s,
    1.978 * l - 2.42859 * m + 0.45059 * s,
    0.0259 * l + 0.78277 * m - 0.80868 * s,
    (rgba[3] ?? 1) / 4,
  ];
}

export function isTransparent(color: string): boolean {
  return measure("color", color)?.[3] === 0;
}

/** Red, green, blue and any opacity, each from 0 to 1. */
function toRgba(color: string): number[] | undefined {
  const text = color.includes("(") ? lowered(color) : color;
  if (isNamedColor(text)) return NAMED_COLORS[text as keyof typeof NAMED_COLORS].map((it) => it / 255);
  const digits = /^#((?:[\da-f]{3,4}){1,2})$/.exec(text)?.[1];
  const pairs = (digits && digits.length <= 4 ? digits.replace(/./g, "$&$&") : digits)?.match(/../g);
  return pairs?.map((pair) => Number.parseInt(pair, 16) / 255);
}

/** For a browser that knows only hex and names, Lightning CSS writes any colour as one. */
function lowered(color: string): string {
  const options = { code: Buffer.from(`a{color:${color}}`), filename: "", minify: true, errorRecovery: true };
  const { code } = loadTransform()({ ...options, targets: { chrome: 70 << 16 } });
  return /^a\{color:([#\w]+)[;}]/.exec(code.toString())?.[1] ?? "";
}
