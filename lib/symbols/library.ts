import { posix } from "node:path";
import type { Place } from "../diagnostics/problem.ts";
import { canonicalName } from "../scan/language/symbol-name.ts";
import { claimSelector, mentionsIn } from "../style/classes.ts";
import type { Definition, Part } from "../style/nodes.ts";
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

  for (const [position, part] of parts.entries()) {
    if (part.kind === "definition") {
      const animation = keyframesName(part);
      const symbol = ownerNamed(animation && symbolFor(`_keyframes_${animation}`), part.node);
      if (animation) library.keyframes.set(animation, symbol);
      symbol.parts.push(part);
      continue;
    }
    const at = part.kind === "rule" ? part.at : part.reference;
    const claims = part.selectors.flatMap((selector) => claimSelector(selector, symbolFor));
    const owned = new Map<string | undefined, string[]>(claims.length ? [] : [[undefined, []]]);
    for (const { owner, selector } of claims) {
      owned.get(owner)?.push(selector) ?? owned.set(owner, [selector]);
      for (const other of mentionsIn(selector)) library.mentioned.set(other, create(other, at));
    }
    for (const [owner, selectors] of owned) {
      ownerNamed(owner, at).parts.push(part.kind === "rule" ? { ...part, selectors, position } : part);
    }
  }
  return library;
}
