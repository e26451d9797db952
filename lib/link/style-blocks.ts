import { withoutSpecificity } from "../emit/cascade.ts";
import { inlineCss } from "../emit/inline-css.ts";
import { type PrintOptions, printCss, type UrlFor } from "../emit/printer.ts";
import { mentionResolver } from "../emit/stylesheet.ts";
import { plainBody } from "../scan/body.ts";
import type { StyleBlock } from "../scan/types.ts";
import { BODY_ROOT, SHEET_ROOT } from "../style/context.ts";
import { maskNested } from "../style/css-text.ts";
import { atRuleName, propertiesOf, type StyleNode } from "../style/nodes.ts";
import { parseStyle } from "../style/parse.ts";
import { styleSource } from "../symbols/source-file.ts";
import type { Styles } from "../symbols/styles.ts";
import { tokensIn } from "../symbols/tokens.ts";
import type { SourceFile } from "../symbols/types.ts";
import type { Linked } from "./linker.ts";
import { inScriptString } from "./script-string.ts";

/** Expands `@--apply` and `@--attach` in the host's own CSS. Only the rules that hold one are rewritten. */
export class StyleBlocks {
  readonly #styles: Styles;
  readonly #options: PrintOptions;
  readonly #urlsFrom: (path: string) => UrlFor;

  constructor(styles: Styles, options: PrintOptions, urlsFrom: (path: string) => UrlFor) {
    this.#styles = styles;
    this.#options = options;
    this.#urlsFrom = urlsFrom;
  }

  link(file: SourceFile, block: StyleBlock, into: Linked): void {
    const { trace } = into;
    const { expandsAt, quote } = block;
    const root = expandsAt === undefined ? SHEET_ROOT : BODY_ROOT;
    const body = plainBody(file.text.slice(block.start, block.end), block.start);
    const nodes = parseStyle({ ...styleSource(file, body), lenient: true }, trace.report);
    for (const node of nodes.flatMap(outermostWithDirective)) {
      const parts = this.#styles.flatten([node], root, node, { file }, trace);
      for (const need of this.#styles.dependenciesOf(parts, { file }, trace)) into.needs.push(need);
      const printable = parts.filter((part) => part.kind !== "dependency").map(mentionResolver([]));
      for (const name of printable.flatMap(propertiesOf).flatMap(({ value }) => tokensIn(value)))
        into.tokens.push(name);
      const items = printable.map((part) => ({ part: withoutSpecificity(part), self: "&" }));
      const { css, problems } = printCss(items, this.#urlsFrom(file.path), this.#options);
      problems.forEach(trace.report);
      const text = /\.css$/i.test(file.path) ? css : inlineCss(css, file.path);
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
