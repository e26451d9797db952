import type * as LightningCss from "lightningcss";
import type { Targets } from "../../vendor/types.ts";
import { maskOpaque } from "../style/css-text.ts";
import { loadTransform } from "./load-lightning.ts";

export interface Transformed {
  /** Minified. Empty if Lightning CSS dropped it. */
  css: string;
  warning?: string;
}

const MARKER = "_al-item-";
/** The most rules in one call. Larger calls take longer per rule. */
const BATCH = 1000;
/** Lightning CSS takes exponential time over nested functions, and far deeper it overflows its stack and crashes. */
const MOST_NESTED = 12;

/**
 * Lightning CSS's `Features.LightDark`, `LogicalProperties` and `DirSelector`. Lowering these changes specificity, or
 * relies on variables that nothing defines.
 */
export const NEVER_LOWERED = (1 << 20) | (1 << 19) | (1 << 2);

/** Its `Features.ColorFunction`, `OklabColors`, `LabColors` and `P3Colors`. */
const WIDE_COLOURS = 0b1111 << 10;
const WIDE_COLOUR = /\b(?:(?:ok)?l(?:ab|ch)|color|color-mix)\(/i;
/** `currentcolor` and the system colours, such as `CanvasText`, deprecated ones included. */
const BROWSER_COLOUR = new RegExp(
  "[:,( ](?:currentcolor|(?:accentcolor|canvas|field|highlight|mark|menu|selecteditem|window)(?:text)?|" +
    "(?:active|button|caption|gray|inactive|info|link|threed|visited)[a-z]+|" +
    String.raw`appworkspace|background|scrollbar|windowframe)(?![\w(:-])`,
  "i",
);

/**
 * Lightning CSS aborts the process if it makes a fallback for `border-color: currentcolor oklch(…)`, as it converts each
 * colour and cannot convert that one. In a value with `var()`, or a custom property, it reads only functions as colours.
 */
function cannotFallBack(rule: string): boolean {
  if (!WIDE_COLOUR.test(rule) || !BROWSER_COLOUR.test(rule)) return false;
  return /light-dark\(/i.test(rule) || !/^a\{--|var\(/i.test(maskOpaque(rule));
}

/**
 * Transforms many one-line rules in one call, each as if it were alone: a layer of its own keeps Lightning CSS from
 * merging it with its neighbours, and its line number tells whom a warning is about.
 */
export function transformEach(rules: readonly string[], targets: Targets | undefined): Transformed[] {
  const risky = targets ? rules.filter(cannotFallBack) : [];
  if (!risky.length) return transformBatch(rules, targets, NEVER_LOWERED);
  const results = transformBatch(risky, targets, NEVER_LOWERED | WIDE_COLOURS);
  const apart = new Map(risky.map((rule, index) => [rule, results[index]]));
  const others = rules.map((rule) => (apart.has(rule) ? "" : rule));
  return transformBatch(others, targets, NEVER_LOWERED).map((it, index) => apart.get(rules[index] ?? "") ?? it);
}

function transformBatch(rules: readonly string[], targets: Targets | undefined, exclude: number): Transformed[] {
  const inHalves = (): Transformed[] => {
    const half = rules.length >> 1;
    return [rules.slice(0, half), rules.slice(half)].flatMap((it) => transformBatch(it, targets, exclude));
  };
  if (rules.length > BATCH) return inHalves();
  const transform = loadTransform();
  const lines = rules.map((rule, index) =>
    rule.includes(MARKER) || nestsDeeply(rule) ? "" : `@layer ${MARKER}${index}{${rule}}`,
  );
  let result: LightningCss.TransformResult;
  try {
    result = transform({
      filename: "alchira.css",
      code: Buffer.from(lines.join("\n")),
      minify: true,
      errorRecovery: true,
      ...(targets && { targets }),
      exclude,
    });
  } catch (error) {
    return rules.length > 1 ? inHalves() : [{ css: "", warning: (error as Error).message }];
  }

  const transformed: Transformed[] = rules.map(() => ({ css: "" }));
  for (const layer of result.code.toString().split(`@layer ${MARKER}`)) {
    const open = layer.indexOf("{");
    const item = transformed[Number.parseInt(layer, 10)];
    if (item && open > 0) item.css = layer.slice(open + 1, -1);
  }
  for (const { loc, message } of result.warnings) {
    const item = transformed[loc.line - 1];
    if (item) item.warning = message;
  }
  return transformed;
}

function nestsDeeply(rule: string): boolean {
  if (rule.length < 4 * MOST_NESTED) return false;
  let depth = 0;
  for (const [bracket] of maskOpaque(rule).matchAll(/[()[\]{}]/g)) {
    depth = "([{".includes(bracket) ? depth + 1 : Math.max(depth - 1, 0);
    if (depth > MOST_NESTED) return true;
  }
  return false;
}
