import { color, factor, percent } from "../common-scales.ts";
import { family, fixed, helpers, whicheverSet } from "../family.ts";
import { either, named, numbers, type Scale, tokensIn } from "../scale.ts";
import { shadowHelpers, shadowsIn } from "../shadow-scale.ts";

const amount = either(named({ "": "100%" }), numbers("$%", [0, 25, 50, 75, 100]));

/** The filter functions, in the order in which they apply. */
const FUNCTIONS: Record<string, Scale> = {
  blur: tokensIn("blur", { bare: true }),
  brightness: factor,
  contrast: factor,
  grayscale: amount,
  "hue-rotate": numbers("$deg", [0, 15, 30, 60, 90, 180]),
  invert: amount,
  opacity: percent,
  saturate: factor,
  sepia: amount,
};

function chain(prefix: string, functions: [string, Scale][], others: string[]) {
  const property = `${prefix}filter`;
  const names = [...functions.map(([name]) => prefix + name), ...others];
  const all = `${property}: ${whicheverSet(names)}`;
  const options = helpers(...names);
  const families = [
    fixed({ [property]: all }, options),
    ...functions.map(([name, scale]) =>
      family(prefix + name, `--al-${prefix}${name}: ${name}($); ${all}`, scale, {
        ...options,
        negative: name === "hue-rotate",
        plain: `${property}: ${name}($)`,
      }),
    ),
    fixed({ [`${prefix}blur-none`]: `--al-${prefix}blur: initial; ${all}` }, options),
  ];
  return { families, all, snippets: options.snippets };
}

const own = chain(
  "",
  Object.entries(FUNCTIONS).filter(([name]) => name !== "opacity"),
  ["drop-shadow"],
);
const backdrop = chain("backdrop-", Object.entries(FUNCTIONS), []);

const DROP_SHADOW = { snippets: [...own.snippets, ...helpers(...shadowHelpers("drop-shadow")).snippets] };
const dropShadows = either(
  named({ none: "--al-drop-shadow: initial" }),
  shadowsIn("drop-shadow", (layers) => layers.map((layer) => `drop-shadow(${layer})`).join(" ")),
);

export const filters = [
  ...own.families,
  family("drop-shadow", `$; ${own.all}`, dropShadows, { ...DROP_SHADOW, plain: "filter: drop-shadow($)" }),
  family("drop-shadow", "--al-drop-shadow-color", color, DROP_SHADOW),
  ...backdrop.families,
  fixed({ "filter-none": "filter: none", "backdrop-filter-none": "backdrop-filter: none" }),
];
