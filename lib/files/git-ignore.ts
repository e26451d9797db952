import { lstatSync, readFileSync } from "node:fs";
import { posix, resolve } from "node:path";
import type { Ignore } from "ignore";
import { loadIgnore } from "../on-demand.ts";
import { decode } from "./encoding.ts";
import { below, isWithin, under } from "./paths.ts";
import type { OnAccess } from "./project-files.ts";

/** Applies each `.gitignore` from the root down, the deepest last, to what lies below the source. */
export function gitIgnores(
  root: string,
  source: string,
  onAccess?: OnAccess,
): (path: string, isFolder: boolean) => boolean {
  const chains = new Map<string, [folder: string, rules: Ignore][]>();

  function chainFor(folder: string): [string, Ignore][] {
    let chain = chains.get(folder);
    if (!chain) {
      const isTop = folder === "." || (!isWithin(".", folder) && !isWithin(source, posix.dirname(folder)));
      const file = resolve(root, folder, ".gitignore");
      onAccess?.(under(folder, ".gitignore"), "look");
      // Like Git, this follows no link.
      const exists = lstatSync(file, { throwIfNoEntry: false })?.isFile();
      const rules = exists
        ? loadIgnore()({ ignorecase: false, allowRelativePaths: true }).add(decode(readFileSync(file)).text)
        : undefined;
      // A source folder is built even if Git ignores it, as the user asked for it by name.
      if (rules && folder !== source && isWithin(folder, source)) rules.add(foldersDownTo(below(folder, source)));
      chain = [
        ...(isTop ? [] : chainFor(posix.dirname(folder))),
        ...(rules ? [[folder, rules] as [string, Ignore]] : []),
      ];
      chains.set(folder, chain);
    }
    return chain;
  }

  return (path, isFolder) =>
    chainFor(posix.dirname(path)).reduce((soFar, [folder, rules]) => {
      const { ignored, unignored } = rules.test(below(folder, path) + (isFolder ? "/" : ""));
      return ignored || (soFar && !unignored);
    }, false);
}

/** `!/a/` and `!/a/b/` for `a/b`. */
function foldersDownTo(path: string): string[] {
  const names = path.replace(/[[\]*?\\]/g, "\\$&").split("/");
  return names.map((_name, index) => `!/${names.slice(0, index + 1).join("/")}/`);
}
