import type { Place } from "../../diagnostics/problem.ts";
import type { Rule } from "../../style/nodes.ts";
import type { CssWriter } from "./css-writer.ts";
import { isSameList } from "./sections.ts";

export interface PrintedDeclaration {
  property: string;
  texts: string[];
  guarded: { condition: string; texts: string[] }[] | undefined;
}

/** A rule that is ready to write. `RuleWriter` appends to its arrays when it merges, so they must not be shared. */
export interface PrintedRule {
  conditions: string[];
  selectors: string[];
  declarations: PrintedDeclaration[];
  source: Rule;
  origin: Place;
}

/**
 * Writes rules in order. It merges neighbours where that is safe, and puts values that need an `@supports` test in
 * rules of their own.
 */
export class RuleWriter {
  readonly #writer: CssWriter;
  readonly #secondPass: boolean;
  /** Held back, as the next rule may join it. */
  #last: PrintedRule | undefined;
  #isExtended = false;

  constructor(writer: CssWriter, secondPass: boolean) {
    this.#writer = writer;
    this.#secondPass = secondPass;
  }

  add(rule: PrintedRule): void {
    const last = this.#last;
    const isNeighbour = last && isSameList(last.conditions, rule.conditions);
    if (isNeighbour && isSameList(last.selectors, rule.selectors)) {
      for (const declaration of rule.declarations) last.declarations.push(declaration);
      this.#isExtended = true;
    } else if (isNeighbour && !this.#isExtended && isOneList(last, rule)) {
      for (const selector of rule.selectors) last.selectors.push(selector);
    } else {
      this.flush();
      this.#last = rule;
    }
  }

  flush(): void {
    const rule = this.#last;
    this.#last = undefined;
    this.#isExtended = false;
    if (!rule) return;
    const runs = split(rule.declarations, this.#secondPass);
    for (let index = 0; index < runs.length; index++) {
      // A test that every browser passes, and that no minifier merges with the one before.
      const around = this.#secondPass && index ? [...rule.conditions, `@supports (z-index:${index})`] : rule.conditions;
      const texts: string[] = [];
      let guarded: Map<string, string[]> | undefined;
      for (const declaration of runs[index] as PrintedDeclaration[]) {
        for (const text of declaration.texts) texts.push(text);
        if (!declaration.guarded) continue;
        for (const { condition, texts: better } of declaration.guarded) {
          guarded ??= new Map();
          guarded.get(condition)?.push(...better) ?? guarded.set(condition, [...better]);
        }
      }
      this.#write(rule, around, withoutRepeats(texts));
      if (guarded) for (const [test, better] of guarded) this.#write(rule, [...around, test], better);
    }
  }

  #write({ selectors, origin }: PrintedRule, conditions: string[], texts: string[]): void {
    if (!texts.length) return;
    this.#writer.within(conditions);
    this.#writer.openRule(selectors, origin);
    this.#writer.declarations(texts);
    this.#writer.close();
  }
}

/** Of two equal declarations only the later can matter. A few are searched faster than a set is made. */
function withoutRepeats(texts: string[]): string[] {
  if (texts.length < 16 && texts.every((text, index) => !texts.includes(text, index + 1))) return texts;
  return [...new Set(texts.reverse())].reverse();
}

/**
 * Whether two rules came from one selector list, as in `.a, .b { … }`, and can be joined again. Not if either has a
 * pseudo-class, as a browser drops a whole list for one that it does not know.
 */
function isOneList(a: PrintedRule, b: PrintedRule): boolean {
  if (a.source.properties !== b.source.properties) return false;
  const isPlain = (selectors: string[]): boolean => !selectors.some((selector) => selector.includes(":"));
  // Selectors that were merged into `a` have passed this check already.
  const own = a.selectors.slice(0, a.source.selectors.length);
  return isPlain(own) && isPlain(b.selectors);
}

/** Ends a rule where a guarded value must come before what follows, or where a second pass would fold two into one. */
function split(declarations: PrintedDeclaration[], secondPass: boolean): PrintedDeclaration[][] {
  if (!secondPass && !declarations.some(({ guarded }) => guarded)) return [declarations];
  const runs: PrintedDeclaration[][] = [];
  const seen = new Set<string>();
  let hasGuarded = false;
  for (const declaration of declarations) {
    const key = foldingKey(declaration.property);
    const isRepeat = seen.has(key ?? declaration.property);
    if (!runs.length || (hasGuarded && (key || isRepeat)) || (secondPass && key && isRepeat)) {
      runs.push([]);
      seen.clear();
      hasGuarded = false;
    }
    runs.at(-1)?.push(declaration);
    seen.add(key ?? declaration.property);
    hasGuarded ||= declaration.guarded !== undefined;
  }
  return runs;
}

/**
 * Declarations with the same key are folded into one, wrongly, when Lightning CSS finds them in one rule. We never
 * show it two at once, but a bundler's own pass would.
 */
function foldingKey(property: string): string | undefined {
  if (property.startsWith("--")) return undefined;
  const name = property.toLowerCase().replace(/^-\w+-/, "");
  if (/^(?:translate|rotate|scale)$/.test(name)) return "transform";
  return /^animation-(?:timeline|range)/.test(name) ? "animation" : name;
}
