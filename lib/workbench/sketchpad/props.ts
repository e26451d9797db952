import { plainText } from "../../compose/data/value.ts";
import type { Template } from "../../compose/parse/nodes.ts";
import type { Project } from "../../project/project.ts";
import { componentMarkup } from "../../symbols/source-file.ts";
import type { DeclaredSymbol, StyleSymbol } from "../../symbols/types.ts";
import type { PropControl, Usage } from "./protocol.ts";

/** The values that were picked for a component's props, by name, as an author would type them. */
export type Picked = ReadonlyMap<string, string>;

export interface Component {
  symbol: DeclaredSymbol;
  template: Template;
}

export function componentOf(symbol: StyleSymbol | undefined, { stages }: Project): Component | undefined {
  if (!symbol || !("declaration" in symbol)) return undefined;
  const markup = componentMarkup(symbol);
  return markup && { symbol, template: stages.composing.composer(stages.linker).template(symbol.file, markup) };
}

export function controlsOf({ template: { props = [] } }: Component): PropControl[] {
  return props.map(({ name, type, choices, fallback }) => ({
    name,
    type: type ?? "text",
    choices,
    fallback: fallback?.kind === "list" ? fallback.items.map(plainText).join(", ") : plainText(fallback),
  }));
}

/** The insertion that gives what was picked, with `…` for what its author must still write. */
export function insertionOf({ symbol, template: { props = [], slots } }: Component, picked: Picked): Usage {
  const attributes = props.flatMap(({ name, type, isRequired }): Usage["attributes"] => {
    const value = picked.get(name) ?? (isRequired ? "…" : undefined);
    if (value === undefined) return [];
    const escaped = value.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll('"', "&quot;");
    return [[name, type === "flag" && value === "true" ? name : `${name}="${escaped}"`]];
  });
  const content = [...slots].sort().map((name) => (name ? `  <div slot="${name}">…</div>\n` : "  …\n"));
  const after = content.length ? `>\n${content.join("")}</sketch>` : " />";
  return { before: `<sketch use="~${symbol.name}"`, attributes, after };
}
