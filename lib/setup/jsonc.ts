import type { Node, ParseError } from "jsonc-parser";
import { limitExceeded } from "../diagnostics/catalogue/limits.ts";
import { invalidJson, invalidSetting, unknownKey } from "../diagnostics/catalogue/setup.ts";
import type { Place } from "../diagnostics/problem.ts";
import { nearest } from "../diagnostics/suggest.ts";
import { LIMITS } from "../limits.ts";
import { loadJsonc } from "../on-demand.ts";
import type { Report } from "../style/nodes.ts";

/** The part of JSON Schema that describes our files. */
export interface Schema {
  description?: string;
  type?: "object" | "array" | "string" | "number" | "boolean";
  enum?: readonly string[];
  anyOf?: readonly Schema[];
  properties?: Readonly<Record<string, Schema>>;
  required?: readonly string[];
  additionalProperties?: Schema | boolean;
  items?: Schema;
}

export interface JsonFile<Value> {
  /** Without whatever broke the schema. */
  value: Value;
  /** The place of the value under these keys, or of the nearest thing around it. */
  placeOf(...keys: (string | number)[]): Place;
  /** An object's keys in written order, each with its place. */
  keys(): [string, Place][];
}

/**
 * Matches an odd space, such as a byte-order mark or a no-break space, which the parser would refuse. It also matches
 * `// a comment`, a block comment and `"a string"`, so that the spaces in those are left alone.
 */
const STRING_OR_ODD_SPACE = /\/\/.*|\/\*[\s\S]*?(?:\*\/|$)|"[^"\\\r\n]*(?:\\.[^"\\\r\n]*){0,9999}"?|[^\S \t\r\n]/g;

/** The tree of JSON with comments. Nothing for an empty text, or one that was reported. */
export function parseJsonc(path: string, text: string, report: Report): Node | undefined {
  const errors: ParseError[] = [];
  const source = text.replace(STRING_OR_ODD_SPACE, (found) => (/^\s/.test(found) ? " " : found));
  try {
    const tree = loadJsonc().parseTree(source, errors, { allowTrailingComma: true, allowEmptyContent: true });
    // One mistake causes a run of errors, so only the first is reported.
    const [error] = errors;
    if (!error) return tree;
    report(invalidJson({ path, start: error.offset, end: error.offset + error.length }, describeError(error, source)));
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    report(invalidJson({ path, start: 0, end: 0 }, "it is nested too deeply"));
  }
  return undefined;
}

/** Reads JSON with comments, and reports each place where it breaks its schema. */
export function readJsonc<Value>(
  path: string,
  text: string | undefined,
  schema: Schema,
  report: Report,
): JsonFile<Partial<Value>> {
  const place = ({ offset = 0, length = 0 }: Partial<Node> = {}): Place => ({
    path,
    start: offset,
    end: offset + length,
  });
  const root = text?.trim() ? parseJsonc(path, text, report) : undefined;

  function check(node: Node, wanted: Schema, name: string): unknown {
    const options = wanted.anyOf ?? [wanted];
    const match = options.find((it) => !it.type || (it.type === node.type && (it.enum?.includes(node.value) ?? true)));
    if (!match) {
      report(invalidSetting(place(node), name, `must be ${options.map(describe).join(" or ")}`));
      return undefined;
    }
    if (!match.type && isTooDeep(node)) {
      report(limitExceeded(place(node), "The nesting of this value", LIMITS.depth));
      return undefined;
    }
    const { items } = match;
    if (items) return node.children?.map((item) => check(item, items, name)).filter((item) => item !== undefined);
    return match.type === "object" ? checkObject(node, match, name) : loadJsonc().getNodeValue(node);
  }

  function checkObject(
    node: Node,
    { properties = {}, required = [], additionalProperties }: Schema,
    name: string,
  ): unknown {
    const entries = membersOf(node).flatMap(([key, value]): [string, unknown][] => {
      const wanted = Object.hasOwn(properties, key.value) ? properties[key.value] : additionalProperties;
      if (!wanted) report(unknownKey(place(key), key.value, nearest(key.value, Object.keys(properties))));
      const checked = wanted ? check(value, wanted === true ? {} : wanted, key.value) : undefined;
      return checked === undefined ? [] : [[key.value, checked]];
    });
    const missing = required.find((key) => !entries.some(([given]) => given === key));
    if (missing) report(invalidSetting(place(node), name, `needs a \`${missing}\``));
    return missing ? undefined : Object.fromEntries(entries);
  }

  return {
    value: (root && check(root, schema, path)) ?? {},
    placeOf(...keys) {
      const step = (node: Node | undefined, key: string | number): Node | undefined =>
        (typeof key === "number" ? node?.children?.[key] : membersOf(node).findLast(([it]) => it.value === key)?.[1]) ??
        node;
      return place(keys.reduce(step, root));
    },
    keys: () => membersOf(root).map(([key]) => [key.value, place(key)]),
  };
}

function isTooDeep({ children = [] }: Node, room: number = LIMITS.depth): boolean {
  return room < 0 || children.some((child) => isTooDeep(child, room - 1));
}

export function membersOf(node: Node | undefined): [key: Node, value: Node][] {
  if (node?.type !== "object") return [];
  return (node.children ?? []).flatMap(({ children: [key, value] = [] }) => (key && value ? [[key, value]] : []));
}

function describe(schema: Schema): string {
  if (schema.enum) return schema.enum.map((value) => `"${value}"`).join(" or ");
  return { object: "an object", array: "a list", string: "a string", number: "a number", boolean: "true or false" }[
    schema.type ?? "object"
  ];
}

function describeError({ error, offset, length }: ParseError, source: string): string {
  // A string that a curly quote should have closed runs on, and the parser stumbles only after it.
  const found = source.slice(Math.max(source.lastIndexOf("\n", offset), offset - 200, 0), offset + length);
  if (/[“”„‘’]/.test(found)) return 'curly quotes do not delimit a string; write straight ones (")';
  return loadJsonc()
    .printParseErrorCode(error)
    .replace(/(?<=[a-z])(?=[A-Z])/g, " ")
    .toLowerCase();
}
