import { withOpacity } from "../../scaffold/flavour/common-scales.ts";
import { reference } from "../../scaffold/flavour/scale.ts";
import { BREAKPOINTS } from "../../scaffold/flavour/tokens.ts";
import type { Tokens } from "../../scaffold/flavour/types.ts";
import { maskNested, maskOpaque, replaceOutside, splitOutside } from "../style/css-text.ts";

/** The start of `--spacing(4)`, `--alpha(red/50%)`, `--theme(--radius-lg)` or `theme(colors.red.500)`. */
const CALL = /(?<![\w-])(--spacing|--alpha|(?:--)?theme)\(/g;
/** `var(--color-red-500)`, with two dashes and no fallback. */
const VARIABLE = /var\(--\w[\w-]*\)/g;

/** The sections of a Tailwind 3 config whose namespace is not just their name with dashes. */
const SECTIONS: Readonly<Record<string, string>> = {
  colors: "color",
  screens: "breakpoint",
  "font-family": "font",
  "border-radius": "radius",
  "box-shadow": "shadow",
  "line-height": "leading",
  "letter-spacing": "tracking",
  "max-width": "container",
  "transition-timing-function": "ease",
  animation: "animate",
};

/** An opacity as a percentage: `0.3` becomes `30%`. */
export function asPercentage(opacity: string): string {
  return /^[\d.]+$/.test(opacity) ? `${Number((Number(opacity) * 100).toPrecision(12))}%` : opacity;
}

/** Puts our tokens where a value names Tailwind's theme. Nothing if it names what is not there. */
export function withTokens(value: string, tokens: Tokens): string | undefined {
  let text = value;
  // From the last call to the first, so that inner ones are done before those around them.
  for (const { index, 0: opening, 1: name = "" } of [...maskOpaque(value).matchAll(CALL)].reverse()) {
    const start = index + opening.length;
    const end = start - 1 + maskNested(text.slice(start - 1)).indexOf(")");
    const result = end > start ? call(name, text.slice(start, end), tokens) : undefined;
    if (result === undefined) return undefined;
    text = text.slice(0, index) + result + text.slice(end + 1);
  }
  // The page may have a variable of that name, which then wins.
  return replaceOutside(text, VARIABLE, (found) => {
    const token = themeValue(found.slice("var(--".length, -1), tokens);
    return token ? `${found.slice(0, -1)},${token})` : found;
  });
}

function call(name: string, argument: string, tokens: Tokens): string | undefined {
  if (name === "--spacing") return `calc(var(---spacing)*${argument})`;
  const [first = "", ...fallback] = name === "--alpha" ? [argument] : splitOutside(argument, ",");
  const [subject = "", opacity] = splitOutside(first.replace(/^["']|["']$/g, ""), "/");
  const value = name === "--alpha" ? subject : (themeValue(variableFor(subject), tokens) ?? fallback.join(", "));
  return value ? (opacity ? withOpacity(value, asPercentage(opacity)) : value) : undefined;
}

/** `colors.red.500` and `--color-red-500` both give `color-red-500`, and `spacing[2.5]` gives `spacing-2.5`. */
function variableFor(path: string): string {
  if (path.startsWith("--")) return path.slice(2).replace(/ inline$/, "");
  const [section = "", ...keys] = path.match(/\d+\.\d+(?=\]|$)|[^.[\]]+/g) ?? [];
  const dashed = section.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
  const namespace = Object.hasOwn(SECTIONS, dashed) ? SECTIONS[dashed] : dashed;
  return [namespace, ...keys.filter((key) => key !== "DEFAULT")].join("-");
}

function themeValue(name: string, tokens: Tokens): string | undefined {
  const token = [name.replace(".", "_"), name.replace(/^text-/, "font-size-")].find((it) => tokens.has(it));
  if (token) return reference(token);
  const [, steps] = /^(?:spacing|width|height|padding|margin)-([\d.]+)$/.exec(name) ?? [];
  if (steps) return `calc(var(---spacing)*${steps})`;
  return Object.entries(BREAKPOINTS).find(([key]) => name === `breakpoint-${key}`)?.[1];
}
