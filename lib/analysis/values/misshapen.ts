// Values whose words are all known, but are put together in a way that no browser takes.
import type { CssNode, Value } from "css-tree";
import { curable, type Fault } from "./fault.ts";
import { accepts, allWords, childrenOf, isBeyondGrammar, units } from "./grammar.ts";

/** Slips that span several nodes. One counts if undoing it makes the value valid. */
const REWRITES: [slip: RegExp, mended: string, message: string][] = [
  [/(?<=^-?\d+),(?=\d+[a-z%]*$)/g, ".", "A decimal point is a `.`"],
  [/°/g, "deg", "An angle's unit is `deg`"],
  [/##/g, "#", "A colour has one `#`"],
  [/(?<=^[a-z]+) (?=[a-z]+$)/g, "-", "This keyword has a hyphen"],
  [/(?<=linear-gradient\()(?=left|right|top|bottom)/g, "to ", "A gradient's direction starts with `to`"],
  [/^(["'])[^"']+\.\w{3,4}\1$/g, "url($&)", "A file is named with `url()`"],
];

/** Properties whose grammar has stood for years, and what each takes. */
const SHAPES: [property: RegExp, help: string][] = [
  [/^font$/, "it needs a size and then a family, as in `bold 1rem Arial`; to set one part, use a longhand"],
  [/^(?:box|text)-shadow$/, "a shadow needs two offsets, as in `0 2px 4px black`"],
  [/^(?:position|float|visibility|opacity|z-index|font-weight|(?:background-)?color)$/, "it takes one value"],
  [/^display$/, "it takes a keyword such as `flex`, or a pair such as `inline flex`"],
  [/^(?:border|outline)(?:-(?:top|right|bottom|left))?$/, "it takes a width, a style and a colour: `1px solid red`"],
];

/** The fault in a value that may not even parse, if one rewrite cures it. */
export function rewrite(property: string, value: string): Fault | undefined {
  for (const [slip, replacement, message] of REWRITES) {
    const mended = value.replace(slip, replacement);
    if (mended !== value && accepts(property, mended)) {
      // `to right` points the other way from the old `right`.
      return { ...curable({ start: 0, end: value.length }, message, mended), isGuess: replacement === "to " };
    }
  }
  return undefined;
}

/** `100% - 2rem` or `-var(--gap)`, outside any function. */
export function mathWithoutCalc(tree: Value, value: string): Fault | undefined {
  const parts = childrenOf(tree);
  const whole = { start: 0, end: value.length };
  const message = "Arithmetic works only inside `calc()`";
  if (parts.some((it) => it.type === "Function" && it.name === "-var")) {
    return parts.length === 1 ? curable(whole, message, `calc(-1 * ${value.slice(1)})`) : { ...whole, message };
  }
  if (!parts.some((it) => it.type === "Operator" && /[-+*]/.test(it.value))) return undefined;
  return parts.length === 3 && /\S [-+*] \S/.test(value)
    ? curable(whole, message, `calc(${value})`)
    : { ...whole, message };
}

/** The fault in a value that the grammar refuses, though nothing in it can be newer than the grammar. */
export function wrongShape(property: string, tree: Value, value: string): Fault | undefined {
  const parts = childrenOf(tree);
  const whole = { start: 0, end: value.length };
  if (/^(?:background-|border-)?color$/.test(property) && /^(?:[\w-]+-gradient|url)\(/i.test(value)) {
    return { ...whole, message: `\`${property}\` takes no image`, help: "set it with `background-image`" };
  }
  const isOld = (node: CssNode): boolean => {
    if (node.type === "Dimension") return units().all.has(node.unit.toLowerCase());
    if (node.type !== "Identifier") return ["Number", "Percentage", "Hash", "String", "Operator"].includes(node.type);
    const word = node.name.toLowerCase();
    return !word.startsWith("-") && !isBeyondGrammar(property, word) && (property === "font" || allWords().has(word));
  };
  const [, help] = SHAPES.find(([pattern]) => pattern.test(property)) ?? [];
  const isJudged = help && (parts.length > 1 || /^font$|shadow$/.test(property)) && parts.every(isOld);
  return isJudged ? { ...whole, message: `\`${property}\` takes no \`${value}\``, help } : undefined;
}
