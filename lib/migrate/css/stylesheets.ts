import { existsSync, readFileSync, statSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import type { AtRule, ChildNode, Root } from "postcss";
import { isWithin, projectPath } from "../../files/paths.ts";
import { findInPackages } from "../../style/packages.ts";
import type { Draft } from "../draft.ts";
import { parseSheet } from "./parse.ts";
import { classesIn } from "./selectors.ts";

const DEFINITION = /^(?:theme|plugin|config|source|utility|custom-variant|tailwind)$/;
const FOR_TAILWIND = /@(?:theme|plugin|config|source|utility|custom-variant|variant|apply)\b/;

/** Whether a top-level at-rule sets Tailwind up. `@variant` does where it has a `@slot` or no body. */
export function isDefinition(node: AtRule): boolean {
  return DEFINITION.test(node.name) || (node.name === "variant" && (!node.nodes || String(node).includes("@slot")));
}

/** The `a.css` of `@import "a.css" print` or `@import url(a.css)`. */
export function importedBy(node: ChildNode): string | undefined {
  if (node.type !== "atrule" || node.name !== "import") return undefined;
  return /^(?:url\(\s*)?["']?([^"')]+)/.exec(node.params)?.[1];
}

/** The file that an import names: beside the importer, behind the usual aliases of `src`, or in a package. */
export function resolveImport(id: string, folder: string, root: string): string | undefined {
  if (/^(?:https?:|data:|\/\/)/.test(id)) return undefined;
  const isFile = (file: string): boolean => existsSync(file) && statSync(file).isFile();
  const near = /^[@~]\//.test(id) ? join(root, "src", id.slice(2)) : resolve(folder, id);
  const read = (path: string): string | undefined =>
    isFile(resolve(root, path)) ? readFileSync(resolve(root, path), "utf8") : undefined;
  const found =
    [near, `${near}.css`].find(isFile) ?? findInPackages(id, projectPath(root, join(folder, "_.css")), read);
  return typeof found === "string" ? resolve(root, found) : undefined;
}

/** The stylesheets that bring Tailwind in, with the project's own files that they import. */
export class Stylesheets {
  readonly entries: string[];
  /** By path, each after the one that imports it. */
  readonly all = new Map<string, Root>();
  /** The files of packages that have directives for Tailwind, such as `@utility`. Absolute. */
  readonly forTailwind = new Set<string>();
  /** The classes that these sheets add to Tailwind's, with their layer. */
  readonly ownClasses = new Map<string, "components" | "utilities">();
  /** In Tailwind 3, whether the base styles are asked for. */
  hasBase: boolean;
  readonly #draft: Draft;

  constructor(draft: Draft, entries: string[], major: number) {
    this.#draft = draft;
    this.entries = entries;
    this.hasBase = !entries.length;
    for (const path of entries) this.#read(path, major);
  }

  /** The project's own file that an import in a sheet names, if it names one. */
  localImport(node: ChildNode, from: string): string | undefined {
    const file = this.#fileOf(node, from);
    const path = file && projectPath(this.#draft.root, file);
    return path && isWithin(".", path) && !path.includes("node_modules/") ? path : undefined;
  }

  /** Whether an import brings Tailwind, or a package that is written for it. */
  importsTailwind(node: ChildNode, from: string): boolean {
    return /^tailwindcss(?:\/|$)/.test(importedBy(node) ?? "") || this.forTailwind.has(this.#fileOf(node, from) ?? "");
  }

  /** Has an `@utility` compiled by Tailwind, and not moved as it is written. */
  leaveToTailwind(name: string): void {
    this.ownClasses.delete(name);
  }

  #fileOf(node: ChildNode, from: string): string | undefined {
    const { root } = this.#draft;
    const id = importedBy(node);
    return id && !/^tailwindcss(?:\/|$)/.test(id) ? resolveImport(id, dirname(resolve(root, from)), root) : undefined;
  }

  #read(path: string, major: number): void {
    if (this.all.has(path)) return;
    const sheet = parseSheet(path, this.#draft.read(path) ?? "");
    this.all.set(path, sheet);
    for (const node of sheet.nodes) {
      if (node.type !== "atrule") continue;
      const local = this.localImport(node, path);
      if (local) this.#read(local, major);
      else this.#readPackage(this.#fileOf(node, path), false);
      this.hasBase ||= /^(?:tailwind base|import .tailwindcss\/base)/.test(`${node.name} ${node.params}`);
      if (node.name === "utility" && !node.params.endsWith("*"))
        this.ownClasses.set(node.params.replaceAll("\\", ""), "utilities");
      if (major === 3 && node.name === "layer") this.#readLayer(node);
    }
  }

  /** Whether a file outside the project, or one that it imports, is written for Tailwind. */
  #readPackage(file: string | undefined, isInside: boolean, chain: string[] = []): boolean {
    if (!file || chain.includes(file)) return false;
    const text = readFileSync(file, "utf8");
    const imported = /@import/.test(text) ? parseSheet(file, text).nodes.map((node) => this.#fileOf(node, file)) : [];
    const readImports = (inside: boolean): boolean[] =>
      imported.map((it) => this.#readPackage(it, inside, [...chain, file]));
    if (!isInside && !FOR_TAILWIND.test(text) && !readImports(false).includes(true)) return false;
    readImports(true);
    this.forTailwind.add(file);
    return true;
  }

  /** A class counts if some selector has no other. The `dark` of `.dark .card` does not. */
  #readLayer(layer: AtRule): void {
    const { params } = layer;
    if (params !== "components" && params !== "utilities") return;
    layer.walkRules(({ selectors, parent }) => {
      if (parent?.type === "rule") return;
      for (const [name, ...others] of selectors.map(classesIn)) {
        if (name && !others.length && name !== "dark" && !this.ownClasses.has(name)) this.ownClasses.set(name, params);
      }
    });
  }
}
