// A value that the grammar refuses may only be newer than the grammar. It is known to be wrong if undoing an everyday
// slip makes it valid.
import type { CssNode, Value } from "css-tree";
import type { Edit } from "../../diagnostics/problem.ts";
import { splice } from "../../link/splice.ts";
import { type Fault, spanOf, textOf } from "./fault.ts";
import { accepts, childrenOf, descendantsOf } from "./grammar.ts";

interface Repair {
  message: string;
  /** The new text of a node that this repair applies to. */
  mend(node: CssNode, text: string): string | undefined;
  /** Some other repair is as likely: `width: 100` may want `px` or `%`. */
  isGuess?: true;
  only?: RegExp;
  except?: RegExp;
}

/** Browsers let these have more plain numbers than the grammar does. Most come from SVG. */
const TAKES_NUMBERS = /^(?:[cr]?[xy]|r|baseline-shift|stroke-.*|tab-size)$/;
/** css-tree matches no value with a `var(--a)`, so a length or a colour stands in for it. */
const VARIABLE = /var\([\w-]+\)/g;
const STAND_INS = ["0", "red"];
/** The properties in which a variable can be nothing else. */
const LENGTHS_AND_COLOURS = /^(?:margin|padding|inset|gap|outline|border(?!-image)|(?:box|text)-shadow)/;
const isNumeric = ({ type }: CssNode): boolean => type === "Number" || type === "Dimension" || type === "Percentage";
const isComma = (node: CssNode): boolean => node.type === "Operator" && node.value.trim() === ",";

const withUnit = (unit: string, applies: (number: number) => boolean): Repair => ({
  message: "needs a unit here",
  mend: (node, text) => (node.type === "Number" && applies(Number(text)) ? text + unit : undefined),
  isGuess: true,
  except: TAKES_NUMBERS,
});

const REPAIRS: Repair[] = [
  {
    message: "reads a variable only through `var()`",
    mend: (node, text) => (node.type === "Identifier" && text.startsWith("--") ? `var(${text})` : undefined),
    only: /(?:color|background|margin|padding|gap|radius|shadow|font-size|font-weight|width|height)/,
  },
  {
    message: "needs a `#` before a hex colour",
    mend: (_, text) => (/^[\da-f]{6}$|^(?=.*[a-f])[\da-f]{3}$/i.test(text) ? `#${text}` : undefined),
  },
  withUnit("px", (number) => number !== 0),
  withUnit("s", (number) => number < 20),
  withUnit("ms", () => true),
  withUnit("deg", (number) => number !== 0),
  {
    message: "takes a plain number",
    mend: (node) => (node.type === "Dimension" ? node.value : undefined),
    only: /^(?:z-index|opacity|font-weight|order|flex-(?:grow|shrink)|scale|aspect-ratio)$/,
  },
  {
    message: "takes a whole number",
    mend: (node, text) => (node.type === "Number" ? String(Math.round(Number(text))) : undefined),
    only: /^(?:z-index|order)$/,
    isGuess: true,
  },
  {
    message: "cannot be negative",
    mend: (node, text) => (isNumeric(node) ? text.replace(/^-/, "") : undefined),
    only: /^(?:padding.*|(?:min-|max-)?(?:width|height)|(?:row-|column-)?gap|font-size|line-height|border-.*(?:radius|width))$/,
    isGuess: true,
  },
  {
    message: "takes this without quotes",
    mend: (node) => (node.type === "String" ? node.value : undefined),
    only: /^(?:.*color|background|display|position|width|height|margin.*|padding.*|border.*|font-(?:size|weight)|cursor|gap|(?:align|justify|flex)-.*)$/,
  },
  {
    message: "needs quotes around its text",
    mend: (node, text) => (node.type === "Identifier" && !text.includes("-") ? `'${text}'` : undefined),
    only: /^content$/,
    isGuess: true,
  },
  {
    message: "separates these with a space",
    mend: (node) => (isComma(node) ? "" : undefined),
    only: /^(?:(?:margin|padding|inset)(?:-.*)?|gap|border|border-radius|transform|filter|flex|grid-template-(?:columns|rows))$/,
  },
];

