import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { idName, type NamingOptions } from "../link/names.ts";
import { packageRoot } from "../package-root.ts";
import { HTML_HOST } from "../scan/hosts/hosts.ts";
import { scan } from "../scan/scan.ts";
import { createSourceFile, BUILT_IN_SCHEME as SCHEME } from "../symbols/source-file.ts";
import { COMPONENT_PREFIX, type Components, type DeclaredSymbol } from "../symbols/types.ts";

/** The file on disk behind a component's path; nothing for a path in the project. */
export function componentFile(path: string): string | undefined {
  return path.startsWith(SCHEME) ? join(packageRoot(), "scaffold", path.slice(SCHEME.length)) : undefined;
}

/** The built-in components. `KIND/NAME.html` declares `ui$$NAME`, and is read when that name is first asked for. */
export class BuiltInComponents implements Components {
  readonly #naming: NamingOptions;
  readonly #symbols = new Map<string, DeclaredSymbol | undefined>();
  #paths: Map<string, string> | undefined;

  constructor(naming: NamingOptions) {
    this.#naming = naming;
  }

  /** As with hashrules, a name that starts with `-` is a helper, and is not offered. */
  names(): string[] {
    return [...this.#list().keys()].filter((name) => !name.startsWith(`${COMPONENT_PREFIX}-`));
  }

  find(name: string): DeclaredSymbol | undefined {
    const path = this.#list().get(name);
    if (path && !this.#symbols.has(name)) this.#symbols.set(name, this.#read(path));
    return this.#symbols.get(name);
  }

  /** The text of a component that was read. */
  textOf(path: string): string | undefined {
    return [...this.#symbols.values()].find((symbol) => symbol?.file.path === path)?.file.text;
  }

  #list(): Map<string, string> {
    this.#paths ??= new Map(
      readdirSync(join(packageRoot(), "scaffold/components"), { recursive: true, encoding: "utf8" })
        .map((path) => `${SCHEME}components/${path.replaceAll("\\", "/")}`)
        .filter((path) => path.endsWith(".html"))
        .sort()
        .map((path) => [COMPONENT_PREFIX + path.replace(/.*\/|\.html$/g, ""), path]),
    );
    return this.#paths;
  }

  #read(path: string): DeclaredSymbol | undefined {
    const text = readFileSync(componentFile(path) ?? path, "utf8");
    const idFor = (name: string): string => idName(path, name, this.#naming);
    const file = createSourceFile(path, text, scan(path, text, HTML_HOST), idFor, "component");
    return [...file.symbols.values()].find(({ kind }) => kind === "component");
  }
}
