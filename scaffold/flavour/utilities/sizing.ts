import { auto, length, none } from "../common-scales.ts";
import { family } from "../family.ts";
import { either, named, type Scale, tokensIn } from "../scale.ts";
import { BREAKPOINTS } from "../tokens.ts";

const units = (names: string) => named(Object.fromEntries(names.split(" ").map((unit) => [unit, `100${unit}`])));

const size = either(length, named({ min: "min-content", max: "max-content", fit: "fit-content" }));
const viewportWidths = units("dvw lvw svw");
const viewportHeights = units("dvh lvh svh");

// Containers come first, so that a project's `---spacing-md` leaves `max-w-md` as it is.
const across = either(tokensIn("container"), size, named({ screen: "100vw" }), viewportWidths);
const down = either(size, named({ screen: "100vh", lh: "1lh" }), viewportHeights);

const bounded = (root: string, property: string, scale: Scale) => [
  family(root, property, either(auto, scale)),
  family(`min-${root}`, `min-${property}`, either(auto, scale)),
  family(`max-${root}`, `max-${property}`, either(none, scale)),
];

export const sizing = [
  family("size", "width height", either(auto, size, viewportWidths, viewportHeights)),
  ...bounded("inline", "inline-size", across),
  ...bounded("block", "block-size", down),
  ...bounded("w", "width", either(across, viewportHeights)),
  ...bounded("h", "height", either(down, viewportWidths)),
  family("max-w", "max-width", named({ prose: "65ch" })),
  family("max-w-screen", "max-width", named(BREAKPOINTS)),
];
