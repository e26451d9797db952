import { color, lineWidth, pixels, SIDES } from "../common-scales.ts";
import { afterOrBefore, betweenChildren, family, fixed, helpers, NEGATIVE } from "../family.ts";
import { either, named, tokensIn } from "../scale.ts";
import { dashed } from "../tokens.ts";

const CORNERS = {
  "": [""],
  s: ["start-start", "end-start"],
  e: ["start-end", "end-end"],
  t: ["top-left", "top-right"],
  l: ["top-left", "bottom-left"],
  r: ["top-right", "bottom-right"],
  b: ["bottom-right", "bottom-left"],
  ss: ["start-start"],
  se: ["start-end"],
  ee: ["end-end"],
  es: ["end-start"],
  tl: ["top-left"],
  tr: ["top-right"],
  br: ["bottom-right"],
  bl: ["bottom-left"],
};

const LINES = "solid dashed dotted double";
const BORDER = helpers("border-style");
const OUTLINE = helpers("outline-style");
const radius = either(tokensIn("radius", { bare: true }), named({ none: "0", full: "calc(infinity*1px)" }));

/** A width brings a style for its own sides, as no reset supplies one. */
const width = (root: string, line: string, helper: string) =>
  family(root, `${line}-style: var(--al-${helper},solid); ${line}-width: $`, lineWidth, {
    ...helpers(helper),
    plain: `${line}-style: solid; ${line}-width: $`,
  });

function divide(axis: string, side: string) {
  const reverse = `divide-${axis}-reverse`;
  const widths = afterOrBefore(reverse, `border-${side}-start-width`, `border-${side}-end-width`);
  return [
    family(
      `divide-${axis}`,
      betweenChildren(`border-${side}-style: var(--al-border-style,solid); ${widths}`),
      lineWidth,
      {
        ...helpers("border-style", reverse),
        plain: `& > :not(:last-child) { border-${side}-end: $ solid }`,
      },
    ),
    fixed({ [reverse]: betweenChildren(`--al-${reverse}: 1`) }, helpers(reverse)),
  ];
}

export const borders = [
  ...Object.entries(CORNERS).map(([suffix, corners]) =>
    family(dashed("rounded", suffix), corners.map((corner) => `${dashed("border", corner)}-radius`).join(" "), radius),
  ),

  ...SIDES.map(([suffix, side]) => width(dashed("border", suffix), dashed("border", side), "border-style")),
  // A style would otherwise show the browser's medium width on every side that was given none.
  family("border", "--al-border-style border-style", `${LINES} hidden none`, {
    ...BORDER,
    defaults: "border-width: 0",
    plain: "border-style: $",
  }),
  ...SIDES.map(([suffix, side]) => family(dashed("border", suffix), `${dashed("border", side)}-color`, color)),

  ...divide("x", "inline"),
  ...divide("y", "block"),
  family("divide", betweenChildren("--al-border-style: $"), `${LINES} none`, BORDER),
  family("divide", betweenChildren("border-color: $"), color, { plain: "& > :not(:last-child) { border-color: $ }" }),

  width("outline", "outline", "outline-style"),
  family("outline", "--al-outline-style outline-style", `${LINES} none`, { ...OUTLINE, plain: "outline-style: $" }),
  fixed(
    {
      "outline-hidden":
        "--al-outline-style: none; outline-style: none; @media (forced-colors: active) { outline: 2px solid transparent; outline-offset: 2px }",
    },
    OUTLINE,
  ),
  family("outline", "outline-color", color),
  family("outline-offset", "outline-offset", pixels, NEGATIVE),
];
