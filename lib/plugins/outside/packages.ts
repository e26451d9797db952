import { existsSync, realpathSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { holdsPath, tryReading } from "../../files/disk.ts";
import { gitIgnores } from "../../files/git-ignore.ts";
import { listFiles } from "../../files/list-files.ts";
import { projectPath, SETUP_FOLDER } from "../../files/paths.ts";
import { readText } from "../../files/read-text.ts";
import { loadJsonc } from "../../on-demand.ts";

export type Json = Record<string, unknown>;

export interface Package {
  name: string;
  /** Where Node finds it, which may be a link. */
  folder: string;
  realFolder: string;
  manifest: Json;
}

const NEEDED = ["dependencies", "peerDependencies", "optionalDependencies"];

/** Whether a file was installed. A linked package's real files were not: they are the user's own. */
export const isInstalled = (realFile: string): boolean => /(?:^|[\\/])node_modules[\\/]/.test(realFile);

/** The text of a file, or nothing if it cannot be read. Its faults are for the tool that owns it to report. */
export function textOf(file: string): string | undefined {
  const found = tryReading(
    file,
    () => {},
    () => readText(file),
  );
  return found && "text" in found && found.encoding.kind !== "binary" ? found.text : undefined;
}

export const asObject = (value: unknown): Json => (typeof value === "object" && value ? (value as Json) : {});

export function readJson(file: string): Json | undefined {
  const text = textOf(file)?.replace(/^\uFEFF/, "");
  if (text === undefined) return undefined;
  try {
    return asObject(JSON.parse(text));
  } catch {
    return asObject(loadJsonc().parse(text));
  }
}

/** Finds packages as Node does. It keeps what it read, so it serves one look at the disk. */
export class Packages {
  readonly #at = new Map<string, Package | undefined>();

  named(name: string, from: string): Package | undefined {
    const found = this.#in(join(from, "node_modules", name), name);
    return found ?? (dirname(from) === from ? undefined : this.named(name, dirname(from)));
  }

  /** The package that a folder belongs to. A manifest with no name, such as `dist/package.json`, may only set `type`. */
  around(folder: string): Package | undefined {
    const found = this.#in(folder);
    if (found && Object.keys(found.manifest).some((key) => !["type", "sideEffects"].includes(key))) return found;
    return dirname(folder) === folder ? undefined : this.around(dirname(folder));
  }

  dependenciesOf({ manifest, realFolder }: Package, withDevelopment = false): Package[] {
    const fields = withDevelopment ? [...NEEDED, "devDependencies"] : NEEDED;
    const names = fields.flatMap((field) => Object.keys(asObject(manifest[field])));
    return names.flatMap((name) => this.named(name, realFolder) ?? []);
  }

  #in(folder: string, installedAs?: string): Package | undefined {
    if (!this.#at.has(folder)) {
      const file = join(folder, "package.json");
      const manifest = existsSync(file) ? readJson(file) : undefined;
      // `…/node_modules/@acme/ui` gives `@acme/ui`.
      const byFolder = /.*node_modules\/(.+)/.exec(folder.replaceAll("\\", "/"))?.[1];
      const name = installedAs ?? byFolder ?? String(manifest?.name ?? basename(folder));
      this.#at.set(folder, manifest && { name, folder, realFolder: realpathSync(folder), manifest });
    }
    return this.#at.get(folder);
  }
}

/** The folders that a manifest asks to have compiled: `"alchira": true`, or `"alchira": { "sources": ["src"] }`. */
export function offeredFolders({ manifest: { alchira } }: Package): string[] {
  if (alchira === true) return ["."];
  return [asObject(alchira).sources].flat().filter((it) => typeof it === "string");
}

/** The files in a folder of a package, from the package's root, without what the scan of a project skips. */
export function filesIn({ realFolder }: Package, written: string): string[] {
  const folder = projectPath(realFolder, written);
  if (!holdsPath(realFolder, join(realFolder, folder))) return [];
  const list = (): string[] => {
    const isIgnored = gitIgnores(realFolder, folder);
    const isSkipped = (path: string): boolean => path === SETUP_FOLDER || /^(?:\.|node_modules$)/.test(basename(path));
    return listFiles(realFolder, folder, (path, isFolder) => !isSkipped(path) && !isIgnored(path, isFolder));
  };
  return tryReading(folder, () => {}, list) ?? [];
}
