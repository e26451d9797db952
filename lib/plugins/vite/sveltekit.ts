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

interface Match {
  end: number;
  expressions: Map<string, string>;
}

/** The files of the templates that a module may hold. Which it holds depends on the version. */
export function templatesIn(file: string, { plugins, root }: ResolvedConfig): string[] {
  const kit = GENERATED.test(file) ? plugins.find(({ name }) => name === "vite-plugin-sveltekit-setup") : undefined;
  if (!kit) return [];
  // SvelteKit 2 nests its settings under `kit`.
  const { files } = kit.api?.options?.kit ?? kit.api?.options ?? {};
  const templates = [files?.appTemplate ?? "src/app.html", files?.errorTemplate ?? "src/error.html"];
  return templates.map((path) => resolve(root, path).replaceAll("\\", "/")).filter(existsSync);
}

/** The module with the compiled template. Undefined if that is no change, or it does not hold what is on disk. */
export function withTemplate(code: string, file: string, compile: (text: string) => string): string | undefined {
  const source = readFileSync(file, "utf8");
  const compiled = compile(source);
  if (compiled === source) return undefined;
  const written = piecesOf(source);
  for (let start = code.indexOf('"') + 1; start > 0; start = code.indexOf('"', start) + 1) {
    const found = matchAt(code, start, written);
    if (!found) continue;
    const pieces = piecesOf(compiled).map((piece) => found.expressions.get(piece) ?? piece);
    return code.slice(0, start) + pieces.join("") + code.slice(found.end);
  }
  return undefined;
}

/** If a template's string starts here: where it ends, and what stands for each placeholder. */
function matchAt(code: string, start: number, [first = "", ...rest]: string[]): Match | undefined {
  if (!code.startsWith(first, start)) return undefined;
  const expressions = new Map<string, string>();
  let end = start + first.length;
  for (let index = 0; index < rest.length; index += 2) {
    const [placeholder = "", text = ""] = rest.slice(index);
    // The version is filled in as plain text, and a placeholder that SvelteKit does not know stays as it is.
    const isText = placeholder === "%sveltekit.version%" || code.startsWith(placeholder, end);
    const expression = isText ? "" : /^" \+ .*? \+ "/.exec(code.slice(end))?.[0];
    const next = expression === undefined ? -1 : code.indexOf(text, end + expression.length);
    if (next < 0) return undefined;
    expressions.set(placeholder, code.slice(end, next));
    end = next + text.length;
  }
  return code[end] === '"' ? { end, expressions } : undefined;
}

/** Text and placeholders by turns, as they stand in a string. */
function piecesOf(template: string): string[] {
  return template.split(PLACEHOLDER).map((piece) => JSON.stringify(piece).slice(1, -1));
}
