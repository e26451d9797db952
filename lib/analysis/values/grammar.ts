import type { CssNode, DSNode, Lexer, Value } from "css-tree";
import { NEWER_KEYWORDS } from "../../../vendor/newer-keywords.ts";
import { Dictionary } from "../../diagnostics/suggest.ts";
import { loadCssTree } from "../../on-demand.ts";
import { once } from "../../once.ts";

/** The parts of css-tree's lexer that its published types leave out. */
interface Definitions {
  properties: Record<string, { syntax: DSNode | null }>;
  types: Record<string, { syntax: DSNode | null }>;
  units: Record<string, string[]>;
}

/** Names in lower case. A function's name ends in `(`. */
export interface Words {
  all: ReadonlySet<string>;
  dictionary: Dictionary;
}

const WIDE_KEYWORDS = ["inherit", "initial", "unset", "revert", "revert-layer"];
/** What any value may hold, and so no grammar lists. */
const WIDE_FUNCTIONS = ["var(", "env(", "attr(", "if(", "calc(", "min(", "max(", "clamp(", "url("];

const lexer = (): Lexer & Definitions => loadCssTree().lexer as Lexer & Definitions;

/** Undefined for text that css-tree cannot read as a value. */
export function parseValue(text: string): Value | undefined {
  try {
    return loadCssTree().parse(text, { context: "value", positions: true, parseCustomProperty: true }) as Value;
  } catch {
    return undefined;
  }
}

export function childrenOf(node: CssNode): CssNode[] {
  return "children" in node && node.children ? [...node.children] : [];
}

/** Every node below this one, in source order. */
export function descendantsOf(node: CssNode): CssNode[] {
  return childrenOf(node).flatMap((child) => [child, ...descendantsOf(child)]);
}

export const hasGrammar = (property: string): boolean => Object.hasOwn(lexer().properties, property);

/** css-tree's time grows steeply with the length of some values, and it logs when it gives up. */
export const LONGEST_MATCHED = 300;

export function accepts(property: string, value: string): boolean {
  return value.length <= LONGEST_MATCHED && lexer().matchProperty(property, value).error === null;
}

/** Whether browsers take a keyword that the grammar does not. It also lacks the old system colours, such as `Menu`. */
export function isBeyondGrammar(property: string, keyword: string): boolean {
  if (NEWER_KEYWORDS.get(property)?.includes(keyword)) return true;
  return lexer().matchType("deprecated-system-color", keyword).error === null && accepts(property, "red");
}

export const units = once(() => wordsOf([...Object.values(lexer().units).flat(), "%"]));

const wordsByProperty = new Map<string, Words>();

/** The keywords and functions that may stand anywhere in a property's value. */
export function wordsFor(property: string): Words {
  const words = wordsByProperty.get(property) ?? wordsOf(namesIn([lexer().properties[property]?.syntax]));
  wordsByProperty.set(property, words);
  return words;
}

/** Those of all CSS, with the keywords that browsers have and the grammar lacks. */
export const allWords = once((): ReadonlySet<string> => {
  const { properties, types } = lexer();
  const syntaxes = [...Object.values(properties), ...Object.values(types)].map(({ syntax }) => syntax);
  return wordsOf([...namesIn(syntaxes), ...[...NEWER_KEYWORDS.values()].flat()]).all;
});

function wordsOf(names: readonly string[]): Words {
  const all = new Set(names.map((name) => name.toLowerCase()));
  return { all, dictionary: new Dictionary(all) };
}

function namesIn(roots: (DSNode | null | undefined)[]): string[] {
  const { properties, types } = lexer();
  const names: string[] = [];
  // A set's iterator also visits what is added on the way.
  const syntaxes = new Set(roots);
  for (const syntax of syntaxes) {
    if (!syntax) continue;
    loadCssTree().definitionSyntax.walk(syntax, (node) => {
      if (node.type === "Keyword") names.push(node.name);
      else if (node.type === "Function") names.push(`${node.name}(`);
      else if (node.type === "Type") syntaxes.add(types[node.name]?.syntax);
      else if (node.type === "Property") syntaxes.add(properties[node.name]?.syntax);
    });
  }
  return [...names.filter((name) => !name.startsWith("-")), ...WIDE_KEYWORDS, ...WIDE_FUNCTIONS];
}
