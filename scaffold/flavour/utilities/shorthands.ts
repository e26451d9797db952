import { count } from "../common-scales.ts";
import { family, fixed } from "../family.ts";
import { BREAKPOINTS } from "../tokens.ts";

const containerSteps = Object.values(BREAKPOINTS).map((width) => `@media (width >= ${width}) { max-width: ${width} }`);

/** Each sets several unrelated properties, so any other utility overrides a part of it. */
export const shorthands = [
  fixed({ group: "", peer: "" }),
  fixed({
    container: `width: 100%; ${containerSteps.join(" ")}`,
    "sr-only":
      "position: absolute; width: 1px; height: 1px; padding: 0; margin: -1px; overflow: hidden; clip-path: inset(50%); white-space: nowrap; border-width: 0",
    truncate: "overflow: hidden; text-overflow: ellipsis; white-space: nowrap",
  }),
  family(
    "line-clamp",
    "overflow: hidden; display: -webkit-box; -webkit-box-orient: vertical; -webkit-line-clamp: $",
    count,
  ),
  fixed({
    "not-sr-only":
      "position: static; width: auto; height: auto; padding: 0; margin: 0; overflow: visible; clip-path: none; white-space: normal",
    "line-clamp-none": "overflow: visible; display: block; -webkit-box-orient: horizontal; -webkit-line-clamp: unset",
  }),
];
