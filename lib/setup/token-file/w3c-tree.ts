import type { Node } from "jsonc-parser";
import { aliasCycle, invalidToken, missingTokenValue, unknownAlias } from "../../diagnostics/catalogue/vocabulary.ts";
import { LIMITS } from "../../limits.ts";
import type { Report } from "../../style/nodes.ts";
import { membersOf } from "../jsonc.ts";
import { asHint, member, NO_VALUE, placeOf, textOf } from "./json.ts";
import { isNamespace, nameToken } from "./w3c-names.ts";

export interface W3cToken {
  path: string[];
  key: Node;
  /** The object that holds the value, its type and its extensions. */
  node: Node;
  value: Node;
  ownType: string | undefined;
  groupType: string | undefined;
}

/**
 * A colour, a length or an alias (`#fff`, `1.5rem`, `{color.brand}`), as opposed to a note that someone left in a
 * group.
 */
const LIKE_VALUE = /^(?:#[\da-f]{3,8}|-?[\d.]+(?:px|r?em)|\{[^{}]+\})$/i;

/** The keys that a `{group.token}` or a `{ "$ref": "#/group/token" }` leads through. */
export function referenceIn(node: Node | undefined): { keys: string[]; written: string } | undefined {
  const pointer = textOf(member(node, "$ref")) ?? (node?.parent?.children?.[0]?.value === "$extends" && textOf(node));
  if (pointer && !pointer.startsWith("{")) {
    // A file's name before the `#` adds nothing, as all the files are read as one.
    const keys = pointer.replace(/^[^#]*#\//, "").split("/");
    return { keys: keys.map(unescapePointer), written: pointer };
  }
  const [written, alias] = /^\{([^{}]+)\}$/.exec(textOf(node)?.trim() ?? "") ?? [];
  return written && alias ? { keys: alias.split("."), written } : undefined;
}

function unescapePointer(key: string): string {
  const decoded = key.replace(/(?:%[\da-f]{2})+/gi, (bytes) =>
    Buffer.from(bytes.replaceAll("%", ""), "hex").toString(),
  );
  return decoded.replaceAll("~1", "/").replaceAll("~0", "~").normalize();
}

export function descend(node: Node | undefined, keys: readonly string[]): Node | undefined {
  return keys.reduce((at, key) => (at?.type === "array" ? at.children?.[Number(key)] : member(at, key)), node);
}

/**
 * All the nodes that some keys lead to, strongest first. Each file may have one, and so may each group that a group on
 * the way extends.
 */
export function findNodes(roots: readonly Node[], keys: readonly string[], open = new Set<Node>()): Node[] {
  const withBases = (nodes: Node[]): Node[] => {
    const all = new Set(nodes);
    for (const node of all) {
      const reference = referenceIn(member(node, "$extends") ?? (node.type === "object" ? node : undefined));
      if (!reference || open.has(node) || open.size > LIMITS.depth) continue;
      for (const base of findNodes(roots, reference.keys, open.add(node))) all.add(base);
    }
    return [...all];
  };
  const step = (nodes: Node[], key: string): Node[] => withBases(nodes).flatMap((it) => descend(it, [key]) ?? []);
  return keys.reduce(step, roots.toReversed());
}

/**
 * The tokens of some files in written order, by dotted path. A later file's token replaces an earlier one's, and a
 * group that extends another has its tokens too.
 */
export function collectTokens(roots: readonly Node[], report: Report): Map<string, W3cToken> {
  const tokens = new Map<string, W3cToken>();
  const groupTypes = new Map<string, string>();
  let visits = 0;

  /** The groups that a node's `$extends` or `$ref` leads to, weakest first. */
  function basesOf(node: Node): Node[] {
    const extended = member(node, "$extends");
    const reference = referenceIn(extended ?? node);
    const found = reference && !reference.keys.includes("$value") ? findNodes(roots, reference.keys) : [];
    const bases = found.filter((it) => it.type === "object" && !member(it, "$value") && !member(it, "$ref"));
    if (extended && !bases.length) report(unknownAlias(placeOf(extended), reference?.written ?? "$extends", undefined));
    return bases.reverse();
  }

  /** Gives the type that the node passes on to its children. */
  function visit(
    key: Node,
    node: Node,
    path: string[],
    outerType: string | undefined,
    open: Node[],
  ): string | undefined {
    const label = path.join(".");
    const at = placeOf(key);
    if (open.includes(node)) {
      const names = [...open.slice(open.indexOf(node)), node].map((it) => it.parent?.children?.[0]?.value);
      report(aliasCycle(at, names));
    } else if (open.length > LIMITS.depth || ++visits === LIMITS.tokens) {
      report(invalidToken(at, label, "lies in too many groups"));
    } else if (visits < LIMITS.tokens) {
      const ownType = textOf(member(node, "$type"));
      // What replaces or adds to another's members need not repeat their type.
      const groupType = outerType ?? groupTypes.get(label);
      const bases = basesOf(node);
      const value = member(node, "$value") ?? (!bases.length && member(node, "$ref") ? node : undefined);
      if (value) tokens.set(label, { path, key, node, value, ownType, groupType });
      const inherited = bases.map((base) => visit(key, base, path, ownType ?? groupType, [...open, node]));
      const type = ownType ?? inherited.findLast(Boolean) ?? groupType;
      if (type && label) groupTypes.set(label, type);
      const children = membersOf(node).filter(([{ value: name }]) => name === "$root" || !name.startsWith("$"));
      const lacksValue = !value && !bases.length && path.length > 0 && !tokens.has(label);
      if (lacksValue && hasPlainValue(node)) {
        report(missingTokenValue(at, label, "a `$value`"));
        tokens.set(label, { path, key, node, value: { ...key, value: NO_VALUE }, ownType, groupType });
        return type;
      }
      if (lacksValue && !children.length && membersOf(node).length && !isNamespace(nameToken(path, type).name)) {
        report(asHint(missingTokenValue(at, label, "a `$value`, unless it is a group that is still empty")));
      }
      for (const [name, child] of children) {
        if (child.type === "object") visit(name, child, [...path, name.value], type, [...open, node]);
        else if (!value && LIKE_VALUE.test(textOf(child) ?? "")) {
          report(missingTokenValue(placeOf(name), [...path, name.value].join("."), 'a `{ "$value": … }` around it'));
        }
      }
      return type;
    }
    return undefined;
  }

  for (const root of roots) visit(root, root, [], undefined, []);
  return tokens;
}

/** Whether a node has a `value` that lacks its `$`, and is no group or token of that name. */
function hasPlainValue(node: Node): boolean {
  const value = member(node, "value");
  if (value?.type !== "object") return !!value;
  const members = membersOf(value);
  return !members.some(([key]) => key.value.startsWith("$")) && members.some(([, it]) => it.type !== "object");
}
