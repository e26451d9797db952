import { palette } from "./palette.ts";
import type { Tokens } from "./types.ts";

const black = (alpha: number) => `rgb(0 0 0 / ${alpha})`;
const SMALL_SHADOW = `0 1px 3px 0 ${black(0.1)}, 0 1px 2px -1px ${black(0.1)}`;

/** Font sizes in rem, each with its line height in rem. */
const TYPE_SCALE: Record<string, [number, number]> = {
  xs: [0.75, 1],
  sm: [0.875, 1.25],
  base: [1, 1.5],
  lg: [1.125, 1.75],
  xl: [1.25, 1.75],
  "2xl": [1.5, 2],
  "3xl": [1.875, 2.25],
  "4xl": [2.25, 2.5],
  "5xl": [3, 3],
  "6xl": [3.75, 3.75],
  "7xl": [4.5, 4.5],
  "8xl": [6, 6],
  "9xl": [8, 8],
};

export const BREAKPOINTS = { sm: "40rem", md: "48rem", lg: "64rem", xl: "80rem", "2xl": "96rem" };

export const CONTAINERS = {
  "3xs": "16rem",
  "2xs": "18rem",
  xs: "20rem",
  sm: "24rem",
  md: "28rem",
  lg: "32rem",
  xl: "36rem",
  "2xl": "42rem",
  "3xl": "48rem",
  "4xl": "56rem",
  "5xl": "64rem",
  "6xl": "72rem",
  "7xl": "80rem",
};

/** By namespace. The empty key is the token that is named like its namespace. */
const NAMESPACES: Record<string, Record<string, string | number>> = {
  color: palette(),
  spacing: { "": "0.25rem" },
  container: CONTAINERS,
  font: {
    sans: `-apple-system, BlinkMacSystemFont, "Segoe UI", Roboto, "Helvetica Neue", "Noto Sans", Arial, sans-serif, "Apple Color Emoji", "Segoe UI Emoji", "Segoe UI Symbol", "Noto Color Emoji"`,
    serif: `ui-serif, Georgia, Cambria, "Times New Roman", Times, serif`,
    mono: `ui-monospace, SFMono-Regular, Menlo, Monaco, Consolas, "Liberation Mono", "Courier New", monospace`,
  },
  // Line heights are ratios, so that they still fit when a project changes only the size.
  "font-size": Object.fromEntries(
    Object.entries(TYPE_SCALE).flatMap(([name, [size, line]]) => [
      [name, `${size}rem`],
      [`${name}--line-height`, size === line ? "1" : `calc(${line}/${size})`],
    ]),
  ),
  "font-weight": {
    thin: 100,
    extralight: 200,
    light: 300,
    normal: 400,
    medium: 500,
    semibold: 600,
    bold: 700,
    extrabold: 800,
    black: 900,
  },
  tracking: { tighter: "-0.05em", tight: "-0.025em", normal: "0em", wide: "0.025em", wider: "0.05em", widest: "0.1em" },
  leading: { tight: 1.25, snug: 1.375, normal: 1.5, relaxed: 1.625, loose: 2 },
  radius: {
    "": "0.25rem",
    xs: "0.125rem",
    sm: "0.25rem",
    md: "0.375rem",
    lg: "0.5rem",
    xl: "0.75rem",
    "2xl": "1rem",
    "3xl": "1.5rem",
    "4xl": "2rem",
  },
  shadow: {
    "": SMALL_SHADOW,
    "2xs": `0 1px ${black(0.05)}`,
    xs: `0 1px 2px 0 ${black(0.05)}`,
    sm: SMALL_SHADOW,
    md: `0 4px 6px -1px ${black(0.1)}, 0 2px 4px -2px ${black(0.1)}`,
    lg: `0 10px 15px -3px ${black(0.1)}, 0 4px 6px -4px ${black(0.1)}`,
    xl: `0 20px 25px -5px ${black(0.1)}, 0 8px 10px -6px ${black(0.1)}`,
    "2xl": `0 25px 50px -12px ${black(0.25)}`,
    inner: `inset 0 2px 4px 0 ${black(0.05)}`,
  },
  "inset-shadow": {
    "2xs": `inset 0 1px ${black(0.05)}`,
    xs: `inset 0 1px 1px ${black(0.05)}`,
    sm: `inset 0 2px 4px ${black(0.05)}`,
  },
  "drop-shadow": {
    "": `0 1px 2px ${black(0.1)}, 0 1px 1px ${black(0.06)}`,
    xs: `0 1px 1px ${black(0.05)}`,
    sm: `0 1px 2px ${black(0.15)}`,
    md: `0 3px 3px ${black(0.12)}`,
    lg: `0 4px 4px ${black(0.15)}`,
    xl: `0 9px 7px ${black(0.1)}`,
    "2xl": `0 25px 25px ${black(0.15)}`,
  },
  "text-shadow": {
    "2xs": `0 1px 0 ${black(0.15)}`,
    xs: `0 1px 1px ${black(0.2)}`,
    sm: `0 1px 0 ${black(0.075)}, 0 1px 1px ${black(0.075)}, 0 2px 2px ${black(0.075)}`,
    md: `0 1px 1px ${black(0.1)}, 0 1px 2px ${black(0.1)}, 0 2px 4px ${black(0.1)}`,
    lg: `0 1px 2px ${black(0.1)}, 0 3px 2px ${black(0.1)}, 0 4px 8px ${black(0.1)}`,
  },
  blur: { "": "8px", xs: "4px", sm: "8px", md: "12px", lg: "16px", xl: "24px", "2xl": "40px", "3xl": "64px" },
  perspective: { dramatic: "100px", near: "300px", normal: "500px", midrange: "800px", distant: "1200px" },
  aspect: { video: "16 / 9" },
  ease: {
    in: "cubic-bezier(0.4, 0, 1, 1)",
    out: "cubic-bezier(0, 0, 0.2, 1)",
    "in-out": "cubic-bezier(0.4, 0, 0.2, 1)",
  },
  "default-transition": { duration: "150ms", "timing-function": "cubic-bezier(0.4, 0, 0.2, 1)" },
  // The keyframes have a prefix, so that they never replace a project's own `spin` or `pulse`.
  animate: {
    spin: "al-spin 1s linear infinite",
    ping: "al-ping 1s cubic-bezier(0, 0, 0.2, 1) infinite",
    pulse: "al-pulse 2s cubic-bezier(0.4, 0, 0.6, 1) infinite",
    bounce: "al-bounce 1s infinite",
  },
};

/** Joins a namespace or a utility's root to its key; either may be empty. */
export function dashed(head: string, tail: string): string {
  return head && tail ? `${head}-${tail}` : head || tail;
}

export const tokens: Tokens = new Map(
  Object.entries(NAMESPACES).flatMap(([namespace, values]) =>
    Object.keys(values).map((key) => [dashed(namespace, key), String(values[key])] as const),
  ),
);
