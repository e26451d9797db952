import { withOpacity } from "../../scaffold/flavour/common-scales.ts";
import { type Family, helpers } from "../../scaffold/flavour/family.ts";
import { type Match, readings, utilityOf } from "../../scaffold/flavour/family-table.ts";
import { familiesOf, match } from "../../scaffold/flavour/look-up.ts";
import { fill, reference } from "../../scaffold/flavour/scale.ts";
import { inlined } from "../../scaffold/flavour/shadow-scale.ts";
import type { Tokens, Utility } from "../../scaffold/flavour/types.ts";
import { STOPS } from "../../scaffold/flavour/utilities/backgrounds.ts";
import { maskNested, splitOutside } from "../style/css-text.ts";
import { bracketFamily } from "./bracket-families.ts";
import { type Bracketed, bracketFault, decodeValue, isInBrackets, readBrackets } from "./brackets.ts";
import { allFamilies, matchFurther, rankOf } from "./further-families.ts";
import { withKeyframes } from "./keyframes.ts";
import { labelPattern, opacityOf, withModifier } from "./modifiers.ts";
import { familySetting, propertiesSetBy } from "./properties.ts";
import { SHADOW_ROOTS, shadowDeclaration } from "./shadows.ts";
import { withTokens } from "./theme-values.ts";

