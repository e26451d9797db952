import type { Template, Usage } from "../link/linked.ts";
import type { Linker } from "../link/linker.ts";
import type { Load, Loads } from "../link/loads.ts";
import { type Definition, isCustomProperty, propertiesOf, type Rule } from "../style/nodes.ts";
import { compareSymbols } from "../symbols/order.ts";
import type { Styles } from "../symbols/styles.ts";
import type { DeclaredSymbol, Dependency, Library, Style, StyleSymbol } from "../symbols/types.ts";

/** All that some markup uses, directly or through applies and attachments. */
export interface UsedStyles {
  loads: Set<Load>;
  styles: Set<Style>;
  /** For a load, the libraries' rules that have its class after their first, as `.open > .link` has `link`. */
  sharedRules: Map<Load, Load[]>;
  /** Tokens that markup names outside any style. */
  tokens: Set<string>;
  /** The attached sketches whose markup belongs at `<!-- sketch -->`, in order. */
  sketches: DeclaredSymbol[];
  /** Their markup, where it is placed. */
  templates: Template[];
}

export interface UsedStylesParts {
  styles: Styles;
  loads: Loads;
  linker: Linker;
  table: { libraries: readonly Library[] };
}

/** Follows every dependency of the usages. What attached markup loads counts only if `placesSketches`. */
export function findUsedStyles(
  usages: Iterable<Usage>,
  placesSketches: boolean,
  parts: UsedStylesParts,
  counts: (load: Load) => boolean = () => true,
): UsedStyles {
  const used: UsedStyles = {
    loads: new Set(),
    styles: new Set(),
    sharedRules: new Map(),
    tokens: new Set(),
    sketches: [],
    templates: [],
  };
  const sketches = new Set<DeclaredSymbol>();
  const animated = parts.table.libraries.filter(({ keyframes }) => keyframes.size);

  function use({ loads, dependencies, tokens }: Usage): void {
    for (const load of loads) if (counts(load)) addLoad(load);
    for (const dependency of dependencies) pending.push(dependency);
    for (const token of tokens) used.tokens.add(token);
  }

  function addLoad(load: Load): void {
    if (used.loads.has(load)) return;
    used.loads.add(load);
    addStyle(load.style);
    if (parts.table.libraries.length && !("declaration" in load.symbol)) addSharedRules(load);
  }

  /** They bring their keyframes, but not the rules without a class: a utility's name is no use of the library. */
  function addSharedRules(load: Load): void {
    const { prefixes, step } = load;
    const symbols = parts.table.libraries.flatMap(({ shared }) => shared.get(load.symbol.name) ?? []);
    const shared = symbols.map((symbol) => parts.loads.of({ symbol, prefixes }, step));
    if (shared.length) used.sharedRules.set(load, shared);
    for (const { style } of shared) {
      used.styles.add(style);
      pending.push(...animationsOf(style, animated));
    }
  }

  function addStyle(style: Style): void {
    if (used.styles.has(style)) return;
    used.styles.add(style);
    for (const dependency of style.dependencies) pending.push(dependency);
    if (animated.length) for (const dependency of animationsOf(style, animated)) pending.push(dependency);
  }

  // A list, not recursion: a chain of attachments may be as long as the project.
  const pending: Dependency[] = [];
  for (const usage of usages) use(usage);
  for (const dependency of pending) {
    const { how, symbol } = dependency;
    if (how === "apply") addStyle(parts.styles.of(symbol));
    else addLoad(parts.loads.of(dependency, 0));
    if (how !== "attach" || !isPlacedSketch(symbol) || sketches.has(symbol)) continue;
    sketches.add(symbol);
    const template = placesSketches && parts.linker.template(symbol);
    if (template) {
      used.templates.push(template);
      use(template);
    }
  }
  used.sketches = [...sketches].sort(compareSymbols);
  return used;
}

function isPlacedSketch(symbol: StyleSymbol): symbol is DeclaredSymbol {
  if (!("declaration" in symbol) || !symbol.declaration.template) return false;
  const { body, wrappers } = symbol.declaration;
  return symbol.name.includes("$--") || (!wrappers.length && !body.text.replace(/\/\*[\s\S]*?\*\//g, "").trim());
}

/** The libraries' keyframes that a style names. A library's own come first. */
function animationsOf({ symbol, rules, topLevel }: Style, libraries: readonly Library[]): Dependency[] {
  const own = symbol.kind === "library" ? symbol.library : undefined;
  return [...rules, ...topLevel].flatMap(animationWords).flatMap((word) => {
    const library = own?.keyframes.has(word) ? own : libraries.findLast(({ keyframes }) => keyframes.has(word));
    const keyframes = library?.keyframes.get(word);
    return keyframes ? [{ how: "apply", symbol: keyframes, prefixes: [] }] : [];
  });
}

function animationWords(part: Rule | Definition): string[] {
  return propertiesOf(part)
    .filter((property) => isCustomProperty(property) || /animation(?:-name)?$/i.test(property.name))
    .flatMap(({ value }) => value.split(/[\s,()"']+/));
}

/** Whether two sets of used styles give the same stylesheet. */
export function isSameUse(a: UsedStyles, b: UsedStyles): boolean {
  const same = <Item>(one: Set<Item>, other: Set<Item>): boolean =>
    one.size === other.size && [...one].every((item) => other.has(item));
  return same(a.loads, b.loads) && same(a.styles, b.styles) && same(a.tokens, b.tokens);
}
