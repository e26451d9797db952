import { posix } from "node:path";
import type { Node } from "jsonc-parser";
import { faultyResolver } from "../../diagnostics/catalogue/other-tools.ts";
import { LIMITS } from "../../limits.ts";
import type { Report } from "../../style/nodes.ts";
import { membersOf } from "../jsonc.ts";
import { itemsOf, member, placeOf, textOf } from "./json.ts";
import { isNamed } from "./studio.ts";
import { descend, referenceIn } from "./w3c-tree.ts";

/** The tree of a file that a resolver names. `missing` is called if there is no such file. */
export type OpenSource = (path: string, missing: () => void) => Node | undefined;

export function isResolver(root: Node): boolean {
  return member(root, "resolutionOrder")?.type === "array";
}

/**
 * The trees of tokens that a W3C resolver file leads to, weakest first. Each modifier gives its context named `wanted`,
 * else its default, else its first.
 */
export function resolveSources(root: Node, wanted: string | undefined, open: OpenSource, report: Report): Node[] {
  return follow(itemsOf(member(root, "resolutionOrder")), wanted, open, report);
}

function follow(items: readonly Node[], wanted: string | undefined, open: OpenSource, report: Report): Node[] {
  const refuse = (node: Node, reason: string): Node[] => {
    report(faultyResolver(placeOf(node), reason));
    return [];
  };
  let steps = 0;

  function sourcesOf(node: Node, chain: readonly Node[]): Node[] {
    if (chain.includes(node)) return refuse(node, "this leads back to itself");
    if (chain.length > LIMITS.depth || ++steps > LIMITS.patterns) return refuse(node, "it has too many references");
    if (node.type !== "object") return refuse(node, "a source must be an object with tokens or a `$ref`");
    const next = (inner: Node): Node[] => sourcesOf(inner, [...chain, node]);
    const [reference, sources, contexts] = ["$ref", "sources", "contexts"].map((key) => member(node, key));
    if (sources?.type === "array") return itemsOf(sources).flatMap(next);
    if (membersOf(contexts).some(([, it]) => it.type === "array")) return contextOf(node, node).flatMap(next);
    if (!reference) return [node];
    const target = targetOf(node, reference);
    if (!target) return [];
    // What stands beside a `$ref` overrides what it leads to.
    if (member(node, "default") && member(target, "contexts")) return contextOf(target, node).flatMap(next);
    const children = (node.children ?? []).filter((it) => it.children?.[0]?.value !== "$ref");
    return [...next(target), ...(children.length ? [{ ...node, children }] : [])];
  }

  function contextOf(modifier: Node, chooser: Node): Node[] {
    const contexts = membersOf(member(modifier, "contexts"));
    const preset = member(chooser, "default");
    const usual = preset ? contexts.find(([key]) => key.value === preset.value) : contexts[0];
    if (preset && !usual) refuse(preset, "the modifier has no context of this name");
    return itemsOf((contexts.find(([key]) => isNamed(key.value, wanted)) ?? usual)?.[1]);
  }

  function targetOf(node: Node, reference: Node): Node | undefined {
    const [file = "", pointer] = (textOf(reference) ?? "").split("#");
    if (/^[a-z][\w+.-]*:|^\//i.test(file)) return refuse(reference, "only a relative path can be read")[0];
    const missing = (): unknown => refuse(reference, `there is no file \`${file}\``);
    const { path } = placeOf(node);
    const document = open(file ? fileIn(path, file) : path, missing);
    if (!document || !pointer) return document;
    return descend(document, referenceIn(node)?.keys ?? []) ?? refuse(reference, "this leads to nothing")[0];
  }

  return items.flatMap((item) => sourcesOf(item, []));
}

/** The sources of the sets that a resolver defines, whether or not its order lists them. */
export function sourcesOfAllSets(root: Node, open: OpenSource, report: Report): Node[] {
  const sets = membersOf(member(root, "sets")).map(([, set]) => set);
  return follow(sets, undefined, open, report);
}

/** The files that a resolver names, in any context. */
export function filesOf(root: Node): string[] {
  const nodes = [root];
  for (const node of nodes) for (const child of node.children ?? []) nodes.push(child);
  const files = nodes.map((node) => textOf(member(node, "$ref"))?.split("#")[0]);
  return files.flatMap((file) => (file ? fileIn(placeOf(root).path, file) : []));
}

function fileIn(resolver: string, url: string): string {
  return posix.join(posix.dirname(resolver), url.replaceAll("%20", " "));
}
