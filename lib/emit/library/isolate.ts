// `library: true`: makes a stylesheet safe to load beside another build's. Its class names already end in its mark.
import { maskNested, maskOpaque } from "../../style/css-text.ts";
import { isCustomProperty, propertiesOf, type Rule } from "../../style/nodes.ts";
import { subjectEnd } from "../../style/selectors.ts";
import type { Item } from "../items.ts";
import { definedBy } from "../shared-names/clashes.ts";
import { ANIMATION, HEAD_NAME, KEYFRAMES, NAME, variablesInAnimations } from "../shared-names/keyframes.ts";
import { inWeakLayer, mapProperties } from "./parts.ts";
import { withPrivateTokens } from "./tokens.ts";

/** `#menu`, but not the `#_#_` by which `+` and `=` outrank `~`. */
const ID = /#(?!_[#)])[\w\u0080-\uFFFF-]+(?![\w\\-])/g;

export function isolate(items: readonly Item[], mark: string, tokensInMarkup: ReadonlySet<string>): Item[] {
  const scoped = items.flatMap((item): Item[] => {
    const { part, self } = item;
    if (part.kind !== "rule") return [item];
    const rule = self === undefined ? part : { ...part, selectors: part.selectors.map(withoutIds) };
    return withinLibrary(rule, mark, self === undefined).map((it) => ({ ...item, part: it }));
  });
  return withPrivateTokens(withPrivateKeyframes(scoped, mark), mark, tokensInMarkup);
}

/** The app's `+` outranks its `~` by one id, and cannot know of a library's. */
function withoutIds(selector: string): string {
  const ids = [...maskOpaque(selector).matchAll(ID)].reverse();
  return ids.reduce(
    (text, { index, 0: id }) => `${text.slice(0, index)}[id="${id.slice(1)}"]${text.slice(index + id.length)}`,
    selector,
  );
}

/** Holds a rule with no class, such as a reset's, to the library's tags and what is inside them. */
function withinLibrary(rule: Rule, mark: string, isGlobal: boolean): Rule[] {
  const reachesPage = (selector: string): boolean => {
    // What `:not()` names does not narrow a selector down to the library.
    const named = maskOpaque(selector).replace(/:not\([^()]*\)/gi, "");
    return !/[.#]/.test(named) && !/^:host/i.test(maskNested(selector));
  };
  if (!rule.selectors.some(reachesPage)) return [rule];
  const own = `[class*="-${mark}"]`;
  const selectors = rule.selectors.map((selector) => {
    const end = subjectEnd(selector);
    const subject = selector.slice(0, end).replace(/[\s>+~]$/, "$&*");
    return reachesPage(selector) ? `${subject}:where(${own}, ${own} *)${selector.slice(end)}` : selector;
  });
  // Variables have no effect until they are read, and must reach the library from `:root`.
  const variables = rule.properties.filter(isCustomProperty);
  const isShared = ({ name }: { name: string }): boolean => isGlobal && !rule.isDefault && !name.startsWith("---");
  const parts: Rule[] = [
    { ...rule, properties: variables.filter((it) => !isShared(it)) },
    inWeakLayer({ ...rule, properties: variables.filter(isShared) }),
    { ...rule, selectors, properties: rule.properties.filter((it) => !isCustomProperty(it)) },
  ];
  return parts.filter(({ properties }) => properties.length);
}

/** A weak copy keeps each public name, for a `style` attribute or a script. The flavour's are the same everywhere. */
function withPrivateKeyframes(items: readonly Item[], mark: string): readonly Item[] {
  const nameOf = ({ part }: Item): string | undefined => {
    const defined = part.kind === "definition" && part.node.path ? definedBy(part) : undefined;
    return defined?.startsWith(KEYFRAMES) ? defined.slice(KEYFRAMES.length) : undefined;
  };
  const names = new Set(items.flatMap((item) => nameOf(item) ?? []));
  if (!names.size) return items;
  const marked = (name: string): string => (names.has(name) ? `${name}-${mark}` : name);
  const variables = variablesInAnimations(items.flatMap(({ part }) => propertiesOf(part)));
  return items.flatMap((item): Item[] => {
    const { part } = item;
    if (part.kind === "definition" && nameOf(item)) {
      const renamed = { ...part, node: { ...part.node, head: part.node.head.replace(HEAD_NAME, marked) } };
      return [renamed, inWeakLayer(part)].map((it) => ({ ...item, part: it }));
    }
    const changed = mapProperties(part, (it) =>
      ANIMATION.test(it.name) || variables.has(it.name) ? { ...it, value: it.value.replace(NAME, marked) } : it,
    );
    return [{ ...item, part: changed }];
  });
}
