// What a module needs from other files. Patterns are enough: a false match only names a file that is not there.

export interface References {
  imports: string[];
  /** From `import.meta.glob`, and from an `import()` whose path is a template. */
  globs: string[];
  /** The names of globals, whether they are loaded or declared. */
  globals: string[];
}

/** `from "a"`, `import "a"`, `import("a")`, `require("a")` and CSS's `@import "a"`. The group has no query. */
const IMPORT = /\b(?:from\s*|import\s*(?:\(\s*(?:\/\*.*?\*\/\s*)?)?|require\(\s*)["']([^"'\n?]+)["'?]/g;
/** Statements that a bundler drops: `import type { A } from "a"`, and a line that is commented out. */
const NOT_RUN = /^[ \t]*(?:\/\/.*|(?:im|ex)port type\s[^"';=]*["'])/gm;
/** `import.meta.glob("../a/*.js")`, or the same with a list. The group holds the quoted patterns. */
const GLOB = /\bimport\.meta\.glob(?:<[^(\n]*>)?\(\s*(\[[^\]]*|["'][^"']*.)/g;
/** import(`../pages/${name}.js`) */
const TEMPLATE_IMPORT = /\bimport\(\s*`(\.[^`]*)`/g;
/** `$$card` or `shop$$card`, without the loader or prefix before it. */
const GLOBAL = /(?<![\p{L}\p{N}_$-])[\p{L}\p{N}_-]*\$\$\$?[\p{L}\p{N}_-]+/gu;

export function referencesIn(text: string): References {
  // `includes` rules out most patterns for most files, many times faster than they would fail.
  const code = text.includes("//") || text.includes("port type") ? text.replace(NOT_RUN, "") : text;
  const groups = (pattern: RegExp, sign = ""): string[] =>
    code.includes(sign) ? [...code.matchAll(pattern)].map(([, found = ""]) => found) : [];
  const globs = groups(GLOB, ".meta.glob").flatMap((list) => list.match(/(?<=["'])\.[^"']+/g) ?? []);
  return {
    imports: [...new Set(groups(IMPORT))],
    globs: [...globs, ...groups(TEMPLATE_IMPORT, "`.").map((path) => path.replace(/\$\{[^}]*\}/g, "*"))],
    globals: text.includes("$$") ? [...new Set(text.match(GLOBAL)?.map((it) => it.replace(/^[_-]\$/, "$")))] : [],
  };
}
