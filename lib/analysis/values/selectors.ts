// Nested rules that are valid, and are seldom what their author meant.
import { missingAmpersand, missingContent } from "../../diagnostics/catalogue/mistakes.ts";
import type { Problem } from "../../diagnostics/problem.ts";
import type { Rule } from "../../style/nodes.ts";
import { SELF } from "../../style/selectors.ts";
import type { ProjectIndex } from "../index/project-index.ts";

/** The head `:hover`, `hover` or `& ::before`. The group is the pseudo-class or pseudo-element, less a colon. */
const LONE_PSEUDO = /^(?:&\s+)?:?(hover|active|focus|:?before|:?after)$/;
/** What a rule sets that draws a box of its own, and does not only adjust one that another style draws. */
const DRAWS_BOX = /^(?:position|inset|width|height)$/;

/** The slips in the rules of one declared style. */
export function selectorSlips(rules: readonly Rule[], index: ProjectIndex): Problem[] {
  const hasContent = rules.some(({ properties }) => properties.some(({ name }) => name === "content"));
  return rules.flatMap(({ selectors: [selector = ""], properties, at }) => {
    const head = index.textOf(at.path).slice(at.start, at.end);
    const pseudo = selector.startsWith(`${SELF} `) && LONE_PSEUDO.exec(head)?.[1];
    if (pseudo) return missingAmpersand(at, head, `:${pseudo}`);
    const isEmptyBox =
      !hasContent && /^&::?(?:before|after)$/.test(head) && properties.some(({ name }) => DRAWS_BOX.test(name));
    return isEmptyBox ? missingContent(at, head) : [];
  });
}
