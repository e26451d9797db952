// Edits to the config file of a bundler or a framework. Each is made only where the file's shape leaves no doubt.
import jsTokens from "js-tokens";
import type { Edit, Span } from "../diagnostics/problem.ts";
import { maskNested } from "../style/css-text.ts";

export type Tool = "astro" | "next" | "nuxt" | "vite";
/** The tools whose config can be given the plugin. The further ones list their plugins as Vite does. */
export type Editable = Tool | "rollup" | "rspack" | "webpack";

/** A framework comes before the bundler that it runs. */
export const TOOLS: readonly Tool[] = ["astro", "next", "nuxt", "vite"];

/** What to write by hand, where a config cannot be edited. */
export const PLUGIN_LINES: Readonly<Record<Tool, string>> = {
  astro: 'import alchira from "alchira/astro"; and integrations: [alchira()]',
  next: 'import alchira from "alchira/next"; and export default alchira(config)',
  nuxt: 'modules: ["alchira/nuxt"]',
  vite: 'import alchira from "alchira/vite"; and plugins: [alchira()]',
};

/** A whole config, for a project that has none. Its name is `TOOL.config.mjs`. */
export function newConfig(tool: Editable): string {
  if (tool === "nuxt") return `export default { ${PLUGIN_LINES.nuxt} };\n`;
  const config = tool === "next" ? "alchira({})" : `{ ${tool === "astro" ? "integrations" : "plugins"}: [alchira()] }`;
  return `import alchira from "alchira/${tool}";\n\nexport default ${config};\n`;
}

/** The tool's config among the names of a folder's files. */
export function configOf(tool: Editable, names: readonly string[]): string | undefined {
  return names.find((name) => new RegExp(String.raw`^${tool}\.config\.[cm]?[jt]s$`).test(name));
}

/** The same length of text with comments blanked, and the inside of strings and regular expressions blotted out. */
export function maskScript(text: string): string {
  const masked = [...jsTokens(text)].map(({ type, value }) => {
    if (type.endsWith("Comment")) return value.replace(/[^\r\n]/g, " ");
    return /String|Template|Regular/.test(type)
      ? `"${"_".repeat(value.length)}`.slice(0, value.length - 1).concat('"')
      : value;
  });
  return masked.join("");
}

