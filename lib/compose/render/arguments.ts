import {
  contentWithoutSlot,
  malformedControl,
  missingProp,
  misspeltProp,
  unknownSlot,
  wrongValue,
} from "../../diagnostics/catalogue/compose.ts";
import type { Place } from "../../diagnostics/problem.ts";
import { nearest } from "../../diagnostics/suggest.ts";
import type { Report } from "../../style/nodes.ts";
import { describe, isFromHost, plainText } from "../data/value.ts";
import type { Node, SketchNode } from "../parse/nodes.ts";
import { asType, type Prop } from "../parse/props.ts";
import type { Binding } from "./frame.ts";
import type { Sorted } from "./job.ts";
import type { Component } from "./layout.ts";

/** Attributes of HTML's own that are a slip away from a likely prop: `rel` from `ref`, `role` from `rule`. */
const HTML_ATTRIBUTE =
  /^(?:(?:data|aria|hx|x|v)-.*|on[a-z]+|id|class|style|title|lang|dir|role|hidden|name|type|value|href|rel|src|alt|for|form|open|min|max|size|step|list|part|rows|cols|label|width|height)$/;
const WANTED = { date: "a date, such as 2026-03-04", number: "a number", list: "a list", flag: "true or false" };

/** Checks what is given for a component's props, by their names, and fills in the defaults. */
export function bindProps(
  { symbol, template }: Component,
  given: ReadonlyMap<Prop, Binding>,
  at: Place,
  report: Report,
): Map<string, Binding> {
  const bindings = new Map<string, Binding>();
  for (const prop of template.props ?? []) {
    const binding = given.get(prop);
    if (binding?.value) bindings.set(prop.name, checked(prop, binding, at, report));
    else if (!prop.isRequired) bindings.set(prop.name, { value: prop.fallback });
    else {
      report(missingProp(binding?.given ?? at, symbol.name, prop.name, prop.at));
      bindings.set(prop.name, { value: { kind: "sample", text: "", at } });
    }
  }
  return bindings;
}

function checked({ name, type, choices }: Prop, binding: Binding, insertion: Place, report: Report): Binding {
  const { value: written, given: at = insertion } = binding;
  // What a server prints cannot be checked, and a flag or a list must be known now.
  if (!written || written.kind === "sample" || (isFromHost(written) && type !== "flag" && type !== "list"))
    return binding;
  const value = asType(written, type);
  const text = plainText(value)?.normalize();
  if (value && (!choices || choices.some((it) => it.normalize() === text))) return { ...binding, value };
  const wanted = choices ? `one of ${choices.map((it) => `\`${it}\``).join(", ")}` : WANTED[type ?? "list"];
  const source = written.at.path === at.path ? undefined : written.at;
  const suggestion = choices && text !== undefined ? nearest(text, choices) : undefined;
  report(wrongValue(at, `The prop \`${name}\``, wanted, describe(written), source, suggestion));
  return { value: { kind: "sample", text: "", at } };
}

/** The prop that a name is most likely a slip for. It is reported, and then counts as given. */
export function propMeant(
  { symbol, template }: Component,
  name: string,
  at: Place,
  among: readonly Prop[],
  report: Report,
): Prop | undefined {
  const suggestion =
    among.length && template.props
      ? nearest(
          name,
          among.map((prop) => prop.name),
        )
      : undefined;
  if (suggestion) report(misspeltProp(at, symbol.name, name, suggestion));
  return among.find((prop) => prop.name === suggestion);
}

export function sortAttributes(component: Component, { attributes }: SketchNode, report: Report): Sorted {
  const sorted: Sorted = { props: new Map(), others: [] };
  const { props = [] } = component.template;
  for (const attribute of attributes) {
    const { key, name, at, gap, isConditional } = attribute;
    const exact = props.find((it) => it.name.toLowerCase() === key.normalize());
    const prop = exact ?? (HTML_ATTRIBUTE.test(key) ? undefined : propMeant(component, name, at, props, report));
    if (isConditional && (prop || key === "class")) {
      const help = "it is needed at build time, so put the whole insertion in the server's branch";
      report(malformedControl(at, `\`${name}\` cannot stand between a server's template tags`, help));
    }
    if (!prop) sorted.others.push(attribute);
    else if (exact && sorted.props.get(prop)?.key === key) report(malformedControl(at, `\`${name}\` is given twice`));
    else sorted.props.set(prop, attribute);
    if (prop && gap.trim()) sorted.others.push({ ...attribute, name: "", key: "", value: undefined });
  }
  return sorted;
}

/** Reports the content that a component has no slot for, whichever branches are taken. */
export function checkContent(
  { symbol, template: { slots } }: Component,
  content: readonly Node[],
  report: Report,
): void {
  const named = [...slots].filter(Boolean);
  let isRefused = false;
  const check = ({ name, at }: { name: string; at: Place }): void => {
    if (slots.has(name) || (!name && isRefused)) return;
    isRefused ||= !name;
    report(
      name
        ? unknownSlot(at, symbol.name, name, named, nearest(name, named))
        : contentWithoutSlot(at, symbol.name, symbol.at),
    );
  };
  const visit = (node: Node | undefined): void => {
    if (!node || (node.kind === "text" && node.isBlank)) return;
    if (node.kind === "fill") check(node);
    else if (node.kind !== "sketch") check({ name: "", at: firstCharacter(node) });
    else {
      if (node.fill || node.insertion.items.length) check(node.fill ?? { name: "", at: node.at });
      else node.content.nodes.forEach(visit);
      visit(node.otherwise);
    }
  };
  content.forEach(visit);
}

function firstCharacter(node: Node): Place {
  const { path, start, end } = node.at;
  const first = Math.min(start + (node.kind === "text" ? Math.max(node.text.search(/\S/), 0) : 0), end);
  return { path, start: first, end: first };
}
