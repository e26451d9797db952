import { none } from "../common-scales.ts";
import { family, fixed, helpers } from "../family.ts";
import { either, integers, keywords, named, tokensIn } from "../scale.ts";
import type { Tokens } from "../types.ts";

export const KEYFRAMES = {
  "al-spin": "to { transform: rotate(360deg) }",
  "al-ping": "75%, 100% { transform: scale(2); opacity: 0 }",
  "al-pulse": "50% { opacity: 0.5 }",
  "al-bounce":
    "0%, 100% { transform: translateY(-25%); animation-timing-function: cubic-bezier(0.8, 0, 1, 1) } 50% { transform: none; animation-timing-function: cubic-bezier(0, 0, 0.2, 1) }",
};

/** The built-in keyframes that an animation names, so that a project's `al-spin 3s` token brings them too. */
function keyframesFor(key: string, tokens: Tokens): string[] {
  const words = (tokens.get(`animate-${key}`) ?? "").split(/[\s,]+/);
  return Object.entries(KEYFRAMES)
    .filter(([name]) => words.includes(name))
    .map(([name, frames]) => `@keyframes ${name} { ${frames} }`);
}

const COLORS = "color, background-color, border-color, outline-color, text-decoration-color, fill, stroke";
const TRANSFORMS = "transform, translate, scale, rotate";
const DISCRETE = "display, content-visibility, overlay, pointer-events";
const TIMING = helpers("duration", "ease");

const transitioned = named({
  "": `${COLORS}, opacity, box-shadow, ${TRANSFORMS}, filter, -webkit-backdrop-filter, backdrop-filter, ${DISCRETE}`,
  all: "all",
  colors: COLORS,
  opacity: "opacity",
  shadow: "box-shadow",
  transform: TRANSFORMS,
});
const milliseconds = integers("$ms", [0, 75, 100, 150, 200, 300, 500, 700, 1000]);

export const motion = [
  family(
    "transition",
    "transition-property: $; transition-timing-function: var(--al-ease,var(---default-transition-timing-function)); transition-duration: var(--al-duration,var(---default-transition-duration))",
    transitioned,
    { ...TIMING, plain: "transition-property: $; transition-duration: 150ms" },
  ),
  family("transition", "transition-property", none),
  family("transition", "transition-behavior", keywords("normal", { discrete: "allow-discrete" })),
  family("duration", "--al-duration transition-duration", either(tokensIn("duration"), milliseconds), {
    ...TIMING,
    plain: "transition-duration: $",
  }),
  family("ease", "--al-ease transition-timing-function", either(keywords("linear"), tokensIn("ease")), {
    ...TIMING,
    plain: "transition-timing-function: $",
  }),
  fixed({ "duration-initial": "--al-duration: initial", "ease-initial": "--al-ease: initial" }, TIMING),
  family("delay", "transition-delay", either(tokensIn("duration"), milliseconds)),
  family("animate", "animation", either(none, tokensIn("animate")), { snippets: keyframesFor }),
];
