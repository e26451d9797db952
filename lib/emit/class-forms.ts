import type { Load } from "../link/loads.ts";
import { hasMention, replaceMentions } from "../style/classes.ts";
import { escapeIdentifier } from "../style/css-text.ts";
import type { Definition, Rule } from "../style/nodes.ts";

/**
 * `[class^="icon-"]`, where the groups are the operator's first character and the value, in quotes or not. It also
 * matches a string, so that nothing inside one is taken for a selector.
 */
const CLASS_ATTRIBUTE =
  /\[\s*class\s*([~|^$*]?)=\s*(?:"([^"\\]+)"|'([^'\\]+)'|([\w-]+))\s*(?:\b[is]\s*)?\]|\\.|"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'/gi;

/**
 * Makes a selector that mentions a class match however it is loaded: `.flex` becomes `:is(.flex, ._flex, .__1-flex)`.
 * In a library, a test of the class attribute gains the loaded forms of the library classes that would pass it.
 */
export function mentionResolver(loads: readonly Load[]): (part: Rule | Definition) => Rule | Definition {
  const forms = new Map<string, string[]>();
  const fromLibraries: Load[] = [];
  for (const load of loads) {
    const { symbol, prefixes, className } = load;
    if (prefixes.length || "declaration" in symbol || !symbol.name) continue;
    forms.get(symbol.name)?.push(className) ?? forms.set(symbol.name, [className]);
    if (symbol.kind === "library") fromLibraries.push(load);
  }
  const spell = (name: string): string =>
    anyOf([withoutGroup(name), ...(forms.get(name) ?? [])].map((it) => `.${escapeIdentifier(it)}`));

  function widen(found: string, operator?: string, ...values: unknown[]): string {
    if (operator === undefined) return found;
    const value = values.find((it) => typeof it === "string") as string;
    const tests = fromLibraries.flatMap(({ symbol, className }) =>
      testFor(withoutGroup(symbol.name), className, operator, value),
    );
    return anyOf([found, ...tests]);
  }

  return (part) => {
    if (part.kind !== "rule") return part;
    const testsAttribute = (text: string): boolean => part.position !== undefined && /\[\s*class/i.test(text);
    const isAffected = (text: string): boolean => hasMention(text) || testsAttribute(text);
    if (!part.selectors.some(isAffected) && !part.conditions.some(({ text }) => isAffected(text))) return part;
    const resolve = (text: string): string =>
      replaceMentions(testsAttribute(text) ? text.replace(CLASS_ATTRIBUTE, widen) : text, spell);
    const conditions = part.conditions.map(({ text, at }) => ({ text: resolve(text), at }));
    return { ...part, conditions, selectors: part.selectors.map(resolve) };
  };
}

function anyOf(selectors: string[]): string {
  return selectors.length > 1 ? `:is(${selectors.join(", ")})` : selectors.join();
}

/** The `bold` of `tx$bold`, which is the class as its stylesheet spells it. */
function withoutGroup(name: string): string {
  return name.replace(/^[^$]*\$+/, "");
}

/**
 * The test that the generated `className` passes just where `name` would pass the author's, if it could. A space at an
 * end of the value asks for a neighbour there: `[class*=" icon-"]` gives `[class*=" _icon-star"]`.
 */
function testFor(name: string, className: string, operator: string, value: string): string[] {
  const word = value.trim();
  const [before, after] = [value.startsWith(" ") ? " " : "", value.endsWith(" ") ? " " : ""];
  const needsStart = !!before || !["*", "$"].includes(operator);
  const needsEnd = !!after || !["*", "^", "|"].includes(operator);
  const wanted = `${needsStart ? " " : ""}${word}${needsEnd ? " " : ""}`;
  const passes = operator === "|" ? `${name}-`.startsWith(`${word}-`) : ` ${name} `.includes(wanted);
  if (!word || !passes || (wanted === word && className.includes(word))) return [];
  if (operator === "~" || (operator === "*" && word === value)) return [`.${escapeIdentifier(className)}`];
  return [`[class${operator === "|" ? "^" : operator}="${before}${className.replace(/["\\]/g, "\\$&")}${after}"]`];
}
