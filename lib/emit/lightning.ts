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

/**
 * Transforms many one-line rules in one call, each as if it were alone: a layer of its own keeps Lightning CSS from
 * merging it with its neighbours, and its line number tells whom a warning is about.
 */
export function transformEach(rules: readonly string[], targets: Targets | undefined): Transformed[] {
  const inHalves = (): Transformed[] => {
    const half = rules.length >> 1;
    return [...transformEach(rules.slice(0, half), targets), ...transformEach(rules.slice(half), targets)];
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
      exclude: NEVER_LOWERED,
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
