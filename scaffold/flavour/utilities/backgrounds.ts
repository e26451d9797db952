import { color, none, position } from "../common-scales.ts";
import { family, fixed, helpers } from "../family.ts";
import { integers, keywords, modified, named, percentages, range, type Scale } from "../scale.ts";

const BOXES = { border: "border-box", padding: "padding-box", content: "content-box" };
export const STOPS =
  "var(--al-from,#0000) var(--al-from-at,0%), var(--al-via,) var(--al-to,#0000) var(--al-to-at,100%)";
const GRADIENT = helpers("from", "from-at", "via", "via-color", "via-at", "to", "to-at");

export const interpolation = keywords("srgb hsl oklab oklch", {
  longer: "oklch longer hue",
  shorter: "oklch shorter hue",
  increasing: "oklch increasing hue",
  decreasing: "oklch decreasing hue",
});
const blended = (scale: Scale) =>
  modified(scale, interpolation, "<interpolation>", (value, method) => value.replace("oklab", method));

const toward = (side: string) => `to ${side} in oklab`;
const direction = named({
  t: toward("top"),
  tr: toward("top right"),
  r: toward("right"),
  br: toward("bottom right"),
  b: toward("bottom"),
  bl: toward("bottom left"),
  l: toward("left"),
  tl: toward("top left"),
});
const angle = blended(integers("$deg in oklab", range(0, 330, 30)));
const stopAt = percentages(range(0, 100, 5));

const gradient = (root: string, shape: string, scale: Scale, lead = "") =>
  family(root, `background-image: ${shape}-gradient(${lead}$, ${STOPS})`, scale, {
    ...GRADIENT,
    negative: scale === angle,
    plain: `background-image: ${shape}-gradient($)`,
  });

export const backgrounds = [
  family("bg", "background-attachment", "fixed local scroll"),
  family("bg", "background-size", "auto cover contain"),
  family("bg", "background-position", position),
  family(
    "bg",
    "background-repeat",
    keywords("repeat no-repeat repeat-x repeat-y", { "repeat-round": "round", "repeat-space": "space" }),
  ),
  family("bg-clip", "background-clip", keywords("text", BOXES)),
  family("bg-origin", "background-origin", named(BOXES)),

  gradient("bg-linear-to", "linear", blended(direction)),
  gradient("bg-gradient-to", "linear", direction),
  gradient("bg-linear", "linear", angle),
  gradient("bg-radial", "radial", named({ "": "in oklab" })),
  gradient("bg-conic", "conic", angle, "from "),
  gradient("bg-conic", "conic", named({ "": "in oklab" })),
  family("bg", "background-image", none),
  family("bg", "background-color", color),

  ...["from", "via", "to"].map((stop) => family(stop, `--al-${stop}-at`, stopAt, GRADIENT)),
  family("from", "--al-from", color, GRADIENT),
  family("via", "--al-via-color: $; --al-via: var(--al-via-color,#0000) var(--al-via-at,50%),", color, GRADIENT),
  fixed({ "via-none": "--al-via: initial" }, GRADIENT),
  family("to", "--al-to", color, GRADIENT),
];
