// Finds an app's entry, and imports the stylesheet there.
import { posix } from "node:path";
import type { Edit } from "../../diagnostics/problem.ts";
import { maskScript } from "../bundler-config.ts";
import type { Recipe } from "./recipes.ts";

type Read = (path: string) => string | undefined;

const EXTENSIONS = ["", ".tsx", ".ts", ".jsx", ".js", ".mjs", ".svelte"];
/** `<script type="module" src="/src/main.ts">`, where the group is `src/main.ts`. */
const PAGE_SCRIPT = /<script\b(?=[^>]*\btype=["']?module)[^>]*\bsrc=["']?\.?\/?([^"'\s>:]+)["'\s>]/;
/** `entry: "./src/app.js"` or `entry: { main: "./src/app.js" }`, where the group is the path. */
const CONFIG_ENTRY = /\bentry\s*:\s*(?:\{\s*\w+\s*:\s*)?["'](\.[^"']+)/;
/** In a masked script: a directive such as `"use client"`, or an import. The groups are its string and semicolon. */
const LEADING = /\s*(?:import\b[^"(.]*)?("_*")(?:\s*with\s*\{[^}]*\})?(;?)[ \t]*(?=\r?\n|$)/gy;
/** A component's `<script>` that is not the module's, with the rest of its line. */
const SVELTE_SCRIPT = /<script\b(?![^>]*\bmodule\b)(?:[^>"]|"[^"]*")*>/;

export function findEntry({ title, entries = [] }: Recipe, config: string, read: Read): string | undefined {
  const page = read("index.html")?.replace(/<!--[\s\S]*?-->/g, "") ?? "";
  const named = title === "Vite" ? PAGE_SCRIPT.exec(page)?.[1] : CONFIG_ENTRY.exec(config)?.[1];
  const candidates = [...(named ? [posix.normalize(named)] : []), ...entries];
  return candidates.flatMap((stem) => EXTENSIONS.map((it) => stem + it)).find((path) => read(path) !== undefined);
}

/** The edit that imports the stylesheet after a file's leading imports, written as they are. */
export function stylesheetImport(path: string, text: string): Edit {
  const lineEnd = text.includes("\r\n") ? "\r\n" : "\n";
  const insert = (at: number, line: string): Edit => ({ start: at, end: at, text: line.replaceAll("\n", lineEnd) });
  // Comments such as `// @ts-check` and `/** @jsx h */` must stay first.
  const top = /^\uFEFF?(?:(?:#!|\/\/|\/\*+ *@).*\r?\n)*/.exec(text)?.[0].length ?? 0;
  const last = [...maskScript(path.endsWith(".svelte") ? "" : text).matchAll(LEADING)].at(-1);
  const quote = /(?:\bfrom|\bimport)\s*(["'])/.exec(text)?.[1] ?? '"';
  const id = `${quote}virtual:alchira.css${quote}`;
  if (path.endsWith(".svelte")) {
    const script = SVELTE_SCRIPT.exec(text);
    if (!script) return insert(top, `<script>\n\timport ${id};\n</script>\n\n`);
    const at = script.index + script[0].length;
    return insert(at, `\n${/^\s*\n([ \t]*)/.exec(text.slice(at))?.[1] ?? "\t"}import ${id};`);
  }
  if (last) return insert(last.index + last[0].length, `\nimport ${id}${last[2]}`);
  // An import would make a CommonJS file a module, and end its `module.exports`.
  const isCommonJs = /\brequire\(|\bmodule\.exports\b/.test(text) && !/^(?:im|ex)port\b/m.test(text);
  return insert(top, isCommonJs ? `require(${id});\n` : `import ${id};\n`);
}
