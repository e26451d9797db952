import { limitExceeded } from "../diagnostics/catalogue/limits.ts";
import { cssSyntax, nestingSuffix } from "../diagnostics/catalogue/style.ts";
import type { Place } from "../diagnostics/problem.ts";
import { LIMITS } from "../limits.ts";
import { maskNested, replaceOutside, splitOutside } from "./css-text.ts";
import type { Hashrules } from "./hashrules.ts";
import { atRuleName, type Context, type Report, type Rule } from "./nodes.ts";
import { nestSelectors, replaceSelf, SELF, suffixOnParent } from "./selectors.ts";
import { wrapperHeads } from "./wrappers.ts";

/** The top of a symbol's body. */
export const BODY_ROOT: Context = { conditions: [], selectors: [SELF] };
/** The top of a stylesheet. */
export const SHEET_ROOT: Context = { conditions: [], selectors: [] };

const SCOPE_ROOT = ":where(:scope)";

/** The context inside a block with this head; nothing if the head is faulty. */
export function enter(outer: Context, head: string, at: Place, report: Report): Context | undefined {
  const { conditions, selectors } = outer;
  const atRule = atRuleName(head);
  try {
    if (atRule === "scope" && selectors.length) {
      if (!fits(selectors, head, /[&,]/, at, report)) return undefined;
      return { conditions: [...conditions, { text: scopeIn(selectors, head), at }], selectors: [SCOPE_ROOT] };
    }
    if (atRule !== undefined) return { conditions: [...conditions, { text: head, at }], selectors };

    const suffix = suffixOnParent(head);
    if (suffix) report(nestingSuffix(at, suffix));
    else if (/^[\w-]+: /.test(head)) report(cssSyntax(at, "a `;` is missing between this declaration and the rule"));
    else if (splitOutside(head, ",").includes("")) report(cssSyntax(at, "a selector is missing"));
    else if (fits(selectors, head, /[&,]/, at, report))
      return { conditions, selectors: nestSelectors(selectors, anchorScope(selectors, head)) };
  } catch {
    report(cssSyntax(at, "this is not a selector; is a `;` missing before it?"));
  }
  return undefined;
}

export function enterWrapper(
  outer: Context,
  wrapper: string,
  at: Place,
  hashrules: Hashrules,
  report: Report,
): Context | undefined {
  const heads = hashrules.headsByWrapper.get(wrapper) ?? wrapperHeads(wrapper, at, hashrules, report);
  if (heads) hashrules.headsByWrapper.set(wrapper, heads);
  return heads?.reduce<Context | undefined>((context, head) => context && enter(context, head, at, report), outer);
}

/** A symbol's rule as it reads when the symbol's body stands in another context. */
export function nestRule(rule: Rule, outer: Context, report: Report): Rule | undefined {
  if (outer === BODY_ROOT) return rule;
  const scopes = rule.conditions.filter(({ text }) => text.includes(SELF)).map(({ text }) => text);
  if (!fits(outer.selectors, [...rule.selectors, ...scopes].join(), /\._al-self_|,/, rule.at, report)) return undefined;
  const parents = outer.selectors.length === 1 ? outer.selectors.join() : `:is(${outer.selectors.join(", ")})`;
  const inner = rule.conditions.map(({ text, at }) => ({ text: replaceSelf(text, parents), at }));
  const selectors = outer.selectors.flatMap((parent) => rule.selectors.map((own) => replaceSelf(own, parent)));
  return { ...rule, conditions: [...outer.conditions, ...inner], selectors: [...new Set(selectors)] };
}

/**
 * Whether nesting `child` in `parents` stays within the length limit, judged by an upper bound before doing the work.
 */
export function fits(parents: readonly string[], child: string, slot: RegExp, at: Place, report: Report): boolean {
  const parentsLength = parents.reduce((sum, parent) => sum + parent.length, 0);
  const room = LIMITS.selectorLength - child.length * parents.length;
  if (parentsLength * (child.length + 1) <= room || parentsLength * child.split(slot).length <= room) return true;
  report(limitExceeded(at, "The length of this selector, once expanded,", LIMITS.selectorLength));
  return false;
}

/** Directly inside `@scope`, `:scope` is the root itself, as `&` is, and no descendant of it. */
function anchorScope([parent]: readonly string[], head: string): string {
  return parent === SCOPE_ROOT ? replaceOutside(head, /(?<!&):scope(?![\w-])/gi, () => "&:scope") : head;
}

/** The root of a nested `@scope` is relative to the rule around it, and is that rule's element if it has none. */
function scopeIn(parents: readonly string[], head: string): string {
  const prelude = head.slice("@scope".length).trim();
  const rootEnd = prelude.startsWith("(") ? maskNested(prelude).indexOf(")") + 1 : 0;
  const roots = rootEnd ? nestSelectors(parents, prelude.slice(1, rootEnd - 1).trim()) : parents;
  return `@scope (${roots.join(", ")}) ${prelude.slice(rootEnd).trim()}`.trim();
}
