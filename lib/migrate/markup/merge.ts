import type { Draft } from "../draft.ts";

/** `import { twMerge as merge, type ClassNameValue } from "tailwind-merge"`. The groups are the list and the quote. */
const IMPORT = /import\s*\{([^}]*)\}\s*from\s*(["'])tailwind-merge\2/;
/** The `cn` that shadcn/ui writes, as a function or as an arrow. */
const WRAPPER =
  /export (?:function cn\(\.\.\.(\w+)[^)]*\)(?:: string)?\s*\{\s*return twMerge\(clsx\((?:\.\.\.)?\1\)\);?\s*\}|const cn = \(\.\.\.(\w+)[^)]*\)(?:: string)? =>\s*twMerge\(clsx\((?:\.\.\.)?\2\)\);?)/;
const CLSX_IMPORT = /^import [^;"']*["']clsx["'];?\r?\n/gm;

/** Swaps tailwind-merge, which knows no loads, for Alchira's `cn`. Returns whether the file used it. */
export function swapMerge(draft: Draft, path: string, text: string): boolean {
  const variants = text.search(/from\s*["']tailwind-variants["']/);
  if (variants >= 0)
    draft.leave(
      path,
      variants,
      "tailwind-variants cannot merge loads. Pass its result through `cn` from alchira/merge.",
    );
  const mention = text.search(/(?:from\s*|require\()["']tailwind-merge["']/);
  if (mention < 0) return false;
  const found = IMPORT.exec(text);
  const local = /^\s*twMerge(?:\s+as\s+(\w+))?[\s,]*$/.exec(found?.[1] ?? "");
  if (!found || !local) {
    draft.leave(path, mention, "tailwind-merge knows no loads. Use `cn` from alchira/merge, which needs no config.");
    return false;
  }
  const replace = (start: number, length: number, added: string): void =>
    draft.edit(path, { start, end: start + length, text: added });
  const importing = (names: string): void =>
    replace(found.index, found[0].length, `import { ${names} } from ${found[2]}alchira/merge${found[2]}`);
  const uses = [...text.matchAll(/(?<![\w$.])twMerge\b/g)].filter(({ index }) => index > found.index + found[0].length);
  const wrapper = uses.length === 1 ? WRAPPER.exec(text) : null;
  if (wrapper) {
    importing("cn");
    replace(wrapper.index, wrapper[0].length, `export { cn }${text[found.index + found[0].length] === ";" ? ";" : ""}`);
    const needsClsx = /\b(?:clsx|ClassValue)\b/.test(text.replace(WRAPPER, "").replace(CLSX_IMPORT, ""));
    for (const { index, 0: line } of needsClsx ? [] : text.matchAll(CLSX_IMPORT)) replace(index, line.length, "");
  } else if (local[1] || /\bcn\b/.test(text)) importing(local[1] === "cn" ? "cn" : `cn as ${local[1] ?? "twMerge"}`);
  else {
    importing("cn");
    for (const { index } of uses) replace(index, "twMerge".length, "cn");
  }
  return true;
}
