import type { Tokens } from "../../scaffold/flavour/types.ts";
import { splitOutside } from "../style/css-text.ts";
import type { Hashrules } from "../style/hashrules.ts";
import { insideOf } from "./bracket-conditions.ts";
import { bracketFault, decodeValue } from "./brackets.ts";
import { type Condition, underAtRule } from "./conditions.ts";
import { labelPattern } from "./modifiers.ts";
import { slotOf } from "./prefix-order.ts";
import { withTokens } from "./theme-values.ts";

/** A bound on the width of the viewport or of a container. */
export interface Width {
  size: string;
  isUpper: boolean;
  ofContainer: boolean;
}

/** `@media (width >= 40rem)` or `@container (min-width: 640px)`. */
const LOWER_BOUND = /^@(media|container) *\( *(?:width *>=|min-width *:) *([\d.]+[a-z]*) *\)$/;
/** `max-md`, `min-[40rem]`, `@md` or `@max-[20rem]`. The groups are the `@`, the bound and the size. */
const WIDTH_PREFIX = /^(@?)(?:(min|max)-)?(.+)$/s;

/** The bound that a hashrule sets, if it is a breakpoint. */
export function widthOf(text: string): Width | undefined {
  const [, atRule, size] = LOWER_BOUND.exec(text) ?? [];
  return size ? { size, isUpper: false, ofContainer: atRule === "container" } : undefined;
}

/** Sizes sort by their unit first. The narrower range comes later: lower bounds ascend, and upper ones descend. */
export function widthKey({ size, isUpper, ofContainer }: Width): string {
  const slot = slotOf(ofContainer ? (isUpper ? "@max-7xl" : "@3xs") : isUpper ? "max-2xl" : "sm");
  const unit = size.includes("(") ? size.slice(0, size.indexOf("(")) : size.replace(/[\d.]+/g, "");
  const thousandths = Math.round(Number.parseFloat(size) * 1000) || 0;
  return `${slot}${unit} ${String(isUpper ? 1e12 - thousandths : thousandths).padStart(13, "0")}${size}`;
}

export function widthPrefix(
  name: string,
  hashrules: Hashrules,
  tokens: Tokens,
): { conditions: Condition[]; key: string } | undefined {
  const [prefix = "", label, ...surplus] = splitOutside(name, "/");
  const [, mark = "", bound, key = ""] = WIDTH_PREFIX.exec(prefix) ?? [];
  if (surplus.length || (label !== undefined && !(mark && labelPattern().test(label)))) return undefined;
  const inside = insideOf(key);
  const listed = hashrules.listed(mark + key);
  const size = inside
    ? bracketedSize(inside, tokens)
    : ((mark && !listed?.at ? tokens.get(`container-${key}`) : undefined) ?? widthOf(listed?.text ?? "")?.size);
  // A query cannot read a variable.
  if (!size || size.includes("var(")) return undefined;
  const width = { size, isUpper: bound === "max", ofContainer: mark === "@" };
  const atRule = mark ? `@container${label ? ` ${label}` : ""}` : "@media";
  const condition = underAtRule(`${atRule} (width ${width.isUpper ? "<" : ">="} ${size})`);
  return { conditions: [condition], key: widthKey(width) };
}

function bracketedSize(inside: string, tokens: Tokens): string | undefined {
  const size = decodeValue(inside);
  return bracketFault(size) ? undefined : withTokens(size, tokens);
}
