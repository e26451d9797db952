// A library keeps its tokens under names of its own, and reads the public name first:
//
//     :root { ---brand: red }  .a { color: var(---brand) }
//     :root { --_k3f9x-brand: red }  .a { color: var(---brand, var(--_k3f9x-brand)) }
//
// So the app's tokens win in any order and under any layers, and no library sets a token for the app or for another.
import { maskNested, maskOpaque } from "../../style/css-text.ts";
import { type Property, propertiesOf } from "../../style/nodes.ts";
import type { Item } from "../items.ts";
import { inWeakLayer, mapProperties } from "./parts.ts";

const TOKEN_READ = /var\(\s*(---[^\s,)]+)/i;
/** `var(---brand,var(--_k3f9x-brand`, where the group is `brand`. */
const LIBRARY_READ = /var\(---([^\s,)]+),\s*var\(--_\w{5}-\1[,)]/g;

/** The tokens that a library's compiled stylesheet lets an app set. */
export function libraryTokensIn(css: string): string[] {
  return [...new Set([...css.matchAll(LIBRARY_READ)].map(([, name = ""]) => name))];
}

/** `readElsewhere` are the tokens that markup, scripts or the host's CSS read, which know only the public name. */
export function withPrivateTokens(items: readonly Item[], mark: string, readElsewhere: ReadonlySet<string>): Item[] {
  const privateName = (name: string): string => `--_${mark}-${name.slice(3)}`;
  // A token that a class sets is for that element's content, and keeps its public name.
  const defaultsIn = ({ part, self }: Item): Property[] =>
    part.kind === "rule" && self === undefined ? part.properties.filter(({ name }) => name.startsWith("---")) : [];
  const defined = new Set(items.flatMap(defaultsIn).map(({ name }) => name));
  // `@property ---a` and `@container style(---a: 1)` need the public name too.
  const heads = items.flatMap(({ part }) => [
    ...part.conditions.map(({ text }) => text),
    part.kind === "definition" ? part.node.head : "",
  ]);
  const inHeads = new Set(heads.join(" ").match(/---[^\s:),]+/g));
  const isPublic = ({ name }: Property): boolean => readElsewhere.has(name.slice(3)) || inHeads.has(name);

  function withDefaults(value: string): string {
    const found = TOKEN_READ.exec(maskOpaque(value));
    if (!found) return value;
    const { index, 0: opening } = found;
    const name = value.slice(index + opening.indexOf("---"), index + opening.length);
    const end = index + maskNested(value.slice(index)).indexOf(")");
    if (end < index) return value;
    const fallback = withDefaults(value.slice(index + opening.length, end));
    const rest = defined.has(name) ? `,var(${privateName(name)}${fallback})` : fallback;
    return `${value.slice(0, index)}var(${name}${rest})${withDefaults(value.slice(end + 1))}`;
  }

  return items.flatMap((item): Item[] => {
    const defaults = defaultsIn(item);
    if (!propertiesOf(item.part).some(({ name, value }) => (name + value).includes("---"))) return [item];
    const part = mapProperties(item.part, (it) => ({
      ...it,
      name: defaults.includes(it) ? privateName(it.name) : it.name,
      value: withDefaults(it.value),
    }));
    const properties = defaults.filter(isPublic).map((it) => ({ ...it, value: `var(${privateName(it.name)})` }));
    const aliases = part.kind === "rule" && properties.length ? [inWeakLayer({ ...part, properties })] : [];
    return [part, ...aliases].map((it) => ({ ...item, part: it }));
  });
}
