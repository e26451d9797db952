import type { Place } from "../diagnostics/problem.ts";
import type { Rule } from "../style/nodes.ts";
import { foldingKey } from "./shields.ts";

export interface PrintedDeclaration {
  property: string;
  texts: string[];
  guarded: { condition: string; texts: string[] }[] | undefined;
}

export interface PrintedRule {
  conditions: string[];
  selectors: string[];
  declarations: PrintedDeclaration[];
  source: Rule;
  origin: Place;
}

export interface ArrangedRule {
  conditions: string[];
  selectors: string[];
  texts: string[];
  origin: Place;
}

const sameList = (a: readonly string[], b: readonly string[]): boolean =>
  a.length === b.length && a.every((text, index) => text === b[index]);

/** Merges neighbours where that is safe, and gives guarded values their own rules. Nothing changes its order. */
export function arrange(rules: readonly PrintedRule[], secondPass: boolean): ArrangedRule[] {
  const merged: PrintedRule[] = [];
  let extended = false;
  for (const rule of rules) {
    const last = merged.at(-1);
    const isNeighbour = last && sameList(last.conditions, rule.conditions);
    if (isNeighbour && sameList(last.selectors, rule.selectors)) {
      for (const declaration of rule.declarations) last.declarations.push(declaration);
      extended = true;
    } else if (isNeighbour && !extended && isOneList(last, rule)) {
      for (const selector of rule.selectors) last.selectors.push(selector);
    } else {
      merged.push({ ...rule, selectors: [...rule.selectors], declarations: [...rule.declarations] });
      extended = false;
    }
  }
  return merged.flatMap((rule) => split(rule, secondPass));
}

/** Two classes' shares of one rule. A browser drops a whole list for one pseudo-class that it does not know. */
function isOneList(a: PrintedRule, b: PrintedRule): boolean {
  const isPlain = ({ selectors }: PrintedRule): boolean => !selectors.some((selector) => selector.includes(":"));
  return a.source.properties === b.source.properties && isPlain(a) && isPlain(b);
}

function split({ conditions, selectors, declarations, origin }: PrintedRule, secondPass: boolean): ArrangedRule[] {
  const rules: ArrangedRule[] = [];
  const seen = new Set<string>();
  let around = conditions;
  let texts: string[] = [];
  let guarded = new Map<string, string[]>();

  const close = (): void => {
    // Of two equal declarations only the later can matter.
    if (texts.length)
      rules.push({ conditions: around, selectors, texts: [...new Set(texts.reverse())].reverse(), origin });
    for (const [test, better] of guarded)
      rules.push({ conditions: [...around, test], selectors, texts: better, origin });
    texts = [];
    guarded = new Map();
    seen.clear();
  };

  for (const declaration of declarations) {
    const key = secondPass || guarded.size || declaration.guarded ? foldingKey(declaration.property) : undefined;
    if (secondPass && key && seen.has(key)) {
      close();
      // A test that every browser passes, and that no minifier merges with the one before.
      around = [...conditions, `@supports (z-index:${rules.length})`];
    } else if (guarded.size && (key || seen.has(declaration.property))) close();
    seen.add(key ?? declaration.property);
    texts.push(...declaration.texts);
    for (const { condition, texts: better } of declaration.guarded ?? []) {
      guarded.get(condition)?.push(...better) ?? guarded.set(condition, [...better]);
    }
  }
  close();
  return rules;
}
