import type { Edit } from "../diagnostics/problem.ts";
import type { JsonFile } from "../setup/jsonc.ts";

/**
 * The edit that sets `theme`, or its `name`, in the config. Nothing else moves: jsonc-parser's `modify` would reformat
 * the lines around a new key and part a trailing comment from its setting.
 */
export function themeEdit(text: string, config: JsonFile<unknown>, name: string): Edit {
  const lineEnd = /\r\n?|\n/.exec(text)?.[0] ?? "\n";
  const value = JSON.stringify(name);
  const { start, end } = config.placeOf("theme", "name");
  if (end === 0) {
    const gap = /[^\r\n\uFEFF]$/.test(text) ? lineEnd : "";
    return insertion(text.length, gap + ["{", `  "theme": ${value}`, "}", ""].join(lineEnd));
  }
  if (text[start] !== "{") return { start, end, text: value };

  const object = text.slice(start, end);
  const key = start === config.placeOf().start ? "theme" : "name";
  // Nothing but braces and whitespace is left once the `//` and `/* … */` comments are removed.
  const isEmpty = !/[^\s{}]/.test(object.replace(/\/\/.*|\/\*[\s\S]*?\*\//g, ""));
  const member = `"${key}": ${value}${isEmpty ? "" : ","}`;
  // If the opening brace ends its line, as in `{` or `{ /* a */ // b`, the member gets a line of its own.
  const [opening] = /^\{(?:[ \t]|\/\*(?:(?!\*\/).)*\*\/)*(?:\/\/.*)?(?=[\r\n])/.exec(object) ?? [];
  if (!opening) return insertion(start + 1, ` ${member}${object[1] === " " ? "" : " "}`);
  const indent = /^([ \t]+)[^\s}]/m.exec(object)?.[1] ?? "  ";
  return insertion(start + opening.length, lineEnd + indent + member);
}

function insertion(at: number, text: string): Edit {
  return { start: at, end: at, text };
}
