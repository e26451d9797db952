// The CSS that stays where it is: other stylesheets, and the `<style>` blocks of components.

import type { Draft } from "../draft.ts";
import type { Names } from "../names.ts";
import { STYLESHEET } from "../targets.ts";
import { convertDirectives, followSelectors } from "./directives.ts";
import { parse } from "./parse.ts";

const STYLE_BLOCK = /(?<=<style\b[^>]{0,200}>)[^<][\s\S]*?(?=<\/style>)/gi;

export function convertOwnCss(draft: Draft, path: string, names: Names): void {
  const text = draft.read(path) ?? "";
  const blocks = STYLESHEET.test(path) ? [{ 0: text, index: 0 }] : text.matchAll(STYLE_BLOCK);
  for (const { 0: css, index } of blocks) {
    // The classes of a CSS module are its own, whatever they are named.
    const isModule =
      /\.module\.\w+$/.test(path) || /<style[^>]*\smodule\b[^>]*>$/.test(text.slice(Math.max(index - 200, 0), index));
    const converted = convert(css, isModule, names, (offset, message) => draft.leave(path, index + offset, message));
    if (converted !== css) draft.edit(path, { start: index, end: index + css.length, text: converted });
  }
}

function convert(
  css: string,
  isModule: boolean,
  names: Names,
  leave: (offset: number, message: string) => void,
): string {
  const root = parseOrNothing(css);
  if (!root) {
    // Sass, Less, or CSS with template tags: each apply is converted alone.
    return css.replace(/@apply\s[^;}\n]+/g, (apply, at: number) => {
      const alone = convert(`a{${apply};}`, true, names, (_, message) => leave(at, message));
      return alone.slice("a{".length, -";}".length);
    });
  }
  const untouched = String(root);
  convertDirectives(root, names, leave);
  root.walkAtRules("layer", (node) => {
    if (names.tailwind.major === 3 && /^(?:base|components|utilities)$/.test(node.params))
      node.replaceWith(node.nodes ?? []);
  });
  if (!isModule) followSelectors(root, names);
  return String(root) === untouched ? css : String(root);
}

function parseOrNothing(css: string): ReturnType<typeof parse> | undefined {
  try {
    return /(?:^|\s)\/\/ /.test(css) && !css.startsWith("a{") ? undefined : parse(css);
  } catch {
    return undefined;
  }
}
