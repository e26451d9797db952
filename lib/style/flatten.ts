import { limitExceeded } from "../diagnostics/catalogue/limits.ts";
import { cssSyntax, ignoredCss } from "../diagnostics/catalogue/style.ts";
import type { Place, Problem } from "../diagnostics/problem.ts";
import { LIMITS } from "../limits.ts";
import type { Budget } from "./budget.ts";
import { enter, enterWrapper, fits, nestRule } from "./context.ts";
import { splitOutside } from "./css-text.ts";
import { isJoint, joinHeads } from "./de-nest.ts";
import type { Hashrules } from "./hashrules.ts";
import type {
  Block,
  Context,
  Directive,
  Part,
  Property,
  Reference,
  Report,
  Rule,
  Statement,
  StyleNode,
} from "./nodes.ts";
import { atRuleName, holdsDefinitions } from "./nodes.ts";

export interface Environment {
  hashrules: Hashrules;
  budget: Budget;
  /** The rules of an applied symbol. */
  rulesOf(reference: Reference): readonly Rule[];
  report: Report;
}

/**
 * At-rules whose content is not style: `keyframes`, `-webkit-keyframes`, `font-face`. Any other is a condition, so new
 * ones work unlisted.
 */
const DEFINITION =
  /^(?:-\w+-)?(?:keyframes|font-face|font-feature-values|font-palette-values|property|counter-style|page|position-try|view-transition|color-profile|function|viewport)$/;

const HOISTED_STATEMENT = /^@(?:charset|import|layer|namespace)\b/i;

/** A head such as `&[size-]&`, which its children's heads may join (see de-nest.ts), with the selectors around it. */
interface Joint {
  head: string;
  selectors: readonly string[];
}

/** Resolves nesting and applies, keeping the authored order. `at` is the place of what encloses the nodes. */
export function flatten(nodes: readonly StyleNode[], root: Context, at: Place, environment: Environment): Part[] {
  const { hashrules, budget, report } = environment;
  const parts: Part[] = [];
  let room: number = LIMITS.declarations;

  /** Counts what expansion adds, and says whether there is room for it. */
  function spend(amount: number, place: Place): boolean {
    if (room >= 0 && room < amount) report(limitExceeded(place, "The size of this style", LIMITS.declarations));
    room -= amount;
    return room >= 0;
  }

  function direct(directive: Directive, context: Context): void {
    if (directive.kind === "apply" && !context.selectors.length) {
      report(cssSyntax(directive, "`@--apply` needs a rule around it"));
      return;
    }
    for (const reference of directive.references) {
      parts.push({ kind: "dependency", how: directive.kind, reference, selectors: context.selectors });
      for (const rule of directive.kind === "apply" ? environment.rulesOf(reference) : []) {
        if (!spend(rule.properties.length * context.selectors.length, reference)) return;
        const nested = nestRule(rule, context, report);
        if (nested && !budget.spend(nested, reference)) return;
        if (nested) parts.push(nested);
      }
    }
  }

  function descend(block: Block, context: Context, joint: Joint | undefined): void {
    if (joint && !fits(splitOutside(joint.head, ","), block.head, /,/, block, report)) return;
    const joined = joint && joinHeads(joint.head, block.head);
    const outer = joint && joined ? { conditions: context.conditions, selectors: joint.selectors } : context;
    const head = joined ?? block.head;
    const place = { path: block.path, start: block.start, end: Math.min(block.start + block.head.length, block.end) };
    const inner = enterBlock(outer, head, place);
    if (!inner || (outer.selectors.length && !spend(inner.selectors.length - 1, place))) return;
    const carried = inner.selectors === outer.selectors ? joint : undefined;
    walk(block.children, inner, place, isJoint(head) ? { head, selectors: outer.selectors } : carried);
  }

  function enterBlock(outer: Context, head: string, place: Place): Context | undefined {
    if (/^&?#\{/.test(head)) return enterWrapper(outer, head, place, hashrules, report);
    const expanded = head.startsWith("@") ? hashrules.expand(head, place, report) : head;
    return expanded === undefined ? undefined : enter(outer, expanded, place, report);
  }

  function walk(children: readonly StyleNode[], context: Context, place: Place, joint?: Joint): void {
    const { conditions, selectors } = context;
    for (const node of children) if (node.kind === "apply" || node.kind === "attach") direct(node, context);
    let open: Property[] | undefined;
    const own: Rule[] = [];
    for (const node of children) {
      if (budget.overrun) return;
      // In a stylesheet, each outermost rule has room of its own.
      if (!selectors.length && room >= 0) room = LIMITS.declarations;
      if (node.kind === "property") {
        if (!selectors.length) report(ignoredCss(node, "a declaration outside any rule"));
        else if (open) open.push(node);
        else {
          open = [node];
          const rule: Rule = { kind: "rule", conditions, selectors, properties: open, at: place };
          parts.push(rule);
          own.push(rule);
        }
      } else if (node.kind === "statement" && selectors.length && !HOISTED_STATEMENT.test(node.head)) {
        report(strayStatement(node));
      } else if (node.kind === "statement" || (node.kind === "block" && isDefinition(node, context))) {
        parts.push({ kind: "definition", conditions: conditions.filter(holdsDefinitions), node });
      } else if (node.kind === "block") {
        open = undefined;
        descend(node, context, joint);
      }
    }
    for (const rule of own) {
      // An array that grew by `push` keeps room for 16 more, and a large project holds a million of these.
      if (rule.properties.length > 1) rule.properties = rule.properties.slice();
      budget.spend(rule, place);
    }
  }

  walk(nodes, root, at);
  return parts;
}

function strayStatement(node: Statement): Problem {
  if (atRuleName(node.head) !== "apply") return cssSyntax(node, `\`@${atRuleName(node.head)}\` has no block`);
  const keyword = { ...node, end: node.start + "@apply".length };
  return { ...cssSyntax(keyword, "`@apply` is spelled `@--apply`, or `+` in a body"), replacement: "@--apply" };
}

function isDefinition({ head, children }: Block, { selectors }: Context): boolean {
  const name = atRuleName(head);
  if (name === undefined) return false;
  // A layer without rules still takes its place in the order of layers.
  if (name === "layer" && !children.length) return true;
  return DEFINITION.test(name) || (!selectors.length && children.some(({ kind }) => kind === "property"));
}
