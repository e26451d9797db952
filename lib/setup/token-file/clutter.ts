import type { Node } from "jsonc-parser";
import { invalidToken, missingTokenValue } from "../../diagnostics/catalogue/vocabulary.ts";
import { once } from "../../once.ts";
import type { Report } from "../../style/nodes.ts";
import { membersOf } from "../jsonc.ts";
import { type FileToken, member, NO_VALUE, placeOf, textOf } from "./json.ts";

/** Each list, the prefix of its values in `variables`, and our namespace for it. */
const LISTS = [
  { keys: ["spacing"], prefix: "spacing", namespace: "spacing" },
  { keys: ["colors"], prefix: "color", namespace: "color" },
  { keys: ["typography", "sizes"], prefix: "size", namespace: "font-size" },
  { keys: ["typography", "weights"], prefix: "weight", namespace: "font-weight" },
  { keys: ["radii"], prefix: "radius", namespace: "radius" },
  { keys: ["shadows"], prefix: "shadow", namespace: "shadow" },
];

const namePattern = once(() => /^[\p{L}\p{M}\p{N}_-]+$/u);
/** The `--gap` of `var(--gap)`. */
const variablePattern = once(() => /(?<=var\(\s*)--[\p{L}\p{M}\p{N}_-]+/gu);

function listsIn(root: Node): ((typeof LISTS)[number] & { items: Node[] })[] {
  return LISTS.flatMap((list) => {
    const node = list.keys.reduce<Node | undefined>(member, root);
    return node?.type === "array" ? [{ ...list, items: node.children ?? [] }] : [];
  });
}

/**
 * Whether a file is in Clutter's format. Any JSON might have a `colors` list, so it must also have `variables` or a
 * second list.
 */
export function isClutter(root: Node): boolean {
  const lists = listsIn(root);
  const variables = member(root, "variables");
  if (variables?.type === "object") {
    const keys = membersOf(variables);
    return lists.length > 0 && (keys.length === 0 || keys.some(([key]) => key.value.startsWith("--")));
  }
  return lists.filter(({ items }) => items.some((item) => /^[a-z][\w-]*$/i.test(textOf(item) ?? ""))).length > 1;
}

/** The listed tokens, and the unlisted variables that their values refer to. */
export function readClutter(root: Node, report: Report): FileToken[] {
  const variables = new Map(membersOf(member(root, "variables")).map((pair) => [pair[0].value as string, pair]));
  const wanted = new Map<string, { name: string; item: Node }>();
  for (const { items, keys, prefix, namespace } of listsIn(root)) {
    for (const item of items) {
      const key = String(item.value ?? "");
      if (namePattern().test(key)) wanted.set(`--${prefix}-${key}`, { name: `${namespace}-${key}`, item });
      else report(invalidToken(placeOf(item), key || keys.join("."), "needs a name of letters, digits, - and _"));
    }
  }

  function toToken(variable: string): string {
    const [key] = variables.get(variable) ?? [];
    // An unlisted variable is no part of a scale, so it stays out of the namespaces.
    if (key && !wanted.has(variable)) wanted.set(variable, { name: `variable-${variable.slice(2)}`, item: key });
    const known = wanted.get(variable);
    return known ? `---${known.name}` : variable;
  }

  const tokens: FileToken[] = [];
  for (const [label, { name, item }] of wanted) {
    const [key = item, value] = variables.get(label) ?? [];
    const at = placeOf(key);
    const written = value?.type === "string" || value?.type === "number" ? String(value.value).trim() : "";
    if (!written) report(missingTokenValue(at, name, `a value for "${label}" to \`variables\``));
    tokens.push({ name, label, value: written.replace(variablePattern(), toToken) || NO_VALUE, at });
  }
  return tokens;
}
