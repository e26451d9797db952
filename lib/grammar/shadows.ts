import { withOpacity } from "../../scaffold/flavour/common-scales.ts";
import { GEOMETRY } from "../../scaffold/flavour/shadow-scale.ts";
import { splitOutside } from "../style/css-text.ts";

export const SHADOW_ROOTS = ["shadow", "inset-shadow", "text-shadow", "drop-shadow"];

/**
 * The declaration that puts a shadow into its helper variable. Each layer takes the tag's shadow colour, if it has one,
 * and `opacity` replaces that of the layer's own.
 */
export function shadowDeclaration(root: string, shadow: string, opacity?: string): string {
  const layers = splitOutside(shadow, ",").map((layer) => {
    const words = splitOutside(layer, " ").filter(Boolean);
    const shape = words.filter((word) => GEOMETRY.test(word));
    const [color = "currentcolor", ...unknown] = words.filter((word) => !GEOMETRY.test(word));
    const inset = root === "inset-shadow" && !words.includes("inset") ? "inset " : "";
    if (unknown.length || shape.filter((word) => word !== "inset").length < 2) return inset + layer;
    const tint = `--al-${root}-color`;
    // The tag's colour is faded apart, as the fallback must not be faded twice.
    const painted = opacity
      ? `var(--al-${root}-tinted,oklab(from ${color} l a b/${opacity}))`
      : `var(${tint},${color})`;
    return `${inset}${shape.join(" ")} ${painted}`;
  });
  const value = root === "drop-shadow" ? layers.map((layer) => `drop-shadow(${layer})`).join(" ") : layers.join(", ");
  const tinted = opacity ? `--al-${root}-tinted: ${withOpacity(`var(--al-${root}-color)`, opacity)}; ` : "";
  return `${tinted}--al-${root}: ${value}`;
}
