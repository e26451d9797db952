import { color, lineWidth, percent, pixels } from "../common-scales.ts";
import { family, fixed, helpers } from "../family.ts";
import { either, keywords, named, tokensIn } from "../scale.ts";
import { shadowHelpers, shadowsIn } from "../shadow-scale.ts";

const BLEND_MODES =
  "normal multiply screen overlay darken lighten color-dodge color-burn hard-light soft-light difference exclusion hue saturation color luminosity";

const LAYERS = ["inset-shadow", "inset-ring", "ring-offset", "ring", "shadow"];
const BOX_SHADOW = `box-shadow: ${LAYERS.map((layer) => `var(--al-${layer},0 0 #0000)`).join(", ")}`;
const BOX = helpers(
  ...shadowHelpers("shadow"),
  ...shadowHelpers("inset-shadow"),
  ...["ring", "inset-ring", "ring-offset"].flatMap((ring) => [ring, `${ring}-color`]),
  "ring-inset",
  "ring-offset-width",
);
const TEXT = helpers(...shadowHelpers("text-shadow"));
const tint = either(color, keywords("initial"));

const boxShadow = (name: string, nothing: string) => [
  family(name, `$; ${BOX_SHADOW}`, either(named({ none: `--al-${name}: ${nothing}` }), shadowsIn(name)), {
    ...BOX,
    plain: "box-shadow: $",
  }),
  family(name, `--al-${name}-color`, tint, BOX),
];

export const effects = [
  family("opacity", "opacity", either(tokensIn("opacity"), percent)),
  family("mix-blend", "mix-blend-mode", `${BLEND_MODES} plus-darker plus-lighter`),
  family("bg-blend", "background-blend-mode", BLEND_MODES),

  ...boxShadow("shadow", "0 0 #0000"),
  ...boxShadow("inset-shadow", "inset 0 0 #0000"),

  family(
    "ring",
    `--al-ring: var(--al-ring-inset,) 0 0 0 calc($ + var(--al-ring-offset-width,0px)) var(--al-ring-color,currentcolor); ${BOX_SHADOW}`,
    lineWidth,
    { ...BOX, plain: "box-shadow: 0 0 0 $" },
  ),
  fixed({ "ring-inset": "--al-ring-inset: inset" }, BOX),
  family("ring", "--al-ring-color", color, BOX),
  family(
    "ring-offset",
    "--al-ring-offset-width: $; --al-ring-offset: var(--al-ring-inset,) 0 0 0 $ var(--al-ring-offset-color,#fff)",
    pixels,
    BOX,
  ),
  family("ring-offset", "--al-ring-offset-color", color, BOX),
  family(
    "inset-ring",
    `--al-inset-ring: inset 0 0 0 $ var(--al-inset-ring-color,currentcolor); ${BOX_SHADOW}`,
    lineWidth,
    {
      ...BOX,
      plain: "box-shadow: inset 0 0 0 $",
    },
  ),
  family("inset-ring", "--al-inset-ring-color", color, BOX),

  family("text-shadow", "$; text-shadow: var(--al-text-shadow)", shadowsIn("text-shadow"), {
    ...TEXT,
    plain: "text-shadow: $",
  }),
  fixed({ "text-shadow-none": "text-shadow: none" }),
  family("text-shadow", "--al-text-shadow-color", tint, TEXT),
];
