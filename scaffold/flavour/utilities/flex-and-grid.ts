import { auto, count, fraction, length, spacing } from "../common-scales.ts";
import { family, NEGATIVE } from "../family.ts";
import { either, integers, keywords, named, numbers, range, tokensIn } from "../scale.ts";

const FLEX_EDGES = { start: "flex-start", end: "flex-end", "center-safe": "safe center", "end-safe": "safe flex-end" };
const BOX_EDGES = { start: "start", end: "end", "center-safe": "safe center", "end-safe": "safe end" };
const SPREAD = { between: "space-between", around: "space-around", evenly: "space-evenly" };
const LAST_BASELINE = { "baseline-last": "last baseline" };

const share = either(named({ "": "1" }), numbers("$", [0]));
const tracks = either(keywords("none subgrid"), integers("repeat($, minmax(0, 1fr))", range(1, 12)));
const autoTracks = keywords("auto", { min: "min-content", max: "max-content", fr: "minmax(0, 1fr)" });
const span = either(named({ full: "1 / -1" }), integers("span $ / span $", range(1, 12)));
const line = either(auto, integers("$", range(1, 13)));
const distribution = keywords("normal center baseline stretch", { ...FLEX_EDGES, ...SPREAD });

const gridAxis = (short: string, long: string) => [
  family(`grid-${short}s`, `grid-template-${long}s`, tracks),
  family(`auto-${short}s`, `grid-auto-${long}s`, autoTracks),
  family(short, `grid-${long}`, either(auto, integers("$", [])), NEGATIVE),
  family(`${short}-span`, `grid-${long}`, span, { plain: `grid-${long}: span $ / span $` }),
  family(`${short}-start`, `grid-${long}-start`, line, NEGATIVE),
  family(`${short}-end`, `grid-${long}-end`, line, NEGATIVE),
];

export const flexAndGrid = [
  family("flex", "flex-direction", keywords("row row-reverse", { col: "column", "col-reverse": "column-reverse" })),
  family("flex", "flex-wrap", "wrap nowrap wrap-reverse"),
  family("flex", "flex", either(keywords("auto none", { initial: "0 auto" }), count, fraction)),
  family("grow", "flex-grow", share),
  family("shrink", "flex-shrink", share),
  family("flex-grow", "flex-grow", share),
  family("flex-shrink", "flex-shrink", share),
  family("basis", "flex-basis", either(auto, tokensIn("container"), length)),
  family("order", "order", named({ first: "-9999", last: "9999", none: "0" })),
  family("order", "order", count, NEGATIVE),

  ...gridAxis("col", "column"),
  ...gridAxis("row", "row"),
  family(
    "grid-flow",
    "grid-auto-flow",
    keywords("row dense", { col: "column", "row-dense": "row dense", "col-dense": "column dense" }),
  ),
  family("gap", "gap", spacing),
  family("gap-x", "column-gap", spacing),
  family("gap-y", "row-gap", spacing),

  family("place-content", "place-content", keywords("center baseline stretch", { ...BOX_EDGES, ...SPREAD })),
  family("place-items", "place-items", keywords("center baseline stretch", BOX_EDGES)),
  family("place-self", "place-self", keywords("auto center stretch", BOX_EDGES)),
  family("content", "align-content", distribution),
  family("justify", "justify-content", distribution),
  family("items", "align-items", keywords("center baseline stretch", { ...FLEX_EDGES, ...LAST_BASELINE })),
  family("justify-items", "justify-items", keywords("normal center stretch", BOX_EDGES)),
  family("self", "align-self", keywords("auto center baseline stretch", { ...FLEX_EDGES, ...LAST_BASELINE })),
  family("justify-self", "justify-self", keywords("auto center stretch", FLEX_EDGES)),
];
