import type { Problem } from "../diagnostics/problem.ts";
import { plainBody } from "../scan/body.ts";
import type { StyleBlock } from "../scan/types.ts";
import { BODY_ROOT, SHEET_ROOT } from "../style/context.ts";
import { maskNested } from "../style/css-text.ts";
import { atRuleName, type Definition, propertiesOf, type Rule, type StyleNode } from "../style/nodes.ts";
import { parseStyle } from "../style/parse.ts";
import { styleSource } from "../symbols/source-file.ts";
import type { Styles } from "../symbols/styles.ts";
import { tokensIn } from "../symbols/tokens.ts";
import type { SourceFile } from "../symbols/types.ts";
import type { Linked } from "./linked.ts";
import { inScriptString } from "./script-string.ts";

/** Prints rules for a place in the source at `path`. Printing is a later stage, so the linker is handed this. */
export type PrintInSource = (
  parts: readonly (Rule | Definition)[],
  path: string,
) => { css: string; problems: Problem[] };

/** Expands `@--apply` and `@--attach` in the host's own CSS. Only the rules that hold one are rewritten. */
export class StyleBlocks {
  readonly #styles: Styles;
  readonly #print: PrintInSource;

  constructor(styles: Styles, print: PrintInSource) {
    this.#styles = styles;
    this.#print = print;
  }

  link(file: SourceFile, block: StyleBlock, into: Linked): void {
    const { trace } = into;
    const { expandsAt, quote } = block;
    const root = expandsAt === undefined ? SHEET_ROOT : BODY_ROOT;
    const body = plainBody(file.text.slice(block.start, block.end), block.start);
    const nodes = parseStyle({ ...styleSource(file, body), lenient: true }, trace.report);
    for (const node of nodes.flatMap(outermostWithDirective)) {
      const parts = this.#styles.flatten([node], root, node, { file }, trace);
      for (const dependency of this.#styles.dependenciesOf(parts, { file }, trace)) into.dependencies.push(dependency);
      const printable = parts.filter((part) => part.kind !== "dependency");
      for (const name of printable.flatMap(propertiesOf).flatMap(({ value }) => tokensIn(value)))
        into.tokens.push(name);
      const { css: text, problems } = this.#print(printable, file.path);
      problems.forEach(trace.report);
      const { start, end } = node;
      if (expandsAt === undefined) into.edits.push({ start, end, text: text.trimEnd() });
      else
        into.edits.push(
          { start: expandsAt, end: expandsAt, text: inScriptString(unwrapOwnRules(text), quote) },
          { start, end, text: "" },
        );
    }
  }
}

/** Turns each outermost `& { … }` into its declarations, which need no nesting and stay ahead of the rule's own. */
function unwrapOwnRules(css: string): string {
  let result = "";
  let done = 0;
  // Matches `& {____}`, as the mask has put `_` for all that stands between braces.
  for (const { index, 0: rule } of maskNested(css).matchAll(/(?<=^|\})\s*&\s*\{_*\}/g)) {
    const declarations = css.slice(index + rule.indexOf("{") + 1, index + rule.length - 1).trimEnd();
    result += css.slice(done, index) + declarations + (declarations.endsWith(";") ? "" : ";");
    done = index + rule.length;
  }
  return (result + css.slice(done)).trimEnd();
}

function outermostWithDirective(node: StyleNode): StyleNode[] {
  if (node.kind === "block" && atRuleName(node.head) !== undefined)
    return node.children.flatMap(outermostWithDirective);
  return holdsDirective(node) ? [node] : [];
}

function holdsDirective(node: StyleNode): boolean {
  return node.kind === "block" ? node.children.some(holdsDirective) : node.kind === "apply" || node.kind === "attach";
}
