import type { PrefixTable } from "../../../vendor/types.ts";
import { cssSyntax, ignoredCss } from "../../diagnostics/catalogue/style.ts";
import type { Place, Problem } from "../../diagnostics/problem.ts";
import { hash } from "../../link/names.ts";
import type { Block, Condition, Property, Rule } from "../../style/nodes.ts";
import { atRuleName } from "../../style/nodes.ts";
import { SELF } from "../../style/selectors.ts";
import { rebaseUrls } from "../../style/urls.ts";
import type { Item, Section } from "../items.ts";
import type { Optimiser } from "../optimiser.ts";
import type { Optimised, PieceKind } from "../pieces/piece.ts";
import { withPrefixes } from "../prefixes.ts";
import { CssWriter } from "./css-writer.ts";
import { type PrintedDeclaration, RuleWriter } from "./rule-writer.ts";

export interface PrintOptions {
  optimiser: Optimiser;
  prefixes: PrefixTable | undefined;
  readable: boolean;
  /** A bundler's minifier will read the result, so what it would wrongly merge must be kept apart. */
  secondPass: boolean;
}

/** The URL that reaches a project file from where the CSS will stand. */
export type UrlFor = (path: string) => string;

/** Prints each run of items on its own. Lightning CSS is asked about all of them at once. */
export function printSections(runs: readonly (readonly Item[])[], urlFor: UrlFor, options: PrintOptions): Section[] {
  const { optimiser, prefixes, readable } = options;
  const prefixed = (items: readonly Item[]): readonly Item[] =>
    prefixes ? items.flatMap((it) => withPrefixes(it.part, prefixes).map((part) => ({ ...it, part }))) : items;
  // Those of the section that is being printed.
  let writer: CssWriter;
  let rules: RuleWriter;
  let problems: Problem[];

  const rebase = (css: string, at: Place): string => rebaseUrls(css, at.path, urlFor);
  const declarationText = (property: Property): string => `${property.name}:${rebase(property.value, property) || " "}`;
  const marked = (texts: string[], { important }: Property): string[] =>
    important ? texts.map((it) => `${it}!important`) : texts;

  function optimise(kind: PieceKind, text: string, at: Place): Optimised {
    const optimised = optimiser.peek(kind, text) ?? optimiseAll(kind, text);
    const problem = optimised.fault && problemFor(optimised.fault, at);
    if (problem) problems.push(problem);
    return optimised;
  }

  let hasAsked = false;
  /** The first piece that is new takes all the others along. */
  function optimiseAll(kind: PieceKind, text: string): Optimised {
    if (!hasAsked) for (const run of runs) for (const item of prefixed(run)) want(item);
    hasAsked = true;
    return optimiser.get(kind, text);
  }

  function conditionTexts({ text, at }: Condition, self: string): string[] {
    // Each `@layer {` without a name is a new layer. One rule may be printed as several blocks, so it is given a name.
    if (/^@layer$/i.test(text)) return [`@layer _${hash(`${at.path}:${at.start}`)}`];
    return optimise("condition", text, at).texts.map((it) => withSelf(it, self));
  }

  function printedDeclaration(property: Property): PrintedDeclaration {
    const { texts, guarded } = optimise("declaration", declarationText(property), property);
    const better = guarded?.map((it) => ({ condition: it.condition, texts: marked(it.texts, property) }));
    return { property: property.name, texts: marked(texts, property), guarded: better };
  }

  function writeRule(rule: Rule, conditions: string[], self: string, origin: Place): void {
    const add = (selectors: string[], around = conditions): void =>
      rules.add({
        conditions: around,
        selectors,
        declarations: rule.properties.map(printedDeclaration),
        source: rule,
        origin,
      });
    const standard = rule.selectors.map((selector) => {
      if (selector === SELF) return self;
      const { texts, guarded = [] } = optimise("selector", selector, rule.at);
      for (const { condition, texts: older } of guarded) {
        for (const text of older) add([withSelf(text, self)], [...conditions, condition]);
      }
      const spellings = texts.map((it) => withSelf(it, self));
      // A browser drops a whole rule for one selector that it does not know, so each prefixed one gets its own.
      const last = spellings.pop() ?? selector;
      for (const spelling of spellings) add([spelling]);
      return last;
    });
    add(standard);
  }

  function writeBlock(block: Block, optimises: boolean, origin?: Place): void {
    writer.open(block.head, origin);
    for (const [index, node] of block.children.entries()) {
      if (node.kind === "block") writeBlock(node, optimises);
      else if (node.kind === "statement") writer.statement(node.head);
      else if (node.kind === "property") {
        const text = declarationText(node);
        const optimised = optimises ? optimise("declaration", text, node) : undefined;
        // A keyframe cannot hold `@supports`, and the fallback alone would change the animation in every browser.
        const texts = optimised && !optimised.guarded ? optimised.texts : [text];
        writer.declarations(marked(texts, node), index === block.children.length - 1);
      }
    }
    writer.close();
  }

  function want({ part }: Item): void {
    for (const { text } of part.conditions) optimiser.want("condition", text);
    if (part.kind !== "rule") return;
    for (const selector of part.selectors) if (selector !== SELF) optimiser.want("selector", selector);
    for (const property of part.properties) optimiser.want("declaration", declarationText(property));
  }

  function writeItem({ part, self = "", origin }: Item): void {
    const conditions: string[] = [];
    for (const condition of part.conditions) conditions.push(...conditionTexts(condition, self));
    if (part.kind === "rule") {
      writeRule(part, conditions, self, origin ?? part.at);
      return;
    }
    rules.flush();
    writer.within(conditions);
    const { node } = part;
    // Descriptors, as in `@font-face`, are not properties.
    if (node.kind === "block") writeBlock(node, atRuleName(node.head) === "keyframes", origin ?? node);
    else writer.statement(rebase(node.head, node));
  }

  return runs.map((run) => {
    writer = new CssWriter(readable);
    rules = new RuleWriter(writer, options.secondPass);
    problems = [];
    for (const item of prefixed(run)) writeItem(item);
    rules.flush();
    return { ...writer.finish(), problems };
  });
}

/** Most selectors are `SELF` and a tail, which a join makes faster than a replacement. */
function withSelf(text: string, self: string): string {
  return text.lastIndexOf(SELF) === 0 ? self + text.slice(SELF.length) : text.replaceAll(SELF, () => self);
}

/** A fault in a body stops the build. A `.css` file may be someone else's, and is read as leniently as a browser does. */
function problemFor({ reason, fatal }: NonNullable<Optimised["fault"]>, at: Place): Problem | undefined {
  if (!at.path) return undefined;
  if (/\.css$/i.test(at.path)) return fatal ? ignoredCss(at, reason) : undefined;
  return fatal ? cssSyntax(at, reason) : ignoredCss(at, reason);
}
