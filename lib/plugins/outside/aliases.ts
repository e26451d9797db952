import { dirname, isAbsolute, join, resolve } from "node:path";
import { asObject, readJson } from "./packages.ts";

/** `["@shared/*", "/repo/shared/*"]`. The target is absolute. */
export type Alias = [pattern: string, target: string];

/** From a bundler's `alias`: an object, or a list of `{ find, replacement }`. Only a text that names a path counts. */
export function bundlerAliases(alias: unknown, root: string): Alias[] {
  const pairs = Array.isArray(alias)
    ? alias.map(asObject).map((it) => [it.find ?? it.name, it.replacement ?? it.alias])
    : Object.entries(asObject(alias));
  return pairs.flatMap(([name, target]): Alias[] => {
    if (typeof name !== "string" || typeof target !== "string") return [];
    if (!isAbsolute(target) && !target.startsWith(".")) return [];
    const [from, to] = [name.replace(/[/$]$/, ""), resolve(root, target)];
    return [
      [from, to],
      [`${from}/*`, join(to, "*")],
    ];
  });
}

/** The `paths` of a folder's TypeScript configs. Vite's templates have them in `tsconfig.app.json`. */
export function typeScriptAliases(folder: string): Alias[] {
  return ["tsconfig.json", "tsconfig.app.json", "jsconfig.json"].flatMap((name) => pathsIn(join(folder, name), []));
}

function pathsIn(file: string, extending: string[]): Alias[] {
  const config = extending.includes(file) ? undefined : readJson(file);
  const { paths, baseUrl } = asObject(config?.compilerOptions);
  if (!paths) {
    const bases = [config?.extends].flat().filter((it) => typeof it === "string");
    const files = bases.map((base) => resolve(dirname(file), base.replace(/(?:\.json)?$/, ".json")));
    return files.flatMap((base) => pathsIn(base, [...extending, file]));
  }
  const base = resolve(dirname(file), typeof baseUrl === "string" ? baseUrl : ".");
  return Object.entries(asObject(paths)).flatMap(([pattern, targets]) =>
    [targets].flat().map((target): Alias => [pattern, resolve(base, String(target))]),
  );
}

/** The paths that an import may mean by these aliases. */
export function applyAliases(specifier: string, aliases: readonly Alias[]): string[] {
  return aliases.flatMap(([pattern, target]) => {
    const [start = "", end] = pattern.split("*");
    if (end === undefined) return specifier === pattern ? target : [];
    if (!specifier.startsWith(start) || !specifier.endsWith(end)) return [];
    return resolve(target.replace("*", () => specifier.slice(start.length, specifier.length - end.length)));
  });
}
