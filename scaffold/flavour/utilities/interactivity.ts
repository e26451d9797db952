import { auto, color, SIDES, spacing } from "../common-scales.ts";
import { family, helpers, NEGATIVE, whicheverSet } from "../family.ts";
import { either, keywords } from "../scale.ts";
import { dashed } from "../tokens.ts";

const CURSORS = [
  "auto default none pointer wait progress help text vertical-text cell crosshair context-menu",
  "move grab grabbing alias copy no-drop not-allowed all-scroll zoom-in zoom-out col-resize row-resize",
  ...["n", "e", "s", "w", "ne", "nw", "se", "sw", "ew", "ns", "nesw", "nwse"].map((edge) => `${edge}-resize`),
].join(" ");

const GESTURES = { "pan-x": "pan-x pan-left pan-right", "pan-y": "pan-y pan-up pan-down", pinch: "pinch-zoom" };
const GESTURE_HELPERS = Object.keys(GESTURES);
const SNAP = helpers("snap");
const SCROLLBAR = helpers("thumb", "track");

export const interactivity = [
  family("cursor", "cursor", CURSORS),
  family("pointer-events", "pointer-events", "auto none"),
  family("select", "user-select", "none text all auto"),
  family("resize", "resize", keywords("none", { "": "both", x: "horizontal", y: "vertical" })),
  family("appearance", "appearance", "none auto"),
  family("field-sizing", "field-sizing", "content fixed"),
  family("accent", "accent-color", either(auto, color)),
  family("caret", "caret-color", color),
  family(
    "scheme",
    "color-scheme",
    keywords("normal light dark", { "light-dark": "light dark", "only-light": "only light", "only-dark": "only dark" }),
  ),
  family("forced-color-adjust", "forced-color-adjust", "auto none"),
  family("will-change", "will-change", keywords("auto contents transform", { scroll: "scroll-position" })),

  ...Object.entries(GESTURES).map(([helper, values]) =>
    family("touch", `--al-${helper}: $; touch-action: ${whicheverSet(GESTURE_HELPERS)}`, values, {
      ...helpers(...GESTURE_HELPERS),
      plain: "touch-action: $",
    }),
  ),
  family("touch", "touch-action", "auto none manipulation"),

  family("scroll", "scroll-behavior", "auto smooth"),
  ...SIDES.map(([suffix, side]) => family(`scroll-m${suffix}`, dashed("scroll-margin", side), spacing, NEGATIVE)),
  ...SIDES.map(([suffix, side]) => family(`scroll-p${suffix}`, dashed("scroll-padding", side), spacing)),
  family("snap", "scroll-snap-type: $ var(--al-snap,proximity)", "x y both", SNAP),
  family("snap", "scroll-snap-type", "none"),
  family("snap", "--al-snap", "mandatory proximity", SNAP),
  family("snap", "scroll-snap-align", keywords("start end center", { "align-none": "none" })),
  family("snap", "scroll-snap-stop", "normal always"),

  family("scrollbar", "scrollbar-width", "auto thin none"),
  family("scrollbar-gutter", "scrollbar-gutter", keywords("auto stable", { both: "stable both-edges" })),
  ...["thumb", "track"].map((part) =>
    family(
      `scrollbar-${part}`,
      `--al-${part}: $; scrollbar-color: var(--al-thumb,#0000) var(--al-track,#0000)`,
      color,
      SCROLLBAR,
    ),
  ),
];
