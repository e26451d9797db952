import { existsSync } from "node:fs";
import { dirname } from "node:path";
import { SETUP_FOLDER } from "../files/paths.ts";
import { hostFor } from "../scan/hosts/hosts.ts";
import { OpenProject } from "./open-project.ts";
import { contains, existingFolderAbove, type RootsAbove, rootsAbove, rootsIn } from "./roots.ts";

/** All that the editor tells us. The same changes give the same projects, in either thread. Paths are absolute. */
export type Change =
  | { kind: "folders"; folders: string[] }
  | { kind: "text"; file: string; text: string; version: number }
  | { kind: "close"; file: string }
  | { kind: "disk"; files: string[] };

export interface ProjectsOptions {
  /** How a project at this root reports changes on disk; nothing if it need not watch. */
  watcherFor?: (root: string) => ((file: string) => void) | undefined;
  onFailure: (error: unknown) => void;
}

/** The `/node_modules/ui-kit/card.html` at the end of a path. */
const IN_PACKAGES = /[/\\]node_modules(?:[/\\].*)?$/;
/** Paths that decide where a project starts: `…/package.json`, `…/alchira`, `…/alchira/configure.jsonc`. */
const MOVES_ROOTS = new RegExp(String.raw`[/\\](?:package\.json|${SETUP_FOLDER}(?:[/\\][^/\\]+)?)$`);

/** The projects of a workspace, and which of them each file belongs to. */
export class Projects {
  readonly #options: ProjectsOptions;
  /** By root, or by its file for a file in no project. */
  readonly #projects = new Map<string, OpenProject>();
  readonly #rootsAbove = new Map<string, RootsAbove>();
  readonly #buffers = new Map<string, { text: string; owner: OpenProject | undefined }>();
  #folders: string[] = [];

  constructor(options: ProjectsOptions) {
    this.#options = options;
  }

  get folders(): readonly string[] {
    return this.#folders;
  }

  all(): OpenProject[] {
    return [...this.#projects.values()];
  }

  /** Gives the projects that the change touched. */
  apply(change: Change): OpenProject[] {
    if (change.kind === "text") return this.#setBuffer(change.file, change.text);
    if (change.kind === "close") return this.#closeBuffer(change.file);
    if (change.kind === "folders") {
      this.#folders = change.folders;
      this.#arrange(change.folders.flatMap(rootsIn));
      return this.all();
    }
    const touched = this.all().filter((project) => project.refresh(change.files));
    if (!change.files.some((file) => MOVES_ROOTS.test(file) && !IN_PACKAGES.test(file))) return touched;
    this.#arrange(this.#folders.flatMap(rootsIn));
    return this.all();
  }

  /** The project of a file, which is loaded if need be. An installed package's files belong to the project around it. */
  ownerOf(file: string): OpenProject | undefined {
    const open = this.#buffers.get(file);
    if (open?.owner) return open.owner;
    const { configured, plain } = this.#rootsOf(file);
    const outer = configured === undefined ? undefined : this.#load(configured);
    if (outer && (!plain || outer.holds(outer.pathOf(file)))) return outer;
    // Only a config can make a source of another kind of file.
    if (!hostFor(file) && !/\.jsonc?$/.test(file)) return undefined;
    return (plain === undefined ? undefined : this.#load(plain)) ?? this.#load(existingFolderAbove(file), file);
  }

  /** Whether this project reports a file's diagnostics. Where projects are nested, only one of them does. */
  reportsOn(project: OpenProject, file: string): boolean {
    const owner = this.#buffers.get(file)?.owner;
    if (owner || project.only) return owner === project;
    const { configured, plain } = this.#rootsOf(file);
    const root = configured ?? plain;
    return root === undefined || plain === project.root || root === project.root || !contains(project.root, root);
  }

  /** Loads the workspace folders that hold no project yet. */
  loadFolders(): void {
    for (const folder of this.#folders) {
      if (!this.all().some(({ root }) => contains(folder, root) || contains(root, folder))) this.#load(folder);
    }
  }

  #rootsOf(file: string): RootsAbove {
    const directory = dirname(file).replace(IN_PACKAGES, "");
    const roots = this.#rootsAbove.get(directory) ?? rootsAbove(directory, this.#folders);
    this.#rootsAbove.set(directory, roots);
    return roots;
  }

  #load(root: string, only?: string): OpenProject | undefined {
    const key = only ?? root;
    if (this.#projects.has(key) || !existsSync(root)) return this.#projects.get(key);
    try {
      this.#projects.set(key, new OpenProject(root, { only, onDiskChange: this.#options.watcherFor?.(root) }));
    } catch (error) {
      this.#options.onFailure(error);
    }
    return this.#projects.get(key);
  }

  #setBuffer(file: string, text: string): OpenProject[] {
    const owner = this.ownerOf(file);
    this.#buffers.set(file, { text, owner });
    // A file that two projects read is the same file to both.
    const readers = this.all().filter((it) => it === owner || it.workspace.sources.has(it.pathOf(file)));
    for (const reader of readers) reader.buffers.set(reader.pathOf(file), text);
    return readers.filter((it) => it.understands(it.pathOf(file)));
  }

  #closeBuffer(file: string): OpenProject[] {
    this.#buffers.delete(file);
    const readers = this.all().filter((project) => project.buffers.delete(project.pathOf(file)));
    this.#drop(
      (key, project) =>
        project.buffers.size === 0 && !this.#folders.some((it) => contains(it, key) || contains(key, it)),
    );
    return readers;
  }

  /** Assigns each buffer to its project again. Closes the projects that have no buffer and are not among `roots`. */
  #arrange(roots: readonly string[]): void {
    const buffers = [...this.#buffers];
    this.#buffers.clear();
    this.#rootsAbove.clear();
    for (const project of this.all()) project.buffers.clear();
    for (const root of roots) this.#load(root);
    for (const [file, { text }] of buffers) this.#setBuffer(file, text);
    const owners = [...this.#buffers.values()].map(({ owner }) => owner);
    this.#drop((key, project) => !roots.includes(key) && !owners.includes(project));
  }

  #drop(isUnwanted: (key: string, project: OpenProject) => boolean): void {
    for (const [key, project] of this.#projects) {
      if (!isUnwanted(key, project)) continue;
      project.close();
      this.#projects.delete(key);
    }
  }
}
