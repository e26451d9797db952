// What Tailwind 4 is told of the project's stylesheets, and what we read from them ourselves.
import type { Root } from "postcss";
import { LIMITS } from "../../limits.ts";
import { isDefinition, type Stylesheets } from "../css/stylesheets.ts";

/** Stands for the body of an `@utility`, to see whether anything else defines that name too. */
export const OWN_MARK = "--alchira-own";

export interface FourSettings {
  /** With its colon, or empty. */
  prefix: string;
  isImportant: boolean;
  hasPreflight: boolean;
  safelist: string[];
  variants: string[];
  cautions: string[];
}

export function settingsOf(sheets: Stylesheets): FourSettings {
  const nodes = [...sheets.all.values()].flatMap((root) => root.nodes.filter((node) => node.type === "atrule"));
  const paramsOf = (name: string): string[] => nodes.flatMap((node) => (node.name === name ? node.params : []));
  const imports = paramsOf("import").filter((params) => /^["']tailwindcss\b/.test(params));
  const prefix = /\bprefix\((\w+)\)/.exec(imports.join())?.[1];
  const inline = paramsOf("source").flatMap((params) => /^inline\(\s*(["'])(.*)\1\s*\)$/s.exec(params)?.[2] ?? []);
  const functional = paramsOf("utility").filter((name) => name.endsWith("-*"));
  return {
    prefix: prefix ? `${prefix}:` : "",
    isImportant: imports.some((params) => /\simportant\b/.test(params)),
    hasPreflight: imports.some((params) => /^.tailwindcss(?:["']|\/(?:index|preflight))/.test(params)),
    safelist: inline.flatMap((list) => list.split(/\s+/)).flatMap(expandBraces),
    variants: [...paramsOf("custom-variant"), ...paramsOf("variant")].map((params) => params.replace(/[\s(].*/s, "")),
    cautions: functional.map(
      (name) => `\`@utility ${name}\` became a class for each value in use. Add a class for any other.`,
    ),
  };
}

/** A stylesheet without the CSS that Tailwind only passes through, and without what changes how names are spelled. */
export function directivesOf(sheet: Root, withOwnBodies: boolean): string {
  const kept = sheet.nodes.flatMap((node) => {
    if (node.type !== "atrule" || !(isDefinition(node) || node.name === "import")) return [];
    if (node.name === "source" && node.params.startsWith("inline")) return [];
    if (node.name === "utility" && !withOwnBodies && !node.params.endsWith("*"))
      return `@utility ${node.params} { ${OWN_MARK}: 1 }`;
    if (node.name !== "import") return node.nodes ? String(node) : `${node};`;
    return `@import ${node.params.replace(/\s(?:prefix\(\w+\)|important\b)/g, "")};`;
  });
  return kept.join("\n");
}

/** `{hover:,}p-{1..3}` gives six names. */
function expandBraces(pattern: string): string[] {
  const done = new Set<string>();
  const pending = [pattern];
  for (const text of pending) {
    const [, lead = "", inside, rest = ""] = /^(.*?)\{([^{}]*)\}(.*)$/s.exec(text) ?? [];
    if (inside === undefined) done.add(text);
    else if (pending.length < LIMITS.statements)
      for (const choice of choicesIn(inside)) pending.push(lead + choice + rest);
  }
  return [...done];
}

/** `a,b` or `100..900..100`. */
function choicesIn(inside: string): string[] {
  const [, from, to, step = "1"] = /^(\d{1,5})\.\.(\d{1,5})(?:\.\.([1-9]\d*))?$/.exec(inside) ?? [];
  if (from === undefined) return inside.split(",");
  const [first, distance] = [Number(from), Number(to) - Number(from)];
  const length = Math.floor(Math.abs(distance) / Number(step)) + 1;
  return Array.from({ length }, (_, index) => String(first + index * Number(step) * Math.sign(distance)));
}
