import { unknownSymbol } from "../diagnostics/catalogue/symbols.ts";
import { type Place, placeIn } from "../diagnostics/problem.ts";
import type { Body } from "../scan/types.ts";
import type { Budget } from "../style/budget.ts";
import { BODY_ROOT, enterWrapper, nestRule, SHEET_ROOT } from "../style/context.ts";
import { flatten } from "../style/flatten.ts";
import type { Context, Part, Reference, Rule, StyleNode } from "../style/nodes.ts";
import { parseStyle } from "../style/parse.ts";
import { parseBuiltIn } from "./built-in-css.ts";
import { Chain } from "./chain.ts";
import { styleSource } from "./source-file.ts";
import { BUILT_IN, type SymbolTable } from "./table.ts";
import { Trace } from "./trace.ts";
import type {
  DeclaredSymbol,
  Dependency,
  Resolved,
  Scope,
  SheetSymbol,
  SourceFile,
  Style,
  StyleSymbol,
} from "./types.ts";
import { explainUnknown } from "./unknown.ts";

/** Compiles each symbol's body once, when it is first asked for. */
export class Styles {
  readonly budget: Budget;
  readonly #table: SymbolTable;
  readonly #compiled = new Map<StyleSymbol, Style>();
  /** Those that depend on a global. A change to one need not visit the others. */
  readonly #dependent = new Set<Style>();
  readonly #sharedSnippets = new Map<string, SheetSymbol>();
  readonly #applying = new Chain<StyleSymbol>("applies", (symbol) => this.#compiled.set(symbol, this.#compile(symbol)));

  constructor(table: SymbolTable, budget: Budget) {
    this.budget = budget;
    this.#table = table;
  }

  of(symbol: StyleSymbol): Style {
    const known = this.#compiled.get(symbol);
    if (known) return known;
    this.#applying.expand(symbol);
    return this.#compiled.get(symbol) as Style;
  }

  /** Whether a cycle of applies was found since this was last asked. */
  takeRefused(): boolean {
    return this.#applying.takeRefused();
  }

