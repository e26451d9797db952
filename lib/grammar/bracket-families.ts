import type { Family } from "../../scaffold/flavour/family.ts";
import { familiesOf, match } from "../../scaffold/flavour/look-up.ts";
import { tokens } from "../../scaffold/flavour/tokens.ts";
import { once } from "../once.ts";
import type { Bracketed } from "./brackets.ts";
import { furtherFamiliesOf, matchFurther } from "./further-families.ts";
import { isOfType } from "./value-types.ts";

/** A value of these types (or any, for "") joins the family of the utility `like`, perhaps with another template. */
type Choice = [types: string, like: string, template?: string];

const pictures = (root: string): Choice[] => [
  ["image url", `${root}-none`],
  ["position percentage", `${root}-center`],
  ["bg-size length size", `${root}-cover`],
];

/** The roots where the family is not simply the one with an open scale. The first choice that fits is taken. */
const choices = once(() => {
  const table: Record<string, Choice[]> = {
    bg: [...pictures("bg"), ["", "bg-black"]],
    mask: [...pictures("mask"), ["", "mask-none"]],
    text: [
      ["length percentage size absolute-size relative-size", "text-sm"],
      ["", "text-black"],
    ],
    font: [
      ["family-name generic-name", "font-sans"],
      ["", "font-bold"],
    ],
    "col-span": [["", "col-span-1", "grid-column: span $ / span $"]],
    "row-span": [["", "row-span-1", "grid-row: span $ / span $"]],
    "font-features": [["", "normal-nums", "font-feature-settings: $"]],
    filter: [["", "filter-none", "filter: $"]],
    "backdrop-filter": [["", "filter-none", "backdrop-filter: $"]],
    "bg-conic": [["", "bg-conic"]],
  };
  const likes = [
    "@container=@container align=align-top auto-cols=auto-cols-auto auto-rows=auto-rows-auto bg-position=bg-center",
    "bg-radial=bg-radial bg-size=bg-cover contain=contain-none content=content-none cursor=cursor-auto list=list-disc",
    "list-image=list-image-none mask-position=mask-center mask-radial-at=mask-radial-at-top mask-size=mask-cover",
    "object=object-center origin=origin-center perspective-origin=perspective-origin-center scale=scale-none",
    "transform=transform-none transition=transition-all will-change=will-change-auto",
  ];
  for (const [, root = "", like = ""] of likes.join(" ").matchAll(/(\S+)=(\S+)/g)) table[root] = [["", like]];
  return new Map(Object.entries(table));
});

/** Where a root takes both colours and sizes, the types that make a value a size. */
const SIZE_TYPES: [root: RegExp, types: string][] = [
  [/^border/, "length line-width"],
  [/^(?:outline|stroke)$/, "length percentage number"],
  [/ring/, "length"],
  [/^(?:decoration|from|via|to)$/, "length percentage"],
];

/** A family, and the template to fill for a value in brackets. */
export interface BracketFamily {
  family: Family;
  template: string;
}

/** The family that takes this value after this root: `text-[13px]` is a font size, and `text-[red]` a colour. */
export function bracketFamily(root: string, bracketed: Bracketed): BracketFamily | undefined {
  const [, like, template] =
    choices()
      .get(root)
      ?.find(([types]) => !types || isOfType(bracketed, types)) ?? [];
  const family = like ? (match(like, tokens) ?? matchFurther(like, tokens))?.family : openFamily(root, bracketed);
  return family && { family, template: template ?? family.template };
}

function openFamily(root: string, bracketed: Bracketed): Family | undefined {
  const families = [...familiesOf(root), ...furtherFamiliesOf(root)];
  const [sized, colored] = ["open", "color"].map((kind) => families.find(({ scale }) => scale.kind === kind));
  if (!sized || !colored) return sized ?? colored;
  const types = SIZE_TYPES.find(([pattern]) => pattern.test(root))?.[1];
  return (types ? isOfType(bracketed, types) : !isOfType(bracketed, "color")) ? sized : colored;
}
