// The disks of macOS and Windows take `Src` for `src`, and macOS's also take `é` for `e` and an accent. We compare
// paths as text, so a path that a user typed is first given the spelling that the disk lists.
import { existsSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { projectPath } from "./paths.ts";

/** The same text for all spellings that some disk takes for one name. */
export function foldName(name: string): string {
  return name.normalize().toUpperCase();
}

/** A `/`-separated path from a folder, as the disk spells it. What does not exist stays as it is written. */
export function spellOnDisk(root: string, path: string): string {
  const names: string[] = [];
  for (const name of path.split("/")) names.push(spellName(resolve(root, [...names, ""].join("/")), name));
  const spelled = names.join("/");
  // `../site/src` may now be seen to lead back into the root.
  return spelled !== path && path.startsWith("../") ? projectPath(root, spelled) : spelled;
}

function spellName(folder: string, name: string): string {
  if (/^\.{0,2}$/.test(name)) return name;
  const isThere = existsSync(join(folder, name));
  const otherCase = name === name.toUpperCase() ? name.toLowerCase() : name.toUpperCase();
  const mayDiffer = /\P{ASCII}/u.test(name) || (isThere && existsSync(join(folder, otherCase)));
  if (!mayDiffer) return name;
  const names = namesIn(folder);
  if (names.includes(name)) return name;
  // Linux tells composed accents from decomposed ones, but a project from macOS may have either.
  const fold = isThere ? foldName : (text: string): string => text.normalize();
  return names.find((it) => fold(it) === fold(name)) ?? name;
}

function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder);
  } catch {
    return [];
  }
}

/** Whether the disk that holds a folder takes two spellings of a path for one. Only trying it can tell. */
export function takesForOne(folder: string, one: string, other: string): boolean {
  const others = other.split("/");
  const probe = mkdtempSync(join(folder, ".alchira-probe-"));
  try {
    return one.split("/").every((name, index) => {
      if (name === others[index]) return true;
      writeFileSync(join(probe, index + name), "");
      return existsSync(join(probe, `${index}${others[index]}`));
    });
  } finally {
    rmSync(probe, { recursive: true, force: true });
  }
}
