import { cannotComposeHere } from "../../diagnostics/catalogue/compose.ts";
import type { Span } from "../../diagnostics/problem.ts";
import type { Host } from "../hosts/hosts.ts";
import { type Region, report } from "../reading.ts";
import { findAttribute, type HostAttribute, type StartTag } from "../syntax.ts";

// What the scanner knows of components: where their parts are. `lib/compose` gives those a meaning.

const CONTROLS = ["each", "if", "else"];

/** Whether a host lacks components of its own, and so gets ours. */
export function takesComponents({ kind, components, name }: Host): boolean {
  return kind === "markup" && (!components || name === "razor" || name === "heex");
}

export function canCompose({ reading, literal, jsx }: Region): boolean {
  return takesComponents(reading.host) && !literal && !jsx;
}

/** The first of these attributes that a tag has. It is reported where components do not work. */
function usable(region: Region, tag: StartTag, names: readonly string[]): HostAttribute | undefined {
  const attribute = names.map((name) => findAttribute(tag, name)).find(Boolean);
  if (!attribute || canCompose(region)) return attribute;
  report(region.reading, cannotComposeHere, attribute, `\`${attribute.name}\``);
  return undefined;
}

/** Whether a `<sketch>` has `each`, `if` or `else`. */
export function isControl(region: Region, tag: StartTag): boolean {
  return usable(region, tag, CONTROLS) !== undefined;
}

/** The value of a `<sketch>`'s `props`. */
export function propsOf(region: Region, tag: StartTag): Span | undefined {
  const attribute = usable(region, tag, ["props"]);
  return attribute && { start: attribute.valueStart, end: attribute.valueEnd };
}

/** A sketch's tag with only the attributes that it hands to a component. */
export function withoutControls(tag: StartTag): StartTag {
  const isPassed = (name: string): boolean => name !== "use" && !CONTROLS.includes(name);
  return { ...tag, attributes: tag.attributes.filter(({ name }) => isPassed(name.toLowerCase())) };
}
