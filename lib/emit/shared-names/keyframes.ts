import { hash } from "../../link/names.ts";
import { type Definition, isCustomProperty, type Property, propertiesOf, type Rule } from "../../style/nodes.ts";
import type { Style } from "../../symbols/types.ts";
import { type AllUsed, withChanged } from "../written-styles.ts";
import { definedBy, findClashes, ownerOf } from "./clashes.ts";

/** For each animation that files define differently, the name that each of those files gets for it. */
type Names = Map<string, Map<string, string>>;

export const KEYFRAMES = "@keyframes ";
export const ANIMATION = /animation(?:-name)?$/i;
/** A name that may be an animation's: not a function's, such as `steps(`. */
export const NAME = /(?<![^\s,("'])[^\s,()"']+(?![^\s,)"'])/g;
/** The `spin` of `@keyframes spin` or `@keyframes "spin"`. */
export const HEAD_NAME = /(?<=^\S+\s+["']?)[^\s"'][^"']*/;

/**
 * Keeps apart the keyframes that files define differently under one name. The last definition, which a browser would
 * take for all, keeps the name. Each other gets one of its own, unless the global CSS has a definition for all to use.
 */
export function separateKeyframes(used: AllUsed, global: readonly Style[]): AllUsed {
  const clashes = [...findClashes(used, global)].filter(([name]) => name.startsWith(KEYFRAMES));
  if (!clashes.length) return used;
  const nameOf = (part: Rule | Definition): string => (part.kind === "definition" && definedBy(part)) || "";
  const inGlobal = new Set(global.flatMap(({ topLevel }) => topLevel.map(nameOf)));
  const overridden = new Set(clashes.map(([name]) => name).filter((name) => inGlobal.has(name)));
  const names: Names = new Map();
  for (const [defined, definitions] of clashes.filter(([name]) => !overridden.has(name))) {
    const name = defined.slice(KEYFRAMES.length);
    const kept = definitions.at(-1)?.content;
    const nameFor = (owner: string): string => `${name}-${hash(owner.normalize("NFC"))}`;
    names.set(
      name,
      new Map(definitions.map(({ owner, content }) => [owner, content === kept ? name : nameFor(owner)])),
    );
  }

  const parts = [...used.styles].flatMap(({ topLevel, rules }) => [...topLevel, ...rules]);
  const variables = variablesInAnimations(parts.flatMap(propertiesOf));
  const inRule = (rule: Rule, style: Style): Rule => {
    const mayName = ({ name }: Property): boolean => ANIMATION.test(name) || variables.has(name);
    const properties = rule.properties.map((it) => (mayName(it) ? inProperty(it, style, names) : it));
    return properties.every((it, index) => it.value === rule.properties[index]?.value) ? rule : { ...rule, properties };
  };
  const inDefinition = (part: Definition, { symbol }: Style): Definition => {
    const name = nameOf(part).slice(KEYFRAMES.length);
    const own = nameOf(part).startsWith(KEYFRAMES) && names.get(name)?.get(ownerOf(symbol));
    const head = own ? part.node.head.replace(HEAD_NAME, () => own) : part.node.head;
    return { ...part, node: { ...part.node, head } };
  };
  const inStyle = (style: Style): Style => {
    if (global.includes(style)) return style;
    const kept = style.topLevel.filter((part) => !overridden.has(nameOf(part)));
    return { ...style, topLevel: kept.map((it) => (it.kind === "rule" ? inRule(it, style) : inDefinition(it, style))) };
  };
  return withChanged(used, inStyle, (load) => {
    const rules = load.rules.map((rule) => inRule(rule, load.style));
    return rules.every((rule, index) => rule === load.rules[index]) ? load : { ...load, rules };
  });
}

/** The custom properties that an animation reads, directly or through others: `--spin` for `animation: var(--spin)`. */
export function variablesInAnimations(properties: readonly Property[]): Set<string> {
  const readBy = ({ value }: Property): string[] => value.match(/(?<=var\(\s*)--[^\s,)]+/gi) ?? [];
  const variables = new Set(properties.filter(({ name }) => ANIMATION.test(name)).flatMap(readBy));
  const custom = properties.filter(isCustomProperty);
  for (const variable of variables) {
    for (const other of custom.filter(({ name }) => name === variable).flatMap(readBy)) variables.add(other);
  }
  return variables;
}

/** A name means the keyframes of the file that wrote it, else those of the style that holds it or of a dependency. */
function inProperty(property: Property, { symbol, dependencies }: Style, names: Names): Property {
  const owners = [property.path, ownerOf(symbol), ...dependencies.map((it) => ownerOf(it.symbol))];
  const value = property.value.replace(NAME, (name) => {
    const byOwner = names.get(name);
    return owners.map((owner) => byOwner?.get(owner)).find(Boolean) ?? name;
  });
  return { ...property, value };
}