/** The fault in a value that the grammar refuses, if it is an everyday slip. */
export function repair(property: string, tree: Value, value: string): Fault | undefined {
  const whole = { start: 0, end: value.length };
  const isValid = (text: string): boolean =>
    STAND_INS.some((standIn) => accepts(property, text.replace(VARIABLE, standIn)));
  const readsVariable = /var\(/i.test(value);
  if (readsVariable && (!LENGTHS_AND_COLOURS.test(property) || isValid(value))) return undefined;
  // What a variable holds is unknown, and so is what the function around it needs.
  const nodes = readsVariable ? childrenOf(tree) : descendantsOf(tree);
  for (const { message, mend, isGuess, only, except } of REPAIRS) {
    if (only?.test(property) === false || except?.test(property)) continue;
    const editOf = (node: CssNode): Edit[] => {
      const text = mend(node, textOf(node, value));
      // `1px,2px` must not become `1px2px`.
      return text === undefined ? [] : [{ ...spanOf(node), text: text || " " }];
    };
    const each = nodes.flatMap(editOf).map((edit) => [edit]);
    const edits = [...each, childrenOf(tree).flatMap(editOf), each.flat()].find(
      (it) => it.length && isValid(splice(value, it)),
    );
    if (!edits) continue;
    const replacement = splice(value, edits).replace(/ {2,}/g, " ");
    const help = isGuess ? `did you mean \`${replacement}\`?` : `write \`${replacement}\``;
    return { ...whole, message: `\`${property}\` ${message}`, help, replacement, isGuess };
  }
  return readsVariable ? undefined : wrongCount(property, tree, value);
}

function wrongCount(property: string, tree: Value, value: string): Fault | undefined {
  const parts = childrenOf(tree);
  const most = /^(?:margin|padding|inset)$/.test(property)
    ? 4
    : /^(?:(?:margin|padding)-(?:top|right|bottom|left)|width|height|font-size)$/.test(property)
      ? 1
      : undefined;
  if (most && parts.length > most && parts.every(isNumeric)) {
    return {
      start: 0,
      end: value.length,
      message: `\`${property}\` takes ${most > 1 ? `at most ${most} values` : "one value"}`,
    };
  }
  const colour = parts.find((it) => it.type === "Function" && /^(?:rgb|hsl)a?$/i.test(it.name));
  const channels = colour ? childrenOf(colour).filter(({ type }) => type !== "Operator") : [];
  if (!colour || !channels.every(isNumeric) || accepts("color", textOf(colour, value))) return undefined;
  const isMiscounted = channels.length < 3 || channels.length > 4;
  const message = isMiscounted
    ? "This colour needs three channels, and may have an alpha"
    : "This colour mixes two notations";
  return { ...spanOf(colour), message, help: "write it as `rgb(0 128 255 / 50%)` or `hsl(210 100% 50% / 50%)`" };
}

/** `repeat(3 1fr)`, or `transition: color 1s opacity 1s`. */
export function missingComma(property: string, tree: Value, value: string): Fault | undefined {
  if (
    !/^(?:transition|transform|(?:box|text)-shadow|background(?:-image)?|grid-template-(?:columns|rows))$/.test(
      property,
    )
  )
    return undefined;
  const withComma = (end: number): string => `${value.slice(0, end)},${value.slice(end)}`;
  const mended = descendantsOf(tree)
    .map((node) => withComma(spanOf(node).end))
    .filter((text) => accepts(property, text));
  const replacement = mended.at(-1);
  if (replacement === undefined) return undefined;
  const help = `did you mean \`${replacement}\`?`;
  return {
    start: 0,
    end: value.length,
    message: `A comma is missing in \`${property}\``,
    help,
    replacement,
    isGuess: true,
  };
}
