import { withOpacity } from "../../scaffold/flavour/common-scales.ts";
import type { Family } from "../../scaffold/flavour/family.ts";
import type { Scale } from "../../scaffold/flavour/scale.ts";
import type { Tokens } from "../../scaffold/flavour/types.ts";
import { interpolation } from "../../scaffold/flavour/utilities/backgrounds.ts";
import { leading } from "../../scaffold/flavour/utilities/typography.ts";
import { once } from "../once.ts";
import { bracketFault, readBrackets } from "./brackets.ts";
import { asPercentage, withTokens } from "./theme-values.ts";

/** The name of a group, a peer or a container: the `menu` of `group/menu`. */
export const labelPattern = once(() => /^[\p{L}\p{N}_][\p{L}\p{N}_.%-]*$/u);

/** A modifier in brackets, as a value. */
function bracketedModifier(modifier: string, tokens: Tokens): string | undefined {
  const value = readBrackets(modifier)?.value;
  return value === undefined || bracketFault(value) ? undefined : withTokens(value, tokens);
}

/** `50`, `[.5]` and `[50%]` all give `50%`. */
export function opacityOf(modifier: string, tokens: Tokens): string | undefined {
  if (/^(?:100|[1-9]?\d(?:\.\d*[1-9])?)$/.test(modifier)) return `${modifier}%`;
  if (tokens.has(`opacity-${modifier}`)) return asPercentage(tokens.get(`opacity-${modifier}`) ?? "");
  const value = bracketedModifier(modifier, tokens);
  return value && asPercentage(value);
}

/** A family's value with what follows the slash: an opacity, a line height, a colour space or a container's name. */
export function withModifier(family: Family, value: string, modifier: string, tokens: Tokens): string | undefined {
  const read = (scale: Scale): string | undefined => scale.read(modifier, tokens);
  if (family.scale.kind === "color") {
    const opacity = opacityOf(modifier, tokens);
    return opacity && (opacity === "100%" ? value : withOpacity(value, opacity));
  }
  if (family.template === "font-size: $") {
    const lineHeight = read(leading) ?? bracketedModifier(modifier, tokens);
    return lineHeight && `${value.split("; line-height")[0]}; line-height: ${lineHeight}`;
  }
  if (family.root.startsWith("bg-") && value.endsWith("in oklab")) {
    const space = read(interpolation) ?? (/^[a-z][a-z\d-]*$/.test(modifier) ? modifier : undefined);
    const method = space ? `in ${space}` : bracketedModifier(modifier, tokens);
    return method && value.slice(0, -"in oklab".length) + method;
  }
  const name =
    family.root === "@container" && (labelPattern().test(modifier) ? modifier : bracketedModifier(modifier, tokens));
  return name ? `${value}; container-name: ${name}` : undefined;
}
