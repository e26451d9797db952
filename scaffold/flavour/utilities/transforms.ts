import { factor, length, none, position, spacing } from "../common-scales.ts";
import { family, fixed, helpers, NEGATIVE, whicheverSet } from "../family.ts";
import { either, named, numbers, type Scale, tokensIn } from "../scale.ts";

const angle = numbers("$deg", [0, 1, 2, 3, 6, 12, 45, 90, 180]);

/**
 * `translate` and `scale` take a value for each axis; `rest` leaves an axis as it is.
 * `uniform` names a helper variable through which `scale-3d` carries `scale-50` over to the third axis.
 */
function perAxis(property: string, scale: Scale, depth: Scale, rest: string, uniform?: string) {
  const helper = (axis: string) => `${property}-${axis}`;
  const both = uniform ? ["x", "y", uniform] : ["x", "y"];
  const options = helpers(...[...both, "z"].map(helper));
  const read = (axis: string, fallback: string) => `var(--al-${helper(axis)},${fallback})`;
  const all = (z: string) => `${property}: ${read("x", rest)} ${read("y", rest)} ${read("z", z)}`;
  const along = (root: string, axes: string[], values: Scale, plain: string) =>
    family(root, `${axes.map((axis) => `--al-${helper(axis)}: $; `).join("")}${all("")}`, values, {
      ...options,
      ...NEGATIVE,
      plain: `${property}: ${plain}`,
    });
  return [
    along(property, both, scale, "$ $"),
    along(helper("x"), ["x"], scale, `$ ${rest}`),
    along(helper("y"), ["y"], scale, `${rest} $`),
    along(helper("z"), ["z"], depth, `${rest} ${rest} $`),
    fixed({ [helper("3d")]: all(uniform ? read(uniform, rest) : rest) }, options),
    family(property, property, none),
  ];
}

/** The helper variables that make up `transform`, and the function in each. */
const FUNCTIONS = {
  "rotate-x": "rotateX",
  "rotate-y": "rotateY",
  "rotate-z": "rotateZ",
  "skew-x": "skewX",
  "skew-y": "skewY",
};
const ALL = whicheverSet(Object.keys(FUNCTIONS));
const TRANSFORM = helpers(...Object.keys(FUNCTIONS));

export const transforms = [
  ...perAxis("translate", length, spacing, "0"),
  ...perAxis("scale", factor, factor, "1", "uniform"),
  family("rotate", "rotate", either(none, angle), NEGATIVE),

  fixed({ transform: `transform: ${ALL}`, "transform-cpu": `transform: ${ALL}` }, TRANSFORM),
  family("skew", `--al-skew-x: skewX($); --al-skew-y: skewY($); transform: ${ALL}`, angle, {
    ...TRANSFORM,
    ...NEGATIVE,
    plain: "transform: skewX($) skewY($)",
  }),
  ...Object.entries(FUNCTIONS).map(([name, call]) =>
    family(name, `--al-${name}: ${call}($); transform: ${ALL}`, angle, {
      ...TRANSFORM,
      ...NEGATIVE,
      plain: `transform: ${call}($)`,
    }),
  ),
  fixed({ "transform-gpu": `transform: translateZ(0) ${ALL}` }, TRANSFORM),
  family("transform", "transform", none),

  family("origin", "transform-origin", position),
  family("transform", "transform-style", named({ "3d": "preserve-3d", flat: "flat" })),
  family(
    "transform",
    "transform-box",
    named({ content: "content-box", border: "border-box", fill: "fill-box", stroke: "stroke-box", view: "view-box" }),
  ),
  family("backface", "backface-visibility", "visible hidden"),
  family("perspective", "perspective", either(none, tokensIn("perspective"))),
  family("perspective-origin", "perspective-origin", position),
  family("zoom", "zoom", factor),
];