  /** Drops and returns what a file's earlier version declared, and what looked at the globals that changed with it. */
  invalidate(before: SourceFile | undefined, changed: ReadonlySet<string>): Style[] {
    const dropped: Style[] = [];
    const drop = (style: Style | undefined): void => {
      if (!style) return;
      this.#compiled.delete(style.symbol);
      this.#dependent.delete(style);
      this.budget.adjust(-style.weight);
      dropped.push(style);
    };
    for (const symbol of before?.symbols.values() ?? []) drop(this.#compiled.get(symbol));
    if (changed.size) for (const style of this.#dependent) if (style.trace.isStale(changed)) drop(style);
    return dropped;
  }

  /** A symbol's rules inside its prefixes. */
  rulesOf({ symbol, prefixes }: Resolved, at: Place, trace: Trace): Rule[] {
    const { rules, trace: own } = this.of(symbol);
    trace.dependOn(own);
    if (this.budget.overrun) return [];
    if (!prefixes.length) return rules;
    const { hashrules } = this.#table;
    // A fault in a condition lies where the condition is written.
    const place = prefixes.map((name) => hashrules.get(name)?.at).find(Boolean) ?? at;
    const contexts = hashrules
      .wrappersFor(prefixes)
      .flatMap((wrapper) => enterWrapper(BODY_ROOT, wrapper, place, hashrules, trace.report) ?? []);
    const defaults = prefixes.flatMap((name) => this.#defaults(hashrules.get(name)?.defaults, trace));
    return contexts.flatMap((context) =>
      [...defaults, ...rules].flatMap((rule) => {
        const nested = !this.budget.overrun && nestRule(rule, context, trace.report);
        return nested && this.budget.spend(nested, at) ? nested : [];
      }),
    );
  }

  /** Flattens CSS whose applies are looked up in a scope. */
  flatten(nodes: readonly StyleNode[], root: Context, at: Place, scope: Scope, trace: Trace): Part[] {
    const rulesOf = (reference: Reference): Rule[] => {
      const resolved = this.#table.resolve(reference.name, scope, trace);
      const refusal = resolved && this.#applying.refusal(resolved.symbol, (symbol) => this.of(symbol));
      if (refusal) trace.report(refusal);
      return resolved && !refusal ? this.rulesOf(resolved, reference, trace) : [];
    };
    return flatten(nodes, root, at, {
      hashrules: this.#table.hashrules,
      budget: this.budget,
      rulesOf,
      report: trace.report,
    });
  }

  /** Looks up what the parts apply and attach, and reports what is unknown. */
  dependenciesOf(parts: readonly Part[], scope: Scope, trace: Trace): Dependency[] {
    return parts
      .filter((part) => part.kind === "dependency")
      .flatMap(({ how, reference }) => {
        const reach = scope.library ? { library: { ...scope.library, reachesOwnOrder: how === "attach" } } : scope;
        const resolved = this.#table.resolve(reference.name, reach, trace);
        if (resolved) return [{ ...resolved, how }];
        trace.report(
          explainUnknown(reference, reach, this.#table) ?? unknownSymbol(reference, reference.name, undefined),
        );
        return [];
      });
  }

  #compile(symbol: StyleSymbol): Style {
    const trace = new Trace();
    const style: Style = { symbol, rules: [], topLevel: [], dependencies: [], trace, weight: 0 };
    const mark = this.budget.mark();
    const add = (parts: Part[], scope: Scope, rules: Style["topLevel"] = style.rules): void => {
      for (const part of parts) {
        if (part.kind !== "dependency") (part.kind === "rule" ? rules : style.topLevel).push(part);
      }
      style.dependencies = style.dependencies.concat(this.dependenciesOf(parts, scope, trace));
    };

    if (symbol.kind === "sheet") {
      add(this.flatten(symbol.nodes, SHEET_ROOT, symbol.at, {}, trace), {}, style.topLevel);
    } else if (symbol.kind === "utility") {
      if (symbol.utility.defaults) add(this.#defaults(symbol.utility.defaults, trace), {});
      add(this.flatten(parseBuiltIn(symbol.utility.body), BODY_ROOT, BUILT_IN, {}, trace), {});
      if (symbol.utility.important) style.rules = style.rules.map(madeImportant);
      for (const text of symbol.utility.snippets ?? []) style.dependencies.push(this.#sharedSnippet(text));
    } else if (symbol.kind === "library") {
      const { library, parts } = symbol;
      add(parts, { library: { name: library, reachesOwnOrder: false } });
      const isClass = !parts.some(({ kind }) => kind === "definition") && symbol !== library.common;
      if (library.common && isClass) style.dependencies.push({ how: "attach", symbol: library.common, prefixes: [] });
    } else {
      const { file, declaration, at } = symbol;
      add(this.#declaredParts(symbol, trace), { file });
      const snippet = declaration.snippet && parseStyle(styleSource(file, declaration.snippet), trace.report);
      if (snippet) add(this.flatten(snippet, SHEET_ROOT, at, { file }, trace), { file }, style.topLevel);
    }
    // The copy has no spare room, which would be larger than the rules of most styles.
    style.rules = style.rules.slice();
    style.weight = this.budget.weightSince(mark);
    if (trace.canGoStale) this.#dependent.add(style);
    return style;
  }

  #declaredParts({ file, declaration, at }: DeclaredSymbol, trace: Trace): Part[] {
    const partsOf = (body: Body, context: Context | undefined, place: Place): Part[] => {
      const nodes = parseStyle(styleSource(file, body), trace.report);
      return context ? this.flatten(nodes, context, place, { file }, trace) : [];
    };
    const parts = partsOf(declaration.body, BODY_ROOT, at);
    for (const { head, body } of declaration.wrappers) {
      const place = placeIn(file.path, head);
      const text = styleSource(file, head).withIds?.(head.text) ?? head.text;
      const context = enterWrapper(BODY_ROOT, text, place, this.#table.hashrules, trace.report);
      for (const part of partsOf(body, context, place)) parts.push(part);
    }
    return parts;
  }

  #defaults(text: string | undefined, trace: Trace): Rule[] {
    const parts = this.flatten(parseBuiltIn(text ?? ""), BODY_ROOT, BUILT_IN, {}, trace);
    return parts.flatMap((part) => (part.kind === "rule" ? [{ ...part, isDefault: true }] : []));
  }

  /** Top-level CSS of the flavour's that is emitted once, whoever needs it. */
  #sharedSnippet(text: string): Dependency {
    const symbol = this.#sharedSnippets.get(text) ?? {
      kind: "sheet",
      name: text,
      at: BUILT_IN,
      nodes: parseBuiltIn(text),
    };
    this.#sharedSnippets.set(text, symbol);
    return { how: "apply", symbol, prefixes: [] };
  }
}

function madeImportant(rule: Rule): Rule {
  return rule.isDefault ? rule : { ...rule, properties: rule.properties.map((it) => ({ ...it, important: true })) };
}
