interface Ramp {
  /** In percent, for each shade. */
  lightness: readonly number[];
  /** In degrees, at the lightest and the darkest shade. Warm hues turn as they darken, or they would look muddy. */
  hue: readonly [number, number];
  /** In thousandths, for each shade. Every value lies within sRGB. */
  chroma: readonly number[];
}

const SHADES = [50, 100, 200, 300, 400, 500, 600, 700, 800, 900, 950];

// Hues are at their most vivid at different lightnesses. From 600 on, all are dark enough for white text.
const DEEP = [97, 94, 89, 81, 71, 62, 54, 48, 42, 36, 26];
const FRESH = [98, 95, 91, 85, 77, 68, 54, 48, 42, 36, 26];
const BRIGHT = [98, 96, 93, 88, 83, 76, 55, 48, 42, 36, 26];
const GREY = [98, 96, 92, 86, 71, 55, 45, 37, 28, 21, 14];

const RAMPS: Record<string, Ramp> = {
  red: { lightness: DEEP, hue: [20, 28], chroma: [14, 30, 50, 100, 180, 220, 220, 190, 160, 120, 80] },
  orange: { lightness: FRESH, hue: [64, 34], chroma: [13, 30, 50, 90, 150, 180, 150, 140, 130, 110, 70] },
  amber: { lightness: BRIGHT, hue: [94, 46], chroma: [21, 40, 70, 110, 140, 160, 120, 110, 100, 90, 60] },
  yellow: { lightness: BRIGHT, hue: [106, 72], chroma: [22, 40, 90, 150, 170, 150, 110, 100, 80, 70, 60] },
  lime: { lightness: BRIGHT, hue: [120, 134], chroma: [24, 50, 100, 160, 210, 190, 140, 130, 110, 100, 80] },
  green: { lightness: FRESH, hue: [152, 148], chroma: [17, 30, 70, 110, 160, 180, 140, 130, 120, 100, 70] },
  emerald: { lightness: FRESH, hue: [164, 166], chroma: [14, 30, 60, 90, 130, 140, 110, 100, 80, 70, 50] },
  teal: { lightness: FRESH, hue: [180, 190], chroma: [13, 28, 50, 80, 120, 120, 90, 80, 70, 60, 40] },
  cyan: { lightness: FRESH, hue: [204, 222], chroma: [13, 28, 50, 80, 120, 110, 90, 80, 70, 60, 50] },
  sky: { lightness: FRESH, hue: [228, 244], chroma: [12, 30, 50, 80, 130, 140, 120, 100, 90, 80, 60] },
  blue: { lightness: DEEP, hue: [252, 266], chroma: [14, 29, 50, 90, 150, 200, 210, 180, 150, 120, 80] },
  indigo: { lightness: DEEP, hue: [274, 280], chroma: [14, 28, 50, 90, 150, 200, 220, 190, 160, 120, 80] },
  violet: { lightness: DEEP, hue: [294, 294], chroma: [15, 30, 50, 100, 160, 220, 230, 200, 160, 130, 90] },
  purple: { lightness: DEEP, hue: [308, 304], chroma: [18, 30, 60, 120, 190, 240, 240, 210, 170, 130, 90] },
  fuchsia: { lightness: DEEP, hue: [322, 326], chroma: [23, 40, 90, 150, 210, 250, 250, 220, 180, 140, 100] },
  pink: { lightness: DEEP, hue: [346, 360], chroma: [18, 30, 60, 120, 180, 220, 220, 190, 160, 120, 80] },
  rose: { lightness: DEEP, hue: [8, 14], chroma: [15, 30, 50, 110, 180, 220, 210, 190, 160, 120, 80] },
  slate: { lightness: GREY, hue: [256, 256], chroma: [4, 8, 12, 20, 34, 40, 40, 40, 36, 34, 28] },
  gray: { lightness: GREY, hue: [262, 262], chroma: [2, 4, 7, 11, 19, 22, 22, 22, 20, 19, 15] },
  zinc: { lightness: GREY, hue: [286, 286], chroma: [1, 2, 4, 6, 10, 12, 12, 12, 11, 10, 8] },
  neutral: { lightness: GREY, hue: [0, 0], chroma: [0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0] },
  stone: { lightness: GREY, hue: [60, 60], chroma: [1, 2, 4, 6, 10, 12, 12, 12, 11, 10, 8] },
  mauve: { lightness: GREY, hue: [320, 320], chroma: [3, 6, 8, 14, 24, 28, 28, 28, 25, 24, 20] },
  olive: { lightness: GREY, hue: [112, 112], chroma: [3, 6, 8, 14, 24, 28, 28, 28, 25, 24, 20] },
  mist: { lightness: GREY, hue: [215, 215], chroma: [2, 4, 7, 11, 19, 22, 22, 22, 20, 19, 15] },
  taupe: { lightness: GREY, hue: [45, 45], chroma: [2, 5, 7, 12, 20, 24, 24, 24, 22, 20, 17] },
};

/** The colour tokens, without their namespace. */
export function palette(): Record<string, string> {
  const colors: Record<string, string> = { black: "#000", white: "#fff" };
  for (const [name, { lightness, hue, chroma }] of Object.entries(RAMPS)) {
    const turn = (hue[1] - hue[0]) / (SHADES.length - 1);
    colors[name] = `var(---color-${name}-500)`;
    SHADES.forEach((shade, step) => {
      colors[`${name}-${shade}`] =
        `oklch(${lightness[step]}% ${(chroma[step] ?? 0) / 1000} ${Math.round(hue[0] + turn * step)})`;
    });
  }
  return colors;
}