/** `-mt-[___]` or `bg-(___)`, once masked. The groups are the sign and the root. */
const WITH_VALUE = /^(-?)([a-z@][a-z-]*)-[[(]/;
/** The inside of `[tab-size:3]` or `[--ink:red]`. */
const DECLARATION = /^(--[\w-]+|-?[a-z][a-z\d-]*):(.+)$/s;
/** The stops of a gradient if the tag has any, and else nothing. */
export const STOPS_IF_ANY = "var(--al-stops-from,var(--al-stops-to,))";

/** Resolves what the flavour's own tables do not: brackets, most modifiers, named groups and the further families. */
export function furtherUtility(name: string, tokens: Tokens): Utility | undefined {
  const whole = matchFurther(name, tokens);
  if (whole) return withKeyframes(build(whole, tokens), tokens);
  const [base = "", modifier, ...surplus] = splitOutside(name, "/");
  if (modifier === "" || surplus.length) return undefined;
  if (base.startsWith("[")) return property(base, modifier, tokens);
  if (base === "group" || base === "peer")
    return labelPattern().test(modifier ?? "") ? { body: "", rank: 0 } : undefined;
  const [opening, sign, root = ""] = WITH_VALUE.exec(maskNested(base)) ?? [];
  const bracketed = opening && readBrackets(base.slice(opening.length - 1));
  if (bracketed) return withValue({ root, isNegative: sign === "-", modifier }, bracketed, tokens);
  const found = match(base, tokens) ?? matchFurther(base, tokens);
  return found ? modified(found, modifier ?? "", tokens) : fromPropertyToken(base, modifier, tokens);
}

function build(found: Match, tokens: Tokens): Utility {
  return utilityOf(found, rankOf(found.family), tokens);
}

const isShadow = ({ root, scale }: Family): boolean => SHADOW_ROOTS.includes(root) && scale.kind !== "color";

/** `bg-red/[.3]`, `shadow-lg/30` or `@container/main`. */
function modified(found: Match, modifier: string, tokens: Tokens): Utility | undefined {
  const { family, key } = found;
  const shadow = isShadow(family) && tokens.get(key ? `${family.root}-${key}` : family.root);
  const opacity = shadow && opacityOf(modifier, tokens);
  const value = opacity
    ? shadowDeclaration(family.root, inlined(shadow, tokens), opacity)
    : withModifier(family, found.value, modifier, tokens);
  return value ? { ...build({ ...found, value }, tokens), plain: plainModifier(family, modifier) } : undefined;
}

/** A line height in brackets is a value of the author's own, though the size is a token. */
function plainModifier({ template }: Family, modifier: string): string | undefined {
  const value = template === "font-size: $" ? readBrackets(modifier)?.value : undefined;
  return value && `line-height: ${value}`;
}

/** `[tab-size:3]` ranks with the family that sets the same property, or else above them all. */
function property(text: string, modifier: string | undefined, tokens: Tokens): Utility | undefined {
  const [, name, written = ""] = (isInBrackets(text) && DECLARATION.exec(text.slice(1, -1))) || [];
  const own = decodeValue(written);
  const value = name && !bracketFault(own) && withTokens(own, tokens);
  const opacity = modifier && opacityOf(modifier, tokens);
  if (!value || (modifier && !opacity)) return undefined;
  const family = familySetting(name);
  const body = `${name}: ${opacity ? withOpacity(value, opacity) : value}`;
  const rank = family ? rankOf(family) : allFamilies().length;
  return withKeyframes({ body, rank, plain: `${name}: ${value}` }, tokens);
}

interface Spelling {
  root: string;
  isNegative: boolean;
  modifier: string | undefined;
}

/** `w-[13px]`, `-mt-(--gap)` or `text-[10px]/6`. */
function withValue({ root, isNegative, modifier }: Spelling, written: Bracketed, tokens: Tokens): Utility | undefined {
  const own = bracketFault(written.value) ? undefined : withTokens(written.value, tokens);
  const chosen = own === undefined ? undefined : bracketFamily(root, { ...written, value: inlined(own, tokens) });
  if (own === undefined || !chosen) return undefined;
  const { family } = chosen;
  if (isNegative && ![family, ...familiesOf(root)].some(({ negative }) => negative)) return undefined;
  let value: string | undefined = isNegative ? `calc(${own}*-1)` : own;
  if (isShadow(family)) {
    const opacity = modifier && opacityOf(modifier, tokens);
    value = modifier && !opacity ? undefined : shadowDeclaration(root, value, opacity);
  } else if (modifier) value = withModifier(family, value, modifier, tokens);
  if (value === undefined) return undefined;

  const template = family.scale.kind === "color" ? "color: $" : (family.plain ?? chosen.template);
  const utility = { ...build({ family, key: "", value }, tokens), plain: fill(template, own) };
  // A size without a line height is the narrower utility, so `text-[10px]` beats `text-sm`.
  if (family.template === "font-size: $" && !modifier) utility.rank += 0.5;
  if (chosen.template.includes(STOPS)) return { ...utility, ...gradient(chosen.template, value, utility) };
  return withKeyframes({ ...utility, body: fill(chosen.template, value) }, tokens);
}

/** The value may be a whole gradient, `[90deg,red,blue]`, or a direction for the tag's stops. A variable may be either. */
function gradient(template: string, value: string, { snippets = [] }: Utility): Pick<Utility, "body" | "snippets"> {
  if (splitOutside(value, ",").length > 1)
    return { body: fill(template.replace(`, ${STOPS}`, ""), value), snippets: [] };
  if (!value.startsWith("var(")) return { body: fill(template, value), snippets };
  // Without its fallback, a stop that is not set makes the whole variable invalid.
  const lists = ["from", "to"].map((stop) => `--al-stops-${stop}: , ${STOPS.replace(`${stop},#0000`, stop)}`);
  return {
    body: `${lists.join("; ")}; ${fill(template.replace(`, ${STOPS}`, ` ${STOPS_IF_ANY}`), value)}`,
    snippets: [...snippets, ...helpers("stops-from", "stops-to").snippets],
  };
}

/** The types that lead to each family of a root. */
const PROBES = ["color", "length", "image", "position", "any"];

/** A token that is named after a property makes a utility for that alone: `---max-width-page` gives `max-w-page`. */
function fromPropertyToken(name: string, modifier: string | undefined, tokens: Tokens): Utility | undefined {
  const isNegative = name.startsWith("-");
  for (const [root, key] of readings(name.slice(Number(isNegative)))) {
    for (const hint of key ? PROBES : []) {
      const template = bracketFamily(root, { value: "", hint })?.template;
      if (!template) continue;
      const properties = propertiesSetBy(template).filter((it) => !it.endsWith("-style"));
      const namespaces = [...properties.slice(0, 1), hint === "color" ? `${root}-color` : root];
      const token = namespaces.map((it) => `${it}-${key}`).find((it) => it !== name && tokens.has(it));
      const utility = token && withValue({ root, isNegative, modifier }, { value: reference(token), hint }, tokens);
      if (utility) return { ...utility, plain: undefined };
    }
  }
  return undefined;
}
