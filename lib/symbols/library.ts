import { posix } from "node:path";
import type { Place } from "../diagnostics/problem.ts";
import { canonicalName } from "../scan/language/symbol-name.ts";
import { claimSelector, mentionsIn, type OwnedSelector } from "../style/classes.ts";
import { atRuleName, type Definition, holdsDefinitions, type Part, type Rule } from "../style/nodes.ts";
import { claimScopes } from "../style/scopes.ts";
import type { Library, LibraryName, LibrarySymbol } from "./types.ts";

export const LIBRARY_FOLDER = "alchira/libraries";

/** Reads `group.order.name.css` and `order.name.css`: `shop.2.cards.css` has the group `shop` and the order 2. */
export function libraryName(path: string): LibraryName {
  const [, group = "", order = "0"] =
    /^(?:([\p{L}\p{M}\p{N}_-]*)\.)??([0-5])\..+\.css$/iu.exec(posix.basename(path)) ?? [];
  return { path, group, order: Number(order), fromFlavour: path.startsWith(`${LIBRARY_FOLDER}/_/`) };
}

/** The name of the animation that a definition gives: the `spin` of `@keyframes spin`. */
function keyframesName({ node }: Definition): string | undefined {
  return /^@(?:-\w+-)?keyframes\s+["']?(.*?)["']?$/i.exec(node.head)?.[1];
}

/** Groups a stylesheet's parts by the class that each belongs to. */
export function indexLibrary(name: LibraryName, parts: readonly Part[]): Library {
  const library: Library = {
    ...name,
    symbols: new Map(),
    mentioned: new Map(),
    shared: new Map(),
    keyframes: new Map(),
    common: undefined,
    problems: [],
  };
  const symbolFor = (className: string): string => canonicalName(name.group + "$".repeat(name.order) + className);
  const create = (symbol: string, at: Place): LibrarySymbol => ({
    kind: "library",
    name: symbol,
    at,
    library,
    parts: [],
  });

  function ownerNamed(owner: string | undefined, at: Place): LibrarySymbol {
    const symbol = (owner === undefined ? library.common : library.symbols.get(owner)) ?? create(owner ?? "", at);
    if (owner === undefined) library.common = symbol;
    else library.symbols.set(owner, symbol);
    return symbol;
  }

  function share(owner: string, rule: Rule): void {
    const symbol = library.shared.get(owner) ?? create(owner, rule.at);
    library.shared.set(owner, symbol);
    if (!library.mentioned.has(owner)) library.mentioned.set(owner, create(owner, rule.at));
    symbol.parts.push(rule);
  }

  function noteMentions(text: string, at: Place): void {
    for (const other of mentionsIn(text)) library.mentioned.set(other, create(other, at));
  }

  const layers = new Set<string>();
  for (const [position, part] of parts.entries()) {
    if (part.kind !== "dependency") {
      for (const layer of newLayers(part, layers)) ownerNamed(undefined, layer.node).parts.push(layer);
    }
    if (part.kind === "definition") {
      const animation = keyframesName(part);
      const symbol = ownerNamed(animation && symbolFor(`_keyframes_${animation}`), part.node);
      if (animation) library.keyframes.set(animation, symbol);
      symbol.parts.push(part);
      continue;
    }
    const at = part.kind === "rule" ? part.at : part.reference;
    const claims = part.selectors.flatMap((selector) => claimSelector(selector, symbolFor));
    for (const { selector } of claims) noteMentions(selector, at);
    const owned = claims.length ? byOwner(claims.filter(({ isShared }) => !isShared)) : [[undefined, []] as const];
    if (part.kind === "dependency") {
      for (const [owner] of owned) ownerNamed(owner, at).parts.push(part);
      continue;
    }
    const { conditions, byRoot } = claimScopes(part, symbolFor);
    for (const { text } of conditions) noteMentions(text, at);
    const rule = { ...part, conditions, position };
    for (const [owner, selectors] of owned) ownerNamed(owner, at).parts.push({ ...rule, selectors });
    for (const [owner = "", selectors] of byOwner(claims.filter(({ isShared }) => isShared))) {
      share(owner, { ...rule, selectors });
    }
    for (const [owner, scoped] of byRoot) share(owner, { ...scoped, position });
  }
  return library;
}

function byOwner(claims: readonly OwnedSelector[]): Map<string | undefined, string[]> {
  const owned = new Map<string | undefined, string[]>();
  for (const { owner, selector } of claims) owned.get(owner)?.push(selector) ?? owned.set(owner, [selector]);
  return owned;
}

/**
 * An empty block for each layer that a part is the first to name. Layers rank by where they are first named, which
 * must not depend on which rules are used.
 */
function newLayers({ conditions }: Rule | Definition, known: Set<string>): Definition[] {
  if (!conditions.some(({ text }) => atRuleName(text) === "layer")) return [];
  const around = conditions.filter(holdsDefinitions);
  return around.flatMap(({ text, at }, index): Definition[] => {
    const path = around.slice(0, index + 1).map((it) => it.text);
    const layersOnly = path.filter((it) => atRuleName(it) === "layer");
    if (!/^@layer\s/i.test(text) || known.has(path.join("{")) || known.has(layersOnly.join("{"))) return [];
    known.add(path.join("{"));
    return [
      {
        kind: "definition",
        conditions: around.slice(0, index),
        node: { kind: "block", ...at, head: text, children: [] },
      },
    ];
  });
}
