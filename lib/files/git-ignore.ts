import { lstatSync, readFileSync } from "node:fs";
import { posix, resolve } from "node:path";
import type { Ignore } from "ignore";
import { loadIgnore } from "../on-demand.ts";
import { decode } from "./encoding.ts";
import { below, isWithin, under } from "./paths.ts";
import type { OnAccess } from "./project-files.ts";

/** The `.gitignore` files that apply in a folder, from the top down. */
type Chain = [folder: string, rules: Ignore][];

/** Applies each `.gitignore` from the root down, the deepest last, to what lies below the source. */
export function gitIgnores(
  root: string,
  source: string,
  onAccess?: OnAccess,
): (path: string, isFolder: boolean) => boolean {
  const chains = new Map<string, Chain>();

  function chainFor(folder: string): Chain {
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
      const above = isTop ? [] : chainFor(posix.dirname(folder));
      // A source folder is built even if Git ignores it, as the user asked for it by name.
      if (isWithin(folder, source) || !ignores(above, folder, "/")) takeBack(above, folder);
      chain = rules ? [...above, [folder, rules]] : above;
      chains.set(folder, chain);
    }
    return chain;
  }

  return (path, isFolder) => ignores(chainFor(posix.dirname(path)), path, isFolder ? "/" : "");
}

function ignores(chain: Chain, path: string, ending: string): boolean {
  return chain.reduce((soFar, [folder, rules]) => {
    const { ignored, unignored } = rules.test(below(folder, path) + ending);
    return ignored || (soFar && !unignored);
  }, false);
}

/** Rules that ignore a folder also ignore all that is in it, so they must be told when it is taken back. */
function takeBack(chain: Chain, taken: string): void {
  for (const [folder, rules] of chain) {
    const path = `${below(folder, taken)}/`;
    if (rules.ignores(path)) rules.add(`!/${path.replace(/[[\]*?\\]/g, "\\$&")}`);
  }
}
