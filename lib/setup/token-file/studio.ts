import type { Node } from "jsonc-parser";
import { membersOf } from "../jsonc.ts";
import { itemsOf, member, textOf } from "./json.ts";

/** What Tokens Studio exports, as one file or as a folder. */
export interface Studio {
  /** Each set is a file of tokens, and its name is no part of theirs. */
  sets: Map<string, Node>;
  metadata: Node | undefined;
  themes: Node | undefined;
}

export function studioIn(root: Node): Studio {
  const sets = membersOf(root).filter(([key, set]) => !key.value.startsWith("$") && set.type === "object");
  return {
    sets: new Map(sets.map(([key, set]) => [key.value, set])),
    metadata: member(root, "$metadata"),
    themes: member(root, "$themes"),
  };
}

/**
 * The sets in use, weakest first. Themes come in groups, such as brand and mode. Of each, the one named `wanted` is
 * taken, or else the first.
 */
export function activeSets({ sets, metadata, themes }: Studio, wanted: string | undefined): Node[] {
  const chosen = new Map<string | undefined, Node>();
  for (const theme of itemsOf(themes)) {
    const group = textOf(member(theme, "group"));
    if (!chosen.has(group) || isNamed(textOf(member(theme, "name")), wanted)) chosen.set(group, theme);
  }
  const states = [...chosen.values()].flatMap((theme) => membersOf(member(theme, "selectedTokenSets")));
  const having = (state: string): string[] => states.flatMap(([key, it]) => (it.value === state ? key.value : []));
  const listed = itemsOf(member(metadata, "tokenSetOrder")).flatMap((it) => textOf(it) ?? []);
  const order = [...new Set([...listed, ...sets.keys()])];
  const enabled = order.filter((name) => having("enabled").includes(name));
  const sources = order.filter((name) => having("source").includes(name) && !enabled.includes(name));
  const names = sources.length + enabled.length ? [...sources, ...enabled] : order;
  return names.flatMap((name) => sets.get(name) ?? []);
}

/** Whether a design tool's `High Contrast` is the config's `high-contrast`. */
export function isNamed(name: string | undefined, wanted: string | undefined): boolean {
  return wanted !== undefined && name?.toLowerCase().replaceAll(" ", "-") === wanted.toLowerCase();
}
