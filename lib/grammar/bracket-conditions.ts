import { maskNested, maskOpaque, replaceOutside } from "../style/css-text.ts";
import { decodeValue, isInBrackets, readBrackets, withSpaces } from "./brackets.ts";
import { type Condition, onSelector, underAtRule, withMentions } from "./conditions.ts";

/** `side=top`, `href$='.pdf'` or `type=a i`. The groups are the name, the operator, the value and the flag. */
const ATTRIBUTE = /^([\w-]+) *(?:([~|^$*]?=) *(.*?)( [is])?)?$/is;

/** What stands between square brackets, with its spaces. */
export function insideOf(text: string): string | undefined {
  return text.startsWith("[") && isInBrackets(text) ? withSpaces(text.slice(1, -1)) : undefined;
}

/** `[&>p]`, `[.open]` or `[@media(hover:none)]`. */
export function bracketCondition(inside: string): Condition | undefined {
  if (inside.startsWith("@")) {
    const spaced = withKeywordsApart(decodeValue(inside)).replace(/^(@[\w-]+)\(/, "$1 (");
    return maskOpaque(inside).includes("&") ? undefined : underAtRule(spaced);
  }
  const selector = withMentions(inside);
  if (/^[>+~]/.test(inside)) return undefined;
  // `.dark &` is put as `&:is(.dark *)`, so that after `*:` it is about the child, as every other prefix is.
  if (/^[^&,]+[ >+~]&$/.test(maskOpaque(inside))) return onSelector(`&:is(${selector.slice(0, -1)}*)`);
  return onSelector(anchored(selector));
}

/** A selector without `&` is about the tag itself. */
export function anchored(selector: string): string {
  return /&|^[>+~@]/.test(maskOpaque(selector)) ? selector : `&:is(${selector})`;
}

/** `data-open`, `data-[side=top]`, `aria-busy` or `aria-[sort=ascending]`. */
export function attributeCondition(kind: string, key: string): Condition | undefined {
  if (/^[\w-]+$/.test(key)) return onSelector(`&[${kind}-${key}${kind === "aria" ? '="true"' : ""}]`);
  const [, name, operator = "", value = "", flag = ""] = ATTRIBUTE.exec(insideOf(key) ?? "") ?? [];
  const isQuoted = /^["']/.test(value) && /^_+$/.test(maskOpaque(value));
  const quoted = isQuoted || !operator ? value : `"${value.replace(/["\\]/g, "\\$&")}"`;
  return name ? onSelector(`&[${kind}-${name}${operator}${quoted}${flag}]`) : undefined;
}

/** `nth-7` or `nth-last-of-type-[2n+1]`. */
export function positionCondition(root: string, key: string): Condition | undefined {
  const formula = /^(?:0|[1-9]\d*)$/.test(key) ? key : insideOf(key);
  const pseudoClass = root.endsWith("of-type") ? root : `${root}-child`;
  return formula ? onSelector(`&:${pseudoClass}(${withMentions(formula)})`) : undefined;
}

/** `supports-[display:grid]`, `supports-[selector(:has(a))]`, or a property alone: `supports-backdrop-filter`. */
export function supportCondition(key: string): Condition | undefined {
  const test = /^[\w-]+$/.test(key) ? key : key.startsWith("(") ? readBrackets(key)?.value : insideOf(key);
  if (!test) return undefined;
  if (/^[\w-]* ?\(/.test(maskNested(test))) return underAtRule(`@supports ${withKeywordsApart(test)}`);
  // Any property that a browser knows takes a variable.
  return underAtRule(`@supports (${test.includes(":") ? test : `${test}: var(--al)`})`);
}

/** `(a)and(b)` becomes `(a) and (b)`. */
function withKeywordsApart(query: string): string {
  const spaced = replaceOutside(query, /(?<![\w:-])(?:and|or|not)(?=\()/g, (keyword) => ` ${keyword} `);
  return spaced.trim();
}
