import selectorParser from "postcss-selector-parser";
import { decode } from "../../scan/decode.ts";
import type { Body, Tag } from "../../scan/types.ts";
import { splitOutside } from "../../style/css-text.ts";
import { subjectOf } from "./subject.ts";

/** The value of a tag's attribute, unless it has none or computes it. */
export function attributeOf(tag: Tag, text: string, name: string): Body | undefined {
  const attribute = tag.attributes.find((it) => it.name.toLowerCase() === name.toLowerCase());
  if (!attribute || attribute.dynamic) return undefined;
  const { start, end } = attribute.value ?? { start: attribute.end, end: attribute.end };
  return decode(text, start, end, { entities: true, escapes: false });
}

/**
 * Whether a tag as it is written, without hover or focus, matches one simple selector. Undefined if the source cannot
 * tell, as for `:first-child`.
 */
export function matchesAsWritten(simple: string, tag: Tag, text: string): boolean | undefined {
  const value = (name: string): string | undefined => attributeOf(tag, text, name)?.text;
  const [, logical, list = ""] = /^:(is|where|not)\((.*)\)$/is.exec(simple) ?? [];
  if (logical) {
    const verdicts = splitOutside(list, ",").map((selector) => {
      const { simple: parts, lead } = subjectOf(selector);
      const each = [...parts.map((it) => matchesAsWritten(it, tag, text)), ...(lead ? [undefined] : [])];
      return each.includes(false) ? false : each.every(Boolean) || undefined;
    });
    const any = verdicts.includes(true) || (verdicts.includes(undefined) ? undefined : false);
    return any === undefined ? any : any !== (logical.toLowerCase() === "not");
  }
  if (/^:(?:hover|active|focus(?:-visible|-within)?)$/.test(simple)) return false;
  if (/^:(?:disabled|required|checked)$/.test(simple)) return value(simple.slice(1)) !== undefined;
  if (simple === ":root" || simple === ":host") return simple === ":root" && tag.name.toLowerCase() === "html";
  if (simple.startsWith(":")) return undefined;
  if (simple.startsWith("#")) return value("id") === simple.slice(1);
  if (simple.startsWith(".")) return classesOf(tag, text).includes(simple.slice(1).replaceAll("\\", ""));
  if (!simple.startsWith("[")) return simple.toLowerCase() === tag.name.toLowerCase();
  return matchesAttribute(simple, tag, text);
}

/**
 * A tag's classes, with each load as its plain class name: `~tx$bold` gives `bold`, which `.bold` in a selector
 * matches.
 */
function classesOf(tag: Tag, text: string): string[] {
  const list = (attributeOf(tag, text, "class") ?? attributeOf(tag, text, "className"))?.text ?? "";
  return list.split(/\s+/).map((word) => word.replace(/^[~+=](?:[^$:]*\$+)?/, ""));
}

function matchesAttribute(simple: string, tag: Tag, text: string): boolean | undefined {
  let node: selectorParser.Node;
  try {
    node = selectorParser().astSync(simple).first.first;
  } catch {
    return false;
  }
  if (node.type !== "attribute") return false;
  const { attribute, operator, insensitive } = node;
  const fold = (it: string | undefined): string | undefined => (insensitive ? it?.toLowerCase() : it);
  const [actual, wanted = ""] = [fold(attributeOf(tag, text, attribute)?.text), fold(node.value)];
  // `size={size}`, `:size="size"` and `[size]="size"` are computed.
  if (actual === undefined)
    return tag.attributes.some(({ name }) => name.replace(/^.*[:.[]|\]$/g, "") === attribute) ? undefined : false;
  const tests = {
    "=": actual === wanted,
    "~=": actual.split(/\s+/).includes(wanted),
    "|=": `${actual}-`.startsWith(`${wanted}-`),
    "^=": actual.startsWith(wanted),
    "$=": actual.endsWith(wanted),
    "*=": actual.includes(wanted),
  };
  return operator ? tests[operator] : true;
}
