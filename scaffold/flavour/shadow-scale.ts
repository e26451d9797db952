import { reference, type Scale, tokensIn } from "./scale.ts";
import type { Tokens } from "./types.ts";

/** A word of a shadow that is not its colour: `inset`, `-2px`, `calc(…)`. */
export const GEOMETRY = /^(inset$|[-+]?[\d.]|(calc|min|max|clamp)\()/;
const ALIAS_DEPTH = 4;

function splitOutsideBrackets(text: string, separator: RegExp): string[] {
  const parts = [""];
  let depth = 0;
  for (const character of text) {
    if (character === "(") depth++;
    if (character === ")") depth--;
    if (depth === 0 && separator.test(character)) parts.push("");
    else parts[parts.length - 1] += character;
  }
  return parts.map((part) => part.trim()).filter(Boolean);
}

/** A value with each token's value in its place. */
export function inlined(value: string, tokens: Tokens, depth = ALIAS_DEPTH): string {
  if (depth === 0) return value;
  return value.replace(/var\(\s*---([^\s,)]+)\s*\)/g, (whole, name) =>
    inlined(tokens.get(name) ?? whole, tokens, depth - 1),
  );
}

/** The layers of a shadow in another colour, or nothing if their offsets cannot be told from the text. */
function recolored(layers: string[], color: string): string[] | undefined {
  const shapes = layers.map((layer) => splitOutsideBrackets(layer, /\s/).filter((word) => GEOMETRY.test(word)));
  const hasOffsets = (shape: string[]) => shape.filter((word) => word !== "inset").length >= 2;
  return shapes.every(hasOffsets) ? shapes.map((shape) => `${shape.join(" ")} ${color}`) : undefined;
}

/** The helper variables of one kind of shadow. */
export function shadowHelpers(name: string): string[] {
  return [name, `${name}-color`, `${name}-tinted`];
}

/**
 * Declarations that put a shadow token into `--al-NAMESPACE`. A token is computed at the root, where it cannot see
 * the tag's shadow colour, so a tinted copy stands beside it. That copy is invalid, and skipped, until a colour is set.
 */
export function shadowsIn(namespace: string, join = (layers: string[]) => layers.join(", ")): Scale {
  const helper = `--al-${namespace}`;
  function write(token: string, tokens: Tokens): string {
    const layers = splitOutsideBrackets(inlined(tokens.get(token) ?? "", tokens), /,/);
    // `none` cannot stand in a list, and would take the rings with it.
    if (layers[0] === "none") return `${helper}: initial`;
    // `drop-shadow()` takes one layer, so a token of several has to be taken apart.
    const isList = join(layers) === layers.join(", ");
    const original = join(isList || layers.length === 1 ? [reference(token)] : layers);
    const tinted = recolored(layers, `var(${helper}-color)`);
    return `${helper}-tinted: ${tinted ? join(tinted) : "initial"}; ${helper}: var(${helper}-tinted, ${original})`;
  }
  return tokensIn(namespace, { bare: true, write });
}
