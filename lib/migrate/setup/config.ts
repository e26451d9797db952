import { posix } from "node:path";
import { isWithin } from "../../files/paths.ts";
import { loadJsonc } from "../../on-demand.ts";
import type { Config } from "../../setup/config.ts";
import type { Target } from "../targets.ts";

/** The folder that the command reads, and the one that it writes the stylesheet to or below. */
export function foldersOf({ marked, output, folder }: Target): { source: string; out: string } {
  const paths = [...marked];
  let source = posix.dirname(paths[0] ?? "src/_");
  while (source !== "." && !paths.every((path) => isWithin(source, path))) source = posix.dirname(source);
  // The project's own stylesheet should also find the folders that are added beside today's.
  if (folder === ".") source = source.split("/")[0] ?? ".";
  // A build does not read its output folder, unless that is or holds the source.
  const out = posix.dirname(output);
  const hidesFiles = !isWithin(out, source) && paths.some((path) => isWithin(out, path));
  return { source, out: hidesFiles ? source : out };
}

export function commandFor(target: Target, watches: boolean): string {
  const root = target.folder === "." ? "" : ` --root ${target.folder}`;
  return `alchira ${watches ? "watch" : "build"} --css-only${root} --out ${foldersOf(target).out}`;
}

export function configFor(target: Target): Partial<Config> {
  const { names, tool, folder, output, marked } = target;
  const { major, hasPreflight, sources } = names.tailwind;
  const { source, out } = foldersOf(target);
  const fromFolder = (path: string): string => posix.relative(folder, path) || ".";
  const hidden = [...marked].flatMap((path) => /^(?:.*\/)?\.[^/]+(?=\/)/.exec(path) ?? []);
  const lists = {
    include: [...new Set(hidden)].map(fromFolder),
    exclude: tool ? [] : sources.exclude.map(fromFolder),
    safelist: [...names.plain].sort().map((name) => `.${name}`),
  };
  return {
    tailwind: true,
    reset: hasPreflight,
    cascade: major === 4 ? "tailwind" : "tailwind-3",
    ...(!tool && { proxymap: [{ source: fromFolder(source), stylesheet: posix.relative(out, output) }] }),
    ...(folder !== "." && { link: false }),
    ...Object.fromEntries(Object.entries(lists).filter(([, list]) => list.length)),
  };
}

/** Sets keys in JSON with comments, which may be missing yet. A list of texts is added to. */
export function withKeys(json: string | undefined, values: object): string {
  const { applyEdits, modify, parse } = loadJsonc();
  if (!json?.trim()) return `${JSON.stringify(values, null, 2)}\n`;
  const known = parse(json) ?? {};
  return Object.entries(values).reduce((text, [key, value]) => {
    const isList = /^(?:include|exclude|safelist)$/.test(key) && Array.isArray(known[key]);
    const options = { formattingOptions: { insertSpaces: true, tabSize: 2 } };
    return applyEdits(text, modify(text, [key], isList ? [...new Set([...known[key], ...value])] : value, options));
  }, json);
}
