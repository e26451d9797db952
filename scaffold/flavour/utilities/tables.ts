import { spacing } from "../common-scales.ts";
import { family, helpers } from "../family.ts";

const SPACING = helpers("cell-x", "cell-y");
const BOTH = "border-spacing: var(--al-cell-x,0) var(--al-cell-y,0)";

export const tables = [
  family("table", "table-layout", "auto fixed"),
  family("caption", "caption-side", "top bottom"),
  family("border", "border-collapse", "collapse separate"),
  family("border-spacing", `--al-cell-x: $; --al-cell-y: $; ${BOTH}`, spacing, {
    ...SPACING,
    plain: "border-spacing: $",
  }),
  family("border-spacing-x", `--al-cell-x: $; ${BOTH}`, spacing, { ...SPACING, plain: "border-spacing: $ 0" }),
  family("border-spacing-y", `--al-cell-y: $; ${BOTH}`, spacing, { ...SPACING, plain: "border-spacing: 0 $" }),
];
