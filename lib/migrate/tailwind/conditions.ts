import type { AtRule, Container, Document, Root, Rule } from "postcss";
import selectorParser from "postcss-selector-parser";
import { oneLine } from "../../style/css-text.ts";

/** A utility that both versions accept under any variant, and that leaves one declaration to look for. */
export const PROBE = "[--probe:1]";

/** Reads what a variant does from the CSS of `variant:[--probe:1]`. */
export function conditionsIn(css: Root | undefined, variant: string): string[][] {
  const found: string[][] = [];
  css?.walkDecls("--probe", (probe) => {
    const heads: string[] = [];
    for (let at: Container | Document | undefined = probe.parent; at?.parent; at = at.parent) {
      heads.unshift(headOf(at as AtRule | Rule, `${variant}:${PROBE}`));
    }
    found.push(heads.filter((head) => head !== "&"));
  });
  return found;
}

function headOf(block: AtRule | Rule, className: string): string {
  if (block.type === "atrule") return oneLine(`@${block.name} ${block.params}`);
  const list = selectorParser().astSync(oneLine(block.selector));
  list.walkClasses((node) => {
    if (node.value === className) node.replaceWith(selectorParser.nesting({ value: "&", spaces: node.spaces }));
  });
  return list.toString();
}
