import { claimSelector, withMentions } from "./classes.ts";
import { maskNested, splitOutside } from "./css-text.ts";
import { atRuleName, type Condition, type Rule } from "./nodes.ts";

/** `@scope (_) to (_)`, with its brackets' content masked. The groups are the root and the limit. */
const PRELUDE = /^@scope\s*(?:\((_*)\))?\s*(?:to\s*\((_*)\))?$/di;

export interface ScopedRule {
  /** The rule's conditions, for where the root of its outermost `@scope` has a plain class. */
  conditions: readonly Condition[];
  /** For each class in that root, the rule as it reads where the class is loaded. */
  byRoot: [owner: string, rule: Rule][];
}

/** Makes the classes in a library's `@scope (.card) to (.body)` match whether they are loaded or plain. */
export function claimScopes(rule: Rule, symbolFor: (className: string) => string): ScopedRule {
  const outermost = rule.conditions.findIndex(({ text }) => atRuleName(text) === "scope");
  if (outermost < 0) return { conditions: rule.conditions, byRoot: [] };
  const mentioned = (selector: string): string => withMentions(selector, symbolFor);
  const rootedAt = (outerRoot: string | undefined): Condition[] =>
    rule.conditions.map((condition, index) => {
      const [root, limit] = selectorsOf(condition.text);
      if (!root && !limit) return condition;
      const start = root && ` (${index === outermost ? (outerRoot ?? root) : mentioned(root)})`;
      return { text: `@scope${start}${limit && ` to (${mentioned(limit)})`}`, at: condition.at };
    });

  const [roots] = selectorsOf(rule.conditions[outermost]?.text ?? "");
  const claims = splitOutside(roots, ",").flatMap((root) => claimSelector(root, symbolFor));
  const selectors = rule.selectors.map(mentioned);
  const unowned = claims.some(({ owner }) => owner === undefined);
  return {
    conditions: rootedAt(unowned ? mentioned(roots) : undefined),
    byRoot: claims.flatMap(({ owner, selector }): ScopedRule["byRoot"] =>
      owner === undefined ? [] : [[owner, { ...rule, conditions: rootedAt(selector), selectors }]],
    ),
  };
}

/** Each is empty if it is left out, or if the condition is no `@scope`. */
function selectorsOf(condition: string): [root: string, limit: string] {
  const [, root, limit] = PRELUDE.exec(maskNested(condition))?.indices ?? [];
  return [root ? condition.slice(...root) : "", limit ? condition.slice(...limit) : ""];
}
