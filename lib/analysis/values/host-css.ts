import { unknownProperty } from "../../diagnostics/catalogue/check.ts";
import { foreignApply, invalidQuery, invalidValue, ruleInAttribute } from "../../diagnostics/catalogue/mistakes.ts";
import { asHint, type Problem } from "../../diagnostics/problem.ts";
import { correction } from "../../diagnostics/suggest.ts";
import { once } from "../../once.ts";
import type { Body } from "../../scan/types.ts";
import { atRuleName, type Block, type Property, type StyleNode } from "../../style/nodes.ts";
import { parseStyle } from "../../style/parse.ts";
import { isKnownProperty, propertyNames } from "../check/unknown-names.ts";
import type { Surroundings } from "../references/surroundings.ts";
import type { Survey } from "../references/survey.ts";
import { faultsInValue } from "./declarations.ts";
import { type Fault, findInSource, problemFor } from "./fault.ts";
import { faultsInQuery } from "./queries.ts";

/** What a template or a preprocessor fills in: `{{ a }}`, `<?= $a ?>`, `$a`, `@a`. */
const COMPUTED = /[{}<$@]/;
/** The end of a start tag such as `<style lang="scss">`. */
const PREPROCESSED = /<style\s[^>]*(?:lang=|type=["']?text\/(?!css))[^>]*>$/i;
/** The at-rules that hold ordinary declarations. Under `@supports`, the author has asked the browser already. */
const HOLDS_DECLARATIONS = /^(?:media|container|layer|scope|starting-style|keyframes)$/;

const properties = once(propertyNames);
const known = new WeakMap<Survey, Problem[]>();

/**
 * The typos in `style` attributes, `<style>` blocks and `.css` files. Other tools may read these first, so only what has
 * a cure is reported.
 */
export function hostCssProblems(survey: Survey, around: Surroundings): Problem[] {
  const problems = known.get(survey) ?? survey.hostCss.flatMap((body) => problemsIn(body, survey));
  known.set(survey, problems);
  // A file with none of our syntax may be someone else's, and a page in quirks mode needs no units.
  const isOurs = around.index.project.files.has(survey.path);
  return problems
    .filter(({ code }) => code !== foreignApply.code || !around.hasUtilityEngine())
    .map((it) => (isOurs && !it.isGuess ? it : asHint(it)));
}

function problemsIn(body: Body, { path, text }: Survey): Problem[] {
  const before = text.slice(Math.max(body.start - 200, 0), body.start);
  if (PREPROCESSED.test(before)) return [];
  const nodes = parseStyle({ path, body, lenient: true }, () => {});
  const rule = /\sstyle=["']$/i.test(before) && nodes.find((it) => it.kind === "block" && /^[&:@]/.test(it.head));
  return rule ? [ruleInAttribute(rule)] : inBlock(nodes, text);
}

function inBlock(nodes: readonly StyleNode[], source: string): Problem[] {
  // A property that is set twice has a value for some other browser.
  const counts = new Map<string, number>();
  for (const node of nodes) if (node.kind === "property") counts.set(node.name, (counts.get(node.name) ?? 0) + 1);
  return nodes.flatMap((node) => {
    if (node.kind === "property") return counts.get(node.name) === 1 ? inProperty(node, source) : [];
    if (node.kind === "statement" && atRuleName(node.head) === "apply")
      return foreignApply({ ...node, end: node.start + "@apply".length });
    if (node.kind !== "block" || !HOLDS_DECLARATIONS.test(atRuleName(node.head) ?? "layer")) return [];
    return [...inHead(node, source), ...inBlock(node.children, source)];
  });
}

const hasCure = ({ replacement, isHint }: Fault): boolean => replacement !== undefined && !isHint;

function inHead(block: Block, source: string): Problem[] {
  const faults = COMPUTED.test(block.head.slice(1)) ? [] : faultsInQuery(block.head).filter(hasCure);
  return faults.map((fault) => problemFor(invalidQuery, fault, findInSource(block.head, fault, block, source), block));
}

function inProperty(property: Property, source: string): Problem[] {
  const { name, value, path, start, end } = property;
  if (COMPUTED.test(source.slice(start, end))) return [];
  if (!isKnownProperty(name)) {
    const meant = /^[a-z-]{4,}$/i.test(name) && source.startsWith(name, start) ? properties().typosOf(name) : [];
    const at = { path, start, end: start + name.length };
    return meant.length ? [{ ...unknownProperty(at, name, meant[0]), ...correction(meant) }] : [];
  }
  const afterName = { path, start: source.indexOf(":", start) + 1, end };
  return faultsInValue(name, value)
    .filter(hasCure)
    .map((fault) => problemFor(invalidValue, fault, findInSource(value, fault, afterName, source), property));
}
