import { spacing } from "../common-scales.ts";
import { type Family, family } from "../family.ts";
import { named, type Scale } from "../scale.ts";

/** Older names that Tailwind still accepts, and values that it takes without listing them. */
export function rareSpellings(): Family[] {
  const corners = ["left-top", "right-top", "left-bottom", "right-bottom"];
  const corner = named(Object.fromEntries(corners.map((name) => [name, name.replace("-", " ")])));
  const ratio: Scale = {
    kind: "open",
    // `8.5/11`
    read: (key) => (/^\d{1,4}(?:\.\d{1,2})?\/[1-9]\d{0,3}(?:\.\d{1,2})?$/.test(key) ? key : undefined),
    keys: () => [],
    forms: ["<number>/<number>"],
  };
  const unlisted = { ...spacing, keys: () => [] };
  return [
    family("bg", "background-position", corner),
    family("object", "object-position", corner),
    family("overflow", "text-overflow", "ellipsis"),
    family("decoration", "-webkit-box-decoration-break box-decoration-break", "clone slice"),
    family("aspect", "aspect-ratio", ratio),
    family("auto-cols", "grid-auto-columns", unlisted),
    family("auto-rows", "grid-auto-rows", unlisted),
  ];
}