const EXPORT = /(?:\bexport\s+default|\bmodule\.exports\s*=)\s*/;
/** Up to the brace of `{`, `defineConfig({`, `defineConfig(({ mode }) => ({` and their like. */
const OPENS_CONFIG = /^(?:define\w*Config\(\s*)?(?:(?:async\s*)?\([^()]*\)\s*=>\s*\(\s*)?\{/;

/** The edits that add Alchira's plugin: none if it is there, and `undefined` where the config's shape is not known. */
export function addPlugin(tool: Editable, text: string): Edit[] | undefined {
  if (text.includes(`alchira/${tool}`)) return [];
  const masked = maskScript(text);
  if (tool === "nuxt") return addToList(masked, "modules", '"alchira/nuxt"');
  if (/\balchira\b/.test(masked)) return undefined;
  const uses = tool === "next" ? wrapExport(masked) : addToList(masked, tool === "astro" ? "integrations" : "plugins");
  return uses && [importEdit(text, masked, `alchira/${tool}`), ...uses];
}

const insert = (at: number, text: string): Edit => ({ start: at, end: at, text });

function importEdit(text: string, masked: string, from: string): Edit {
  const last = [...masked.matchAll(/^import\b[^"(]*("_*")(;?)/gm)].at(-1);
  const quote = (last && text[last.index + last[0].indexOf('"')]) ?? '"';
  const [name, ending] = [quote + from + quote, last?.[2] ?? ";"];
  const line = /\bmodule\.exports\b/.test(masked) ? `const alchira = require(${name})` : `import alchira from ${name}`;
  const lineEnd = text.includes("\r\n") ? "\r\n" : "\n";
  const nextLine = last ? text.indexOf("\n", last.index + last[0].length) + 1 : 0;
  if (nextLine) return insert(nextLine, line + ending + lineEnd);
  // Comments such as `// @ts-check` must stay first.
  return insert(/^\uFEFF?(?:\/\/.*\r?\n)*/.exec(text)?.[0].length ?? 0, line + ending + lineEnd);
}

function wrapExport(masked: string): Edit[] | undefined {
  const exported = EXPORT.exec(masked);
  const start = exported ? exported.index + exported[0].length : masked.length;
  const value = /^(?:[\w$.]+(?:\(_*\))*|\{_*\})(?=;|[ \t]*(?:\r?\n|$))/.exec(maskNested(masked.slice(start)))?.[0];
  return value ? [insert(start, "alchira("), insert(start + value.length, ")")] : undefined;
}

/** The offset after the brace that opens the exported object. */
function configStart(masked: string): number | undefined {
  const exported = EXPORT.exec(masked);
  if (!exported) return undefined;
  let start = exported.index + exported[0].length;
  const name = /^(?:defineConfig\()?(\w+)\)?;?\s*$/.exec(masked.slice(start))?.[1];
  const declared = name && new RegExp(String.raw`^(?:const|let) ${name}\b[^=]*=\s*`, "m").exec(masked);
  if (declared) start = declared.index + declared[0].length;
  const opening = OPENS_CONFIG.exec(masked.slice(start))?.[0];
  return opening ? start + opening.length : undefined;
}

function addToList(masked: string, key: string, item = "alchira()"): Edit[] | undefined {
  const start = configStart(masked);
  if (start === undefined) return undefined;
  const inside = maskNested(masked.slice(start, start - 1 + maskNested(masked.slice(start - 1)).indexOf("}")));
  const spaceAt = (at: number): string => /^[ \t]*(\r?\n[ \t]*)?/.exec(masked.slice(at))?.[1] ?? "";
  const list = new RegExp(String.raw`(?:^|,)\s*${key}\b(\s*:\s*\[)?`).exec(inside);
  if (!list) return inside.includes("...") ? undefined : [insert(start, `${spaceAt(start) || " "}${key}: [${item}],`)];
  if (!list[1]) return undefined;
  const at = start + list.index + list[0].length;
  return [insert(at, masked[at] === "]" ? item : spaceAt(at) ? `${spaceAt(at)}${item},` : `${item}, `)];
}

/** `import a from "b"` or `const a = require("b")`, with its line end. The groups are the name and the string. */
const DEFAULT_IMPORT = /^(?:import|const) +(\w+) +(?:from *|= *require\()("_*")\)?;?[ \t]*\r?\n?/dgm;
/** An item of a list of plugins: `a`, `a(…)`, `"a"`, `"a": {…}` or `require("a")(…)`. */
const ITEM = /^(?:"_*"|\w+)(?:\(_*\))*(?:\s*:\s*(?:\{_*\}|true))?(?=\s*(?:,|[\]}]))/;

/** The edits that take the plugins of these packages out of a config, with their imports. `undefined` if unsure. */
export function removePlugins(text: string, packages: Pick<RegExp, "test">): Edit[] | undefined {
  const masked = maskScript(text);
  const isTarget = (start: number, end: number): boolean => packages.test(text.slice(start + 1, end - 1));
  const imports = [...masked.matchAll(DEFAULT_IMPORT)].filter(({ indices }) => isTarget(...(indices?.[2] ?? [0, 0])));
  const spans: Span[] = imports.map(({ index, 0: line }) => ({ start: index, end: index + line.length }));
  const names = imports.map(([, name]) => name);
  for (const { 0: found, 1: string, index } of masked.matchAll(/(?:require\()?("_*")|(?<![\w.$])\w+/g)) {
    const end = index + found.length;
    const isUse = string ? isTarget(end - string.length, end) : names.includes(found) || packages.test(found);
    if (!isUse || spans.some((span) => span.start <= index && index < span.end)) continue;
    const item = /[,[{]\s*$/.test(masked.slice(0, index)) && ITEM.exec(maskFromItem(masked.slice(index)))?.[0];
    if (!item) return undefined;
    spans.push(withComma(masked, { start: index, end: index + item.length }));
  }
  return spans.map((span) => ({ ...span, text: "" }));
}

/** As `maskNested`, but a string keeps its quotes. */
function maskFromItem(masked: string): string {
  const lead = /^"_*"/.exec(masked)?.[0] ?? "";
  return lead + maskNested(masked.slice(lead.length));
}

/** An item with its comma, and with its line if it has that to itself. */
function withComma(masked: string, { start, end }: Span): Span {
  const [before, after] = [masked.slice(0, start), masked.slice(end)];
  const ownLine = /\r?\n[ \t]*$/.exec(before)?.[0] ?? "";
  const comma = (ownLine ? /^\s*,/ : /^\s*, */).exec(after)?.[0] ?? "";
  const lead = ownLine || (comma ? "" : (/, *$/.exec(before)?.[0] ?? ""));
  return { start: start - lead.length, end: end + comma.length };
}
