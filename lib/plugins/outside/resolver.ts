import { realpathSync, statSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { tryReading } from "../../files/disk.ts";
import { loadExports } from "../../on-demand.ts";
import { type Alias, applyAliases } from "./aliases.ts";
import type { Package, Packages } from "./packages.ts";

const EXTENSIONS = [".tsx", ".ts", ".jsx", ".mjs", ".js", ".mts", ".vue", ".svelte", ".cjs"];
/** `@scope/kit/button`, where the groups are `@scope/kit` and `/button`. `node:fs` and `virtual:a` do not match. */
const BARE = /^((?:@[\w.-]+\/)?\w[\w.-]*)(\/.*)?$/;
const CONDITIONS = { browser: true, conditions: ["svelte", "solid", "style", "module"] };
const ENTRY_FIELDS = ["svelte", "module", "main"];

/** Says which file an import means, as bundlers commonly do. It is synchronous, so that every plugin can share it. */
export class Resolver {
  readonly #packages: Packages;
  readonly #aliases: readonly Alias[];
  readonly #known: ReadonlySet<string>;
  readonly #found = new Map<string, string | undefined>();

  /** `known` are real files. Most imports name one of them, and so need no look at the disk. */
  constructor(packages: Packages, aliases: readonly Alias[], known: ReadonlySet<string>) {
    this.#packages = packages;
    this.#aliases = aliases;
    this.#known = known;
  }

  /** The real file, if there is one. */
  resolve(specifier: string, importer: string): string | undefined {
    for (const path of this.#pathsFor(specifier, dirname(importer))) {
      if (!this.#found.has(path)) this.#found.set(path, this.#fileAt(path));
      if (this.#found.get(path)) return this.#found.get(path);
    }
    return undefined;
  }

  /** The package that a bare import names. */
  packageOf(specifier: string, importer: string): Package | undefined {
    const name = BARE.exec(specifier)?.[1];
    return name === undefined ? undefined : this.#packages.named(name, dirname(importer));
  }

  *#pathsFor(specifier: string, folder: string): Generator<string> {
    if (/^\.\.?(?:\/|$)/.test(specifier)) return yield resolve(folder, specifier);
    yield* applyAliases(specifier, this.#aliases);
    const [, name, subpath = ""] = BARE.exec(specifier) ?? [];
    const isPrivate = specifier.startsWith("#");
    const owner = isPrivate ? this.#packages.around(folder) : name && this.#packages.named(name, folder);
    if (owner) yield* targetsIn(owner, isPrivate ? specifier : `.${subpath}`).map((it) => join(owner.realFolder, it));
  }

  #fileAt(path: string): string | undefined {
    // TypeScript imports `a.ts` as `a.js`.
    const stem = path.replace(/\.[cm]?jsx?$/, "");
    const candidates = [path, ...[stem, join(path, "index")].flatMap((it) => EXTENSIONS.map((ending) => it + ending))];
    const onDisk = (): string | undefined => {
      const file = candidates.find((it) => statSync(it, { throwIfNoEntry: false })?.isFile());
      return file && realpathSync(file);
    };
    if (path.includes("\0")) return undefined;
    return candidates.find((it) => this.#known.has(it)) ?? tryReading(path, () => {}, onDisk);
  }
}

/** What a manifest gives for `.`, `./button` or `#private`. */
function targetsIn({ manifest }: Package, subpath: string): string[] {
  if (manifest.exports || subpath.startsWith("#")) {
    try {
      return loadExports().resolve({ ...manifest, name: "package" }, subpath, CONDITIONS) ?? [];
    } catch {
      // The subpath is not exported, or not under these conditions.
      return [];
    }
  }
  const entries = subpath === "." ? ENTRY_FIELDS.map((field) => manifest[field]) : [];
  return [...entries.filter((it) => typeof it === "string"), subpath];
}
