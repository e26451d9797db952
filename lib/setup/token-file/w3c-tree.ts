import type { Node } from "jsonc-parser";
import { aliasCycle, invalidToken, missingTokenValue, unknownAlias } from "../../diagnostics/catalogue/vocabulary.ts";
import { LIMITS } from "../../limits.ts";
import type { Report } from "../../style/nodes.ts";
import { membersOf } from "../jsonc.ts";
import { member, NO_VALUE, placeOf, textOf } from "./json.ts";
import { isNamespace, nameToken } from "./w3c-names.ts";

export interface W3cToken {
  path: string[];
  key: Node;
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
    const keys = pointer.replace(/^#\//, "").split("/");
    return { keys: keys.map(unescapePointer), written: pointer };
  }
  const [written, alias] = /^\{([^{}]+)\}$/.exec(textOf(node)?.trim() ?? "") ?? [];
  return written && alias ? { keys: alias.split("."), written } : undefined;
}

function unescapePointer(key: string): string {
  return key.replaceAll("%20", " ").replaceAll("~1", "/").replaceAll("~0", "~");
}

export function descend(node: Node | undefined, keys: readonly string[]): Node | undefined {
  return keys.reduce((at, key) => (at?.type === "array" ? at.children?.[Number(key)] : member(at, key)), node);
}

/** A file's tokens in written order, by dotted path. A group that extends another has its tokens too. */
export function collectTokens(file: string, root: Node, report: Report): Map<string, W3cToken> {
  const tokens = new Map<string, W3cToken>();
  let visits = 0;

  /** What a node's `$extends` or `$ref` leads to, where that is a group. */
  function baseOf(node: Node): Node | undefined {
    const extended = member(node, "$extends");
    const reference = referenceIn(extended ?? node);
    const base = reference && descend(root, reference.keys);
    const isGroup = base?.type === "object" && !member(base, "$value") && !member(base, "$ref");
    if (isGroup && !reference?.keys.includes("$value")) return base;
    if (extended) report(unknownAlias(placeOf(file, extended), reference?.written ?? "$extends", undefined));
    return undefined;
  }

  /** Gives the type that the node passes on to its children. */
  function visit(
    key: Node,
    node: Node,
    path: string[],
    groupType: string | undefined,
    open: Node[],
  ): string | undefined {
    const label = path.join(".");
    const at = placeOf(file, key);
    if (open.includes(node)) {
      const names = [...open.slice(open.indexOf(node)), node].map((it) => it.parent?.children?.[0]?.value);
      report(aliasCycle(at, names));
    } else if (open.length > LIMITS.depth || ++visits === LIMITS.tokens) {
      report(invalidToken(at, label, "lies in too many groups"));
    } else if (visits < LIMITS.tokens) {
      const ownType = textOf(member(node, "$type"));
      const base = baseOf(node);
      const value = member(node, "$value") ?? (!base && member(node, "$ref") ? node : undefined);
      if (value) tokens.set(label, { path, key, value, ownType, groupType });
      const inherited = base && visit(key, base, path, ownType ?? groupType, [...open, node]);
      const type = ownType ?? inherited ?? groupType;
      const children = membersOf(node).filter(([{ value: name }]) => name === "$root" || !name.startsWith("$"));
      if (!value && !base && path.length && isLeaf(node, children, path, type)) {
        report(missingTokenValue(at, label, "a `$value`"));
        tokens.set(label, { path, key, value: { ...key, value: NO_VALUE }, ownType, groupType });
        return type;
      }
      for (const [name, child] of children) {
        if (child.type === "object") visit(name, child, [...path, name.value], type, [...open, node]);
        else if (!value && LIKE_VALUE.test(textOf(child) ?? "")) {
          report(
            missingTokenValue(placeOf(file, name), [...path, name.value].join("."), 'a `{ "$value": … }` around it'),
          );
        }
      }
      return type;
    }
    return undefined;
  }

  visit(root, root, [], undefined, []);
  return tokens;
}

/** Whether a node without a value was meant as a token, and is not a group that is still empty. */
function isLeaf(node: Node, children: [Node, Node][], path: string[], type: string | undefined): boolean {
  if (children.length) return children.some(([key, child]) => key.value === "value" && !member(child, "$value"));
  return membersOf(node).length > 0 && !isNamespace(nameToken(path, type).name);
}
