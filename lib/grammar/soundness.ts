import { BODY_ROOT, enter } from "../style/context.ts";
import { curlyQuoteIn, isBalanced, maskOpaque } from "../style/css-text.ts";
import type { Condition } from "./conditions.ts";

/** Whether the optimiser can parse a rule. It is a later stage, so the set-up hands this in. */
export type RuleCheck = (rule: string) => boolean;

/** The place of faults that are never shown. A name that has one does not resolve, and is reported where it stands. */
export const NOWHERE = { path: "", start: 0, end: 0 };

/** The at-rules that can hold a rule: `@media print`, `@starting-style`. */
const CONDITIONAL = /^@(?:(?:media|supports|container|scope|layer) .|(?:starting-style|scope)$)/;

/** Whether a condition with an author's text in it is still one valid condition, and no more. */
export function isSound({ atRules, selector }: Condition, parses: RuleCheck): boolean {
  const isSoundHead = (head: string): boolean => {
    const hasStray = /[{}]|\/\*/.test(head) || /[;!]/.test(maskOpaque(head)) || curlyQuoteIn(head) >= 0;
    const context = !hasStray && isBalanced(head) && enter(BODY_ROOT, head, NOWHERE, () => {});
    if (!context) return false;
    const rule = `${context.selectors.join()}{order:1}`;
    return parses(head === selector ? rule : `${head}{${rule}}`);
  };
  return atRules.every((it) => CONDITIONAL.test(it) && isSoundHead(it)) && (!selector || isSoundHead(selector));
}
