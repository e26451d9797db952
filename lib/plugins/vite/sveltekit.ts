// SvelteKit reads `app.html` and `error.html` from disk, and writes each into a module as a string expression:
//
//     <body class="~p-4">%sveltekit.body%</body>   becomes   "<body class=\"~p-4\">" + body + "</body>"
//
// Vite sees only that module, so the compiled template is put in there.
import { existsSync, readFileSync } from "node:fs";
import { resolve } from "node:path";
import type { ResolvedConfig } from "vite";

/** `.svelte-kit/generated/server/internal.js`, `.svelte-kit/generated/dev/shared/error-template.js` and the like. */
const GENERATED = /\/generated\/(?:\w+\/)*(?:server|internal|error-template)\.js$/;
const PLACEHOLDER = /(%sveltekit\.[^%\s]+%)/;

/** The file of the template that a module holds, if any. */
export function templateIn(file: string, { plugins, root }: ResolvedConfig): string | undefined {
  const kit = GENERATED.test(file) ? plugins.find(({ name }) => name === "vite-plugin-sveltekit-setup") : undefined;
  if (!kit) return undefined;
  // SvelteKit 2 nests its settings under `kit`.
  const { files } = kit.api?.options?.kit ?? kit.api?.options ?? {};
  const template = file.endsWith("error-template.js")
    ? (files?.errorTemplate ?? "src/error.html")
    : (files?.appTemplate ?? "src/app.html");
  return [resolve(root, template).replaceAll("\\", "/")].find(existsSync);
}

/** The module with the compiled template. Undefined if it does not hold the template as it is on disk. */
export function withTemplate(code: string, file: string, compile: (text: string) => string): string | undefined {
  const source = readFileSync(file, "utf8");
  const [first = "", ...rest] = source.split(PLACEHOLDER).map(inString);
  const start = code.indexOf(`"${first}`) + 1;
  if (!start) return undefined;

  const expressions = new Map<string, string>();
  let end = start + first.length;
  for (let index = 0; index < rest.length; index += 2) {
    const [placeholder = "", text = ""] = rest.slice(index);
    // The version is filled in as plain text, and all else as an expression.
    const expression = /^" \+ .*? \+ "/.exec(code.slice(end))?.[0] ?? "";
    const next = code.indexOf(text, end + expression.length);
    if (next < 0) return undefined;
    if (!expressions.has(placeholder)) expressions.set(placeholder, code.slice(end, next));
    end = next + text.length;
  }
  if (code[end] !== '"') return undefined;

  const pieces = compile(source).split(PLACEHOLDER).map(inString);
  return code.slice(0, start) + pieces.map((piece) => expressions.get(piece) ?? piece).join("") + code.slice(end);
}

function inString(text: string): string {
  return JSON.stringify(text).slice(1, -1);
}
