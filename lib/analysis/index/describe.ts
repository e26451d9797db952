import type { Place } from "../../diagnostics/problem.ts";
import { tidy } from "../../scan/language/declarations.ts";
import { maskNested, maskOpaque } from "../../style/css-text.ts";
import { propertiesOf, type Rule } from "../../style/nodes.ts";
import { SELF } from "../../style/selectors.ts";
import { tokensIn } from "../../symbols/tokens.ts";
import { Trace } from "../../symbols/trace.ts";
import type { Dependency, StyleSymbol } from "../../symbols/types.ts";
import type { Occurrence } from "./occurrence.ts";
import type { ProjectIndex } from "./project-index.ts";
import { readableCss } from "./readable-css.ts";
import { type Variant, variantsOf } from "./variants.ts";

/** A custom property, other than a token, that a symbol sets or reads. */
export interface Variable {
  /** With its dashes. */
  name: string;
  /** What the symbol sets it to under no condition; else its fallback; else the first value that it sets. */
  default: string | undefined;
}

export interface SymbolDescription {
  name: string;
  kind: StyleSymbol["kind"];
  description: string | undefined;
  /** Where it is declared. Undefined for a built-in utility. */
  source: Place | undefined;
  /** Compiled, flat and indented, with the symbol's name for its class. */
  css: string;
  variants: Variant[];
  variables: Variable[];
  /** The tokens in its CSS, without their dashes. */
  tokens: { name: string; value: string | undefined }[];
  /** What it applies and attaches itself. */
  dependencies: Dependency[];
  /** Every use. It is computed on access, as it is the only field that needs every file indexed. */
  readonly users: Occurrence[];
}

export function describeSymbol(index: ProjectIndex, symbol: StyleSymbol, prefixes: string[] = []): SymbolDescription {
  const { styles, setup } = index.project.stages;
  const style = styles.of(symbol);
  const rules = styles.rulesOf({ symbol, prefixes }, symbol.at, new Trace());
  const parts = [...rules, ...style.topLevel];
  const tokens = new Set(parts.flatMap(propertiesOf).flatMap(({ value }) => tokensIn(value)));
  const isUnnamed = "declaration" in symbol && symbol.declaration.kind === "unnamed";
  const named = style.dependencies.filter(({ symbol }) => symbol.kind !== "sheet" && symbol.name !== "");
  return {
    name: symbol.name,
    kind: symbol.kind,
    description: descriptionOf(symbol, index.project.textOf(symbol.at.path) ?? ""),
    source: symbol.at.path ? symbol.at : undefined,
    css: readableCss(parts, isUnnamed ? "&" : `.${[...prefixes, symbol.name].join(":")}`),
    variants: variantsOf(style.rules),
    variables: variablesOf(style.rules),
    tokens: [...tokens].map((name) => ({ name, value: setup.tokens.get(name) })),
    dependencies: [...new Map(named.map((it) => [`${it.how} ${it.prefixes} ${it.symbol.name}`, it])).values()],
    get users() {
      return index.occurrencesOf(symbol).filter(({ role }) => role !== "definition");
    },
  };
}

/** A library's class is described by the comment right above its first rule. */
export function descriptionOf(symbol: StyleSymbol, text: string): string | undefined {
  if ("declaration" in symbol) return symbol.declaration.description;
  const before = text.slice(0, symbol.at.start);
  const gap = before.slice(before.trimEnd().length);
  if (!before.trimEnd().endsWith("*/") || /\n\s*\n/.test(gap)) return undefined;
  const comment = before.slice(before.lastIndexOf("/*") + 2, -gap.length - 2);
  return tidy(comment.replace(/^[ \t]*\*+/gm, "")) || undefined;
}

function variablesOf(rules: readonly Rule[]): Variable[] {
  const best = new Map<string, { rank: number; value: string | undefined }>();
  const offer = (name: string, value: string | undefined, rank: number): void => {
    const known = best.get(name)?.rank ?? -1;
    if (!name.startsWith("---") && (rank > known || rank === 3)) best.set(name, { rank, value });
  };
  for (const { conditions, selectors, properties } of rules) {
    const isPlain = !conditions.length && selectors.some((it) => it === SELF || it === `:where(${SELF})`);
    for (const { name, value } of properties) {
      if (name.startsWith("--")) offer(name, value, isPlain ? 3 : 1);
      // Matches `var(--gap,` and `var(--gap`. What follows, up to the closing parenthesis, is the fallback.
      for (const { index, 0: call, 1: read = "" } of maskOpaque(value).matchAll(/var\(\s*(--[^\s,)]+)\s*,?/gi)) {
        const end = index + maskNested(value.slice(index)).indexOf(")");
        const fallback = value.slice(index + call.length, end).trim();
        offer(read, fallback || undefined, fallback ? 2 : 0);
      }
    }
  }
  return [...best].map(([name, { value }]) => ({ name, default: value }));
}
