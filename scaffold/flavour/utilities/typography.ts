import { auto, color, none, pixels, spacing } from "../common-scales.ts";
import { family, fixed, helpers, NEGATIVE, whicheverSet } from "../family.ts";
import { either, integers, keywords, modified, named, percentages, reference, tokensIn } from "../scale.ts";
import type { Tokens } from "../types.ts";

const FIGURES = {
  ordinal: "ordinal",
  zero: "slashed-zero",
  figures: "lining-nums oldstyle-nums",
  "figure-width": "proportional-nums tabular-nums",
  fractions: "diagonal-fractions stacked-fractions",
};
const FIGURE_HELPERS = Object.keys(FIGURES);
const STRETCHES =
  "ultra-condensed extra-condensed condensed semi-condensed normal semi-expanded expanded extra-expanded ultra-expanded";

/** A size brings its line height, but gives way to `leading-*` on the same tag, whatever the prefix or loader. */
function sizeAndLineHeight(token: string, tokens: Tokens): string {
  const companion = [token, token.replace(/^text/, "font-size")]
    .map((name) => `${name}--line-height`)
    .find((name) => tokens.has(name));
  const others = ["font-family", "font-weight", "letter-spacing"]
    .filter((property) => tokens.has(`${token}--${property}`))
    .map((property) => `; ${property}: ${reference(`${token}--${property}`)}`);
  const lineHeight = companion ? `; line-height: var(--al-leading,${reference(companion)})` : "";
  return reference(token) + others.join("") + lineHeight;
}

/** `---text-lg` is Tailwind's spelling of a size, but `---text-muted` is often a colour. */
function textToken(token: string, tokens: Tokens): string | undefined {
  // `1.5rem`, `clamp(…)` or `var(---size)`, but not `var(---color-muted)`.
  const isLength = /^([\d.]|(calc|min|max|clamp)\(|var\((?!-+color))/.test(tokens.get(token) ?? "");
  return isLength ? sizeAndLineHeight(token, tokens) : undefined;
}

export const leading = either(named({ none: "1" }), tokensIn("leading"), tokensIn("line-height"), spacing);
const fontSize = modified(
  either(tokensIn("text", { write: textToken }), tokensIn("font-size", { write: sizeAndLineHeight })),
  leading,
  "<leading>",
  (size, lineHeight) => `${size.split("; line-height")[0]}; line-height: ${lineHeight}`,
);

export const typography = [
  family(
    "font-stretch",
    "font-stretch",
    either(keywords(STRETCHES), percentages([50, 75, 90, 95, 100, 105, 110, 125, 150, 200])),
  ),
  family("", "font-style", keywords("italic", { "not-italic": "normal" })),
  fixed({
    antialiased: "-webkit-font-smoothing: antialiased; -moz-osx-font-smoothing: grayscale",
    "subpixel-antialiased": "-webkit-font-smoothing: auto; -moz-osx-font-smoothing: auto",
  }),
  ...Object.entries(FIGURES).map(([helper, names]) =>
    family("", `--al-${helper}: $; font-variant-numeric: ${whicheverSet(FIGURE_HELPERS)}`, names, {
      ...helpers(...FIGURE_HELPERS),
      plain: "font-variant-numeric: $",
    }),
  ),
  fixed({ "normal-nums": "font-variant-numeric: normal" }),

  family("text", "text-align", "left center right justify start end"),
  family("text", "text-overflow", "ellipsis clip"),
  family("text", "font-size", fontSize, helpers("leading")),
  family("font", "font-weight", tokensIn("font-weight")),
  family("font", "font-family", either(tokensIn("font-family"), tokensIn("font"))),
  family("leading", "--al-leading line-height", leading, { ...helpers("leading"), plain: "line-height: $" }),
  family("tracking", "letter-spacing", either(tokensIn("tracking"), tokensIn("letter-spacing")), NEGATIVE),
  family("indent", "text-indent", spacing, NEGATIVE),
  family("tab", "tab-size", integers("$", [2, 4, 8])),
  family("align", "vertical-align", "baseline top middle bottom text-top text-bottom sub super"),
  family("", "text-transform", keywords("uppercase lowercase capitalize", { "normal-case": "none" })),

  family("text", "text-wrap", "wrap nowrap balance pretty"),
  family("whitespace", "white-space", "normal nowrap pre pre-line pre-wrap break-spaces"),
  fixed({ "break-normal": "overflow-wrap: normal; word-break: normal" }),
  family("break", "word-break", named({ all: "break-all", keep: "keep-all" })),
  fixed({ "break-words": "overflow-wrap: break-word" }),
  family("wrap", "overflow-wrap", "normal break-word anywhere"),
  family("hyphens", "hyphens", "none manual auto"),

  family("text", "color", color),
  family("placeholder", "&::placeholder { color: $ }", color),
  family("", "text-decoration-line", keywords("underline overline line-through", { "no-underline": "none" })),
  family("decoration", "text-decoration-style", "solid double dotted dashed wavy"),
  family("decoration", "text-decoration-thickness", either(keywords("auto from-font"), pixels)),
  family("decoration", "text-decoration-color", color),
  family("underline-offset", "text-underline-offset", either(auto, pixels), NEGATIVE),

  family("list", "list-style-type", "none disc decimal"),
  family("list", "list-style-position", "inside outside"),
  family("list-image", "list-style-image", none),
  family("content", "content", none),
];
