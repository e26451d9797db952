import type { CssNode, Value } from "css-tree";
import type { Span } from "../../diagnostics/problem.ts";
import { correction, Dictionary } from "../../diagnostics/suggest.ts";
import { once } from "../../once.ts";
import { isKnownProperty, propertyNames } from "../check/unknown-names.ts";
import { curable, type Fault, spanOf } from "./fault.ts";
import { accepts, allWords, childrenOf, descendantsOf, isBeyondGrammar, wordsFor } from "./grammar.ts";

/** What people write for what they mean. The second counts only where the property takes it. */
const CONFUSED = new Map(
  [
    "middle center, center middle, centre center, hidden none, none transparent, none visible",
    "regular normal, semibold 600, medium 500, light 300, top start, bottom end, horizontal row, vertical column",
    "between space-between, around space-around, evenly space-evenly, col column, flexbox flex, flex-box flex, full 100%",
  ]
    .flatMap((line) => line.split(", ").map((pair) => pair.split(" ")))
    .map(([written = ""], _, pairs) => [
      written,
      pairs.filter(([it]) => it === written).map(([, meant = ""]) => meant),
    ]),
);
/** Properties that are not about to take a keyword of some other property. */
const SETTLED =
  /^(?:display|position|float|clear|visibility|box-sizing|(?:text|vertical)-align|flex-direction|font-(?:weight|style)|z-index|opacity|(?:background-|border-)?color)$/;
/** Where an unknown word can only be a colour. CSS adds no more named ones. */
const TAKES_COLOUR = /^(?:background|(?:background-|border-)?color)$/;
const GENERIC_FAMILIES = new Dictionary(["sans-serif", "monospace", "system-ui"]);
const properties = once(propertyNames);

/** The word that a node is or calls, with its place. A function's ends in `(`. */
function wordOf(node: CssNode): (Span & { word: string }) | undefined {
  if ((node.type !== "Identifier" && node.type !== "Function") || node.name.startsWith("-")) return undefined;
  const word = node.name.toLowerCase() + (node.type === "Function" ? "(" : "");
  const { start } = spanOf(node);
  return { word, start, end: start + word.length };
}

/** The words that no CSS has, and that are a typo away from one that this property takes. */
export function typos(property: string, tree: Value, value: string): Fault[] {
  // `transition` and `font` take names of the author's own, so there a word is wrong only if mending it helps.
  const takesNames = property === "font" || accepts(property, "any-name");
  const outermost = new Set(childrenOf(tree));
  return descendantsOf(tree).flatMap((node) => {
    const found = wordOf(node);
    if (!found || allWords().has(found.word)) return [];
    const { word, start, end } = found;
    const near = wordsFor(property).dictionary.typosOf(word);
    const alike = near.filter((it) => it.endsWith("(") === word.endsWith("("));
    const mending = alike.filter((it) => accepts(property, value.slice(0, start) + it + value.slice(end)));
    const isWrongAnyway = node.type === "Function" || (outermost.has(node) && !takesNames);
    const meant = mending.length || !isWrongAnyway ? mending : alike;
    const message = `\`${property}\` takes no \`${value.slice(start, end)}\``;
    return meant.length ? { start, end, message, ...correction(meant) } : [];
  });
}

/** Typos that the grammar takes for names of the author's own: `transition: colr 1s`, `font-family: sans-serf`. */
export function typosInNames(property: string, tree: Value): Fault[] {
  const namesProperties = /^(?:transition(?:-property)?|will-change)$/.test(property);
  if (!namesProperties && !/^font(?:-family)?$/.test(property)) return [];
  return childrenOf(tree).flatMap((node) => {
    const found = node.type === "Identifier" && wordOf(node);
    if (!found || allWords().has(found.word) || isKnownProperty(found.word)) return [];
    const { word, start, end } = found;
    const meant = namesProperties ? properties().typosOf(word) : GENERIC_FAMILIES.typosOf(word);
    const message = `\`${word}\` is no ${namesProperties ? "property" : "generic font family"}`;
    // A font may have any name: `Monospaced` is Java's.
    return meant.length ? { start, end, message, ...correction(meant), isHint: !namesProperties } : [];
  });
}

/** What is wrong with a value that is one word, which the property's grammar does not have. */
export function wrongKeyword(property: string, value: string): Fault | undefined {
  const word = value.toLowerCase();
  if (!/^[a-z][a-z-]*$/.test(word) || isBeyondGrammar(property, word)) return undefined;
  const span = { start: 0, end: value.length };
  const message = `\`${property}\` takes no \`${value}\``;
  const meant = CONFUSED.get(word)?.find((it) => accepts(property, it));
  // Browsers drop the declaration, so replacing it changes the page in a way that the author may not expect.
  if (meant)
    return { ...curable(span, message, meant), isGuess: true, isHint: word === "none" && !SETTLED.test(property) };
  if (!allWords().has(word)) {
    return TAKES_COLOUR.test(property) && !word.includes("-")
      ? { ...span, message: `\`${value}\` is no colour` }
      : undefined;
  }
  const taken = [...wordsFor(property).all].filter((it) => accepts(property, it) && !accepts("z-index", it));
  const help =
    taken.length > 1 && taken.length <= 12 ? `it takes ${taken.map((it) => `\`${it}\``).join(", ")}` : undefined;
  return { ...span, message, help, isHint: !SETTLED.test(property) };
}
