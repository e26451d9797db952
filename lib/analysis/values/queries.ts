import { MEDIA_FEATURES } from "../../../vendor/media-features.ts";
import { correction, Dictionary } from "../../diagnostics/suggest.ts";
import { maskOpaque } from "../../style/css-text.ts";
import { atRuleName } from "../../style/nodes.ts";
import { curable, type Fault } from "./fault.ts";
import { parseValue } from "./grammar.ts";
import { errorsInMath, errorsInUnits } from "./sure-errors.ts";

const FEATURES = new Dictionary(MEDIA_FEATURES.keys());
const MEDIA_TYPES = new Dictionary(["screen", "print"]);
/** One test, with any calls in it: `(min-width: 40rem)`, `(1px < width < calc(1em + 1px))`. Not `style(--a: 1)`. */
const TEST = /(?<![\w-])\((?!\s*(?:not\b|\(|style\(|scroll-state\())((?:[^()]|(?<=[\w-])\([^()]*\))*)\)/g;
/** `600`, but not `0`, `600px` or the `2` of `2 * 1em`. */
const PLAIN_NUMBER = /(?<=^|[:<>=]\s*)(?!0+\s*(?:$|[<>]))[\d.]+(?=\s*(?:$|[<>]))/d;

/** What keeps the head of a `@media` or `@container` rule from ever matching. */
export function faultsInQuery(head: string): Fault[] {
  const rule = atRuleName(head);
  if ((rule !== "media" && rule !== "container") || head.length > 1000) return [];
  const masked = maskOpaque(head);
  const inTests = [...masked.matchAll(TEST)].flatMap(({ index, 1: test = "" }) =>
    shifted(faultsInTest(test), index + 1),
  );
  return rule === "media" ? [...faultsInMedia(masked), ...inTests] : inTests;
}

function shifted(faults: Fault[], by: number): Fault[] {
  return faults.map((fault) => ({ ...fault, start: fault.start + by, end: fault.end + by }));
}

function faultsInMedia(head: string): Fault[] {
  // A call of `var`, an `and(` with no space, or a word outside brackets.
  const found = head.matchAll(/\bvar(?=\()|\band\(|(?<=[ ,])[a-z]+(?![\w(-])(?![^(]*\))/gi);
  return [...found].flatMap(({ index: start, 0: word }): Fault | [] => {
    const span = { start, end: start + word.length };
    if (word === "and(") return curable(span, "`and` needs a space after it", "and (");
    if (word === "var")
      return { ...span, message: "`@media` cannot read a variable", help: "use a hashrule, such as `#{md}`" };
    const meant = /^(?:screen|print)$/i.test(word) ? [] : MEDIA_TYPES.typosOf(word);
    return meant.length ? { ...span, message: `Unknown media type \`${word}\``, ...correction(meant) } : [];
  });
}

function faultsInTest(test: string): Fault[] {
  const { index: start = 0, 0: written = "" } = /(?<![\w.-])[a-z][\w-]*(?![\w(-])/i.exec(test) ?? {};
  const name = written.toLowerCase();
  const takes = MEDIA_FEATURES.get(name);
  if (/^\s*-[a-z-]/i.test(test)) return [];
  if (!takes) {
    const meant = FEATURES.typosOf(name);
    const message = `Unknown feature \`${written}\``;
    return meant.length ? [{ start, end: start + written.length, message, ...correction(meant) }] : [];
  }
  const from = test.length - test.replace(/^[^:]*:\s*/, "").length;
  const value = from ? test.slice(from).trimEnd() : "";
  if (takes !== "length") {
    const meant =
      value && takes !== "other" && !takes.includes(value.toLowerCase()) ? new Dictionary(takes).typosOf(value) : [];
    const message = `\`${name}\` is never \`${value}\``;
    return meant.length ? [{ start: from, end: from + value.length, message, ...correction(meant) }] : [];
  }
  const [first, last] = PLAIN_NUMBER.exec(test)?.indices?.[0] ?? [];
  if (first !== undefined && last !== undefined) {
    const mended = `${test.slice(first, last)}px`;
    return [{ ...curable({ start: first, end: last }, `\`${name}\` needs a unit`, mended), isGuess: true }];
  }
  const tree = parseValue(value);
  const inMath = tree ? errorsInMath(tree, value) : [];
  return shifted(tree && !inMath.length ? errorsInUnits(tree, value) : inMath, from);
}
