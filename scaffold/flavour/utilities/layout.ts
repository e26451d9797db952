import { auto, count, length, position } from "../common-scales.ts";
import { family, fixed, helpers, NEGATIVE, whicheverSet } from "../family.ts";
import { either, fractions, integers, keywords, named, range, tokensIn } from "../scale.ts";

const INSETS = {
  inset: "inset",
  "inset-x": "inset-inline",
  "inset-y": "inset-block",
  "inset-s": "inset-inline-start",
  "inset-e": "inset-inline-end",
  start: "inset-inline-start",
  end: "inset-inline-end",
  "inset-bs": "inset-block-start",
  "inset-be": "inset-block-end",
  top: "top",
  right: "right",
  bottom: "bottom",
  left: "left",
};

const DISPLAYS = "block inline inline-block flex inline-flex grid inline-grid flow-root contents list-item";
const TABLE_DISPLAYS =
  "table inline-table table-caption table-cell table-column table-column-group table-footer-group table-header-group table-row table-row-group";
const BREAKS = "auto avoid all avoid-page page left right column";
const LOGICAL = { start: "inline-start", end: "inline-end" };
const CONTAINED = ["contain-size", "contain-layout", "contain-paint", "contain-style"];
const offset = either(auto, length);

const contain = (helper: string, values: string) =>
  family("contain", `--al-contain-${helper}: $; contain: ${whicheverSet(CONTAINED)}`, values, {
    ...helpers(...CONTAINED),
    plain: "contain: $",
  });

export const layout = [
  family("", "display", keywords(`${DISPLAYS} ${TABLE_DISPLAYS}`, { hidden: "none" })),
  family("", "visibility", keywords("visible collapse", { invisible: "hidden" })),
  family("", "position", "static relative absolute fixed sticky"),
  ...Object.entries(INSETS).map(([root, property]) => family(root, property, offset, NEGATIVE)),
  family("z", "z-index", either(auto, integers("$", range(0, 50, 10)), tokensIn("z-index")), NEGATIVE),
  fixed({ isolate: "isolation: isolate", "isolation-auto": "isolation: auto" }),
  family("@container", "container-type", keywords("normal size", { "": "inline-size" })),
  family("box", "box-sizing", named({ border: "border-box", content: "content-box" })),
  family("box-decoration", "-webkit-box-decoration-break box-decoration-break", "clone slice"),
  family("float", "float", keywords("left right none", LOGICAL)),
  family("clear", "clear", keywords("left right both none", LOGICAL)),
  family(
    "aspect",
    "aspect-ratio",
    either(keywords("auto", { square: "1 / 1" }), tokensIn("aspect"), fractions("$", ["3/2", "4/3"])),
  ),
  family("columns", "columns", either(auto, count, tokensIn("container"))),
  family("break-before", "break-before", BREAKS),
  family("break-after", "break-after", BREAKS),
  family("break-inside", "break-inside", "auto avoid avoid-page avoid-column"),
  family("object", "object-position", position),
  family("object", "object-fit", "contain cover fill none scale-down"),
  ...["", "-x", "-y"].flatMap((axis) => [
    family(`overflow${axis}`, `overflow${axis}`, "auto hidden clip visible scroll"),
    family(`overscroll${axis}`, `overscroll-behavior${axis}`, "auto contain none"),
  ]),
  family("contain", "contain", "none content strict"),
  contain("size", "size inline-size"),
  contain("layout", "layout"),
  contain("paint", "paint"),
  contain("style", "style"),
];
