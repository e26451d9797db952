import type { Node } from "jsonc-parser";
import { invalidData } from "../../diagnostics/catalogue/compose.ts";
import type { Place } from "../../diagnostics/problem.ts";
import { LIMITS } from "../../limits.ts";
import type { Report } from "../../style/nodes.ts";
import type { Fields, Value } from "./value.ts";

/** The value of a parsed JSON file. A number keeps its spelling, so that `1.10` and a 20-digit id lose nothing. */
export function jsonValue(path: string, text: string, root: Node, report: Report): Value | undefined {
  const placeOf = ({ offset, length }: Node): Place => ({ path, start: offset, end: offset + length });

  function convert(node: Node, depth: number): Value | undefined {
    const { type, value, children = [] } = node;
    const at = placeOf(node);
    if (type === "string") return { kind: "text", text: value, at };
    if (type === "number") return { kind: "text", type, text: text.slice(at.start, at.end), at };
    if (type === "boolean") return { kind: "flag", isOn: value, at };
    if (type === "null") return undefined;
    if (depth > LIMITS.depth) return void report(invalidData(at, "it is nested too deeply"));
    if (type === "array") return { kind: "list", items: children.flatMap((it) => convert(it, depth + 1) ?? []), at };
    const object: Fields = { kind: "fields", fields: new Map(), keys: new Map(), at };
    for (const { children: [key, member] = [] } of children) {
      if (key && member) addField(object, key.value, placeOf(key), convert(member, depth + 1), report);
    }
    return object;
  }

  return convert(root, 0);
}

export function addField(object: Fields, written: string, at: Place, value: Value | undefined, report: Report): void {
  const name = written.normalize();
  if (object.keys.has(name)) report(invalidData(at, `the key \`${name}\` is given twice`));
  object.keys.set(name, at);
  object.fields.set(name, value);
}
