import { transform } from "lightningcss";
import { expect, test } from "vitest";
import { palette } from "../../../scaffold/flavour/palette.ts";
import { readDoc, tailwind } from "./pages.js";

const SHADES = [50, 100, 200, 300, 400, 500, 600, 700, 800, 900, 950];
const huesIn = (names) => names.filter((name) => name.endsWith("-950")).map((name) => name.split("-").at(-2));
const colors = palette();
const HUES = huesIn(Object.keys(colors));

/** Linear sRGB, not clipped. */
function channels(color) {
  const css = transform({ code: Buffer.from(`a{color:color(from ${color} srgb-linear r g b)}`) }).code.toString();
  return /srgb-linear ([^)]+)/.exec(css)[1].split(" ").map(Number);
}

function luminance(name) {
  const [red, green, blue] = channels(colors[name]);
  return 0.2126 * red + 0.7152 * green + 0.0722 * blue;
}

const contrast = (light, dark) => (luminance(light) + 0.05) / (luminance(dark) + 0.05);

test("the hues are Tailwind's, and the docs name them", () => {
  const theirs = tailwind
    .getClassList()
    .map(([name]) => name)
    .filter((name) => name.startsWith("fill-"));
  expect(HUES.toSorted()).toEqual(huesIn(theirs).toSorted());
  expect(
    [...readDoc("tokens.md").matchAll(/^\| (?:Colours|Greys) \| (.*) \|/gm)].flatMap(([, list]) => list.split(", ")),
  ).toEqual(HUES);
});

test.each(HUES)("%s lies in sRGB, darkens with each shade, and is readable", (hue) => {
  const names = SHADES.map((shade) => `${hue}-${shade}`);
  expect(names.filter((name) => channels(colors[name]).some((value) => value < -0.002 || value > 1.002))).toEqual([]);
  expect(names.toSorted((a, b) => luminance(b) - luminance(a))).toEqual(names);
  expect(contrast("white", `${hue}-600`)).toBeGreaterThanOrEqual(4.5);
  expect(contrast(`${hue}-100`, `${hue}-700`)).toBeGreaterThanOrEqual(4.5);
});
