// What is wrong in any value, whatever its property, and whatever CSS may add.
import type { CssNode, Value } from "css-tree";
import { correction } from "../../diagnostics/suggest.ts";
import { maskOpaque } from "../../style/css-text.ts";
import { curable, type Fault, spanOf, textOf } from "./fault.ts";
import { childrenOf, descendantsOf, units } from "./grammar.ts";

const MATH = /^(?:calc|min|max|clamp)$/i;

/** Each pattern's first group is the fault. */
const PATTERNS: [pattern: RegExp, message: string, mend?: (found: string) => string][] = [
  [/var\(\s*(-?[a-z][\w-]*)\s*[,)]/di, "A variable's name starts with two dashes, and a token's with three"],
  [
    /(?<![\w-])((?:var|calc|url|rgba?|hsla?|oklch|repeat|minmax|[\w-]+-gradient|(?:translate|rotate|scale)[xy]?) \()/di,
    "A function's bracket follows its name with no space",
    (found) => found.replace(" ", ""),
  ],
  [/\s(important)$/di, "`important` needs its `!`", () => "!important"],
  [/(!\s*(?!important\b)im\w+)$/di, "This is not `!important`", () => "!important"],
  [/(?<![\w$#-])(\$[a-z][\w-]*)/di, "CSS has no `$` variables; use a token, as in `var(---name)`"],
  [
    /(?<![\w.#-])(-?[\d.]+ (?:px|r?em|%|v[wh]|m?s|deg|fr|pt))(?![\w(-])/di,
    "A unit follows its number with no space",
    (found) => found.replace(" ", ""),
  ],
];

/** The errors that show in the text, and that may keep it from being parsed. */
export function errorsInText(value: string): Fault[] {
  const masked = maskOpaque(value);
  return PATTERNS.flatMap(([pattern, message, mend]) => {
    const [start, end] = pattern.exec(masked)?.indices?.[1] ?? [];
    if (start === undefined || end === undefined) return [];
    return mend ? curable({ start, end }, message, mend(value.slice(start, end))) : { start, end, message };
  });
}

export function errorsInColours(tree: Value): Fault[] {
  return descendantsOf(tree).flatMap((node) => {
    if (node.type !== "Hash" || /^(?:[\da-f]{3,4}|[\da-f]{6}|[\da-f]{8})$/i.test(node.value)) return [];
    return { ...spanOf(node), message: `\`#${node.value}\` is no colour`, help: "write 3, 4, 6 or 8 hex digits" };
  });
}

export function errorsInUnits(tree: Value, value: string): Fault[] {
  return descendantsOf(tree).flatMap((node): Fault[] => {
    if (node.type !== "Dimension" || units().all.has(node.unit.toLowerCase())) return [];
    // Nearly any one or two letters are a typo away from some unit, so only the everyday ones are offered.
    const meant = units().dictionary.typosOf(node.unit).filter(isEverydayUnit);
    const message = `Unknown unit in \`${textOf(node, value)}\``;
    return meant.length ? [{ ...spanOf(node), message, ...correction(meant.map((unit) => node.value + unit)) }] : [];
  });
}

const isEverydayUnit = (unit: string): boolean => /^(?:px|r?em|v[hw]|deg|ms|fr)$/.test(unit);

/** The errors in `calc()` and its like, which css-tree takes on trust. */
export function errorsInMath(tree: Value, value: string): Fault[] {
  const sums = descendantsOf(tree)
    .filter((node) => node.type === "Function" && MATH.test(node.name))
    .flatMap(withBrackets);
  return sums.map(childrenOf).flatMap((terms) => terms.flatMap((_, index) => errorAt(terms, index, value) ?? []));
}

function withBrackets(node: CssNode): CssNode[] {
  const brackets = childrenOf(node).filter(({ type }) => type === "Parentheses");
  return [node, ...brackets.flatMap(withBrackets)];
}

const operatorOf = (node: CssNode | undefined): string => (node?.type === "Operator" ? node.value.trim() : "");
const hasUnit = ({ type }: CssNode): boolean => type === "Dimension" || type === "Percentage";

function errorAt(terms: readonly CssNode[], index: number, value: string): Fault | undefined {
  const [before, term, after] = [terms[index - 1], terms[index] as CssNode, terms[index + 1]];
  const text = textOf(term, value);
  const unspaced = (from: CssNode, to: CssNode, mended: string): Fault =>
    curable({ start: spanOf(from).start, end: spanOf(to).end }, "`+` and `-` need a space on both sides", mended);

  // `100vh-2rem` is read as one number with the unit `vh-2rem`.
  if (term.type === "Dimension" && term.unit.includes("-")) {
    // The `.5rem` of `100vh-2.5rem` is read as a second number.
    const last = after && /^\.\d/.test(value.slice(spanOf(term).end)) ? after : term;
    const written = value.slice(spanOf(term).start, spanOf(last).end);
    const fault = unspaced(term, last, written.replace(/(?<=[a-z])-/gi, " - ").trim());
    const isWhole = !written.endsWith("-") && after?.type !== "Parentheses";
    return isWhole ? fault : { ...spanOf(term), message: fault.message };
  }
  if (!before || operatorOf(before)) return undefined;
  // `100%-2rem` and `100% -2rem` are read as two numbers, and `100%-var(--a)` as a call of `-var`.
  if (/^[+-](?:[\d.]|var\()/i.test(text) && !operatorOf(term)) {
    return unspaced(before, term, `${textOf(before, value)} ${text[0]} ${text.slice(1)}`);
  }
  const operator = operatorOf(term);
  if (!after || (operator !== "+" && operator !== "-")) return undefined;
  if (!/^\s.*\s$/.test(value.slice(spanOf(before).end, spanOf(after).start))) {
    return unspaced(before, after, `${textOf(before, value)} ${operator} ${textOf(after, value)}`);
  }
  const isProduct = [terms[index - 2], terms[index + 2]].some((it) => /[*/]/.test(operatorOf(it)));
  const number = [before, after].find(({ type }) => type === "Number");
  if (isProduct || !number || ![before, after].some(hasUnit)) return undefined;
  return { ...spanOf(number), message: `\`${textOf(number, value)}\` needs a unit in this sum` };
}
