import { existsSync, realpathSync } from "node:fs";
import { posix, resolve } from "node:path";
import { invalidSetting } from "../diagnostics/catalogue/setup.ts";
import type { Diagnostic } from "../diagnostics/diagnostic.ts";
import type { Problem } from "../diagnostics/problem.ts";
import { guardDefault, staysInside, tryReading } from "../files/disk.ts";
import { matchGlobs } from "../files/globs.ts";
import { listFiles } from "../files/list-files.ts";
import { isWithin, projectPath, UsageError } from "../files/paths.ts";
import type { OnAccess, ProjectFiles } from "../files/project-files.ts";
import { DATA_FOLDER, isDataFile, isPageInput } from "../setup/collections.ts";
import { diskFiles } from "../setup/disk-files.ts";
import { appendedPaths, type Entry, isMirrored, readingOf, targetsOf } from "../setup/entries.ts";
import type { Setup, SetupOptions } from "../setup/setup.ts";
import { hasOtherMatches } from "../setup/token-file/load.ts";
import { LIBRARY_FOLDER } from "../symbols/library.ts";
import { discoverEntry } from "./discovery.ts";
import { Project } from "./project.ts";
import { type ReadSource, readPageInput, readSource, type Source } from "./read-source.ts";

export interface WorkspaceOptions extends SetupOptions {
  /** By default, the current folder. */
  root?: string | undefined;
  onProgress?: ((task: string, done: number, total: number) => void) | undefined;
  onAccess?: OnAccess;
  /** The sources are only listed, and the caller reads them and hands them to `add`. */
  listsOnly?: boolean;
}

const isIgnoreFile = (path: string): boolean => posix.basename(path) === ".gitignore";

/** A project and the files on disk that feed it. */
export class Workspace {
  readonly project: Project;
  readonly options: WorkspaceOptions;
  readonly disk: ProjectFiles;
  readonly #sources = new Map<string, Source>();
  #mirrored = new Map<Entry, string[]>();
  #listed = new Set<string>();
  #linked = new Map<string, string>();
  #alsoIncluded: readonly string[] = [];
  #problems: Problem[] = [];
  /** How many times a source was read or forgotten. */
  #changes = 0;

  constructor(options: WorkspaceOptions = {}) {
    this.options = options;
    this.disk = diskFiles(resolve(options.root ?? "."), options.onAccess);
    this.project = new Project(this.disk, options);
    if (options.listsOnly) this.#list();
    else this.rediscover();
  }

  /** The paths of the sources, whether they are read or not. */
  get listed(): ReadonlySet<string> {
    return this.#listed;
  }

  /** Every file that is built, copied or included. */
  get sources(): ReadonlyMap<string, Source> {
    return this.#sources;
  }

  /** The included files that are reached through a link, by their real paths. */
  get linked(): ReadonlyMap<string, string> {
    return this.#linked;
  }

  /** The paths of the sources that have a place in an entry's output. */
  pathsOf(entry: Entry): readonly string[] {
    return this.#mirrored.get(entry) ?? [];
  }

  /** A source as it is on disk. The project has it only once it is added. */
  read(path: string): ReadSource {
    const { root, setup } = this.project;
    return isPageInput(setup, path)
      ? readPageInput(root, path)
      : readSource(root, path, readingOf(setup.entries, path));
  }

  add({ path, text, encoding, problems, isPageInput }: ReadSource): void {
    this.#changes++;
    this.#sources.set(path, { path, encoding, problems, isPageInput });
    this.project.updateSource(path, text);
  }

  /** Sets the files that count as included beside the config's, such as those that the sources import. */
  alsoInclude(paths: readonly string[]): void {
    this.#alsoIncluded = paths;
    this.rediscover();
  }

  /**
   * Takes in whatever happened to these paths on disk: edits, new files, renames, deletions, whole folders.
   * Says whether that touched a source or the set-up.
   */
  refresh(paths: Iterable<string>): boolean {
    const { project, disk } = this;
    const changed = [...paths];
    const changesBefore = this.#changes;
    const isEdit = (path: string): boolean =>
      this.#sources.has(path) && !isIgnoreFile(path) && disk.kindOf(path) === "file";
    const edited = new Set(changed.filter(isEdit));
    const others = changed.filter((path) => !edited.has(path));
    const moved = new Set(others);
    const hasMoved = (path: string): boolean =>
      moved.has(path) || (path !== posix.dirname(path) && hasMoved(posix.dirname(path)));

    const setupPaths = changed.filter((path) => project.isSetupPath(path));
    const holdsLibraries = (path: string): boolean =>
      isWithin(path, LIBRARY_FOLDER) || (isWithin(LIBRARY_FOLDER, path) && disk.kindOf(path) === "folder");
    const reloads =
      setupPaths.length > 0 ||
      others.some(holdsLibraries) ||
      (others.length > 0 && hasOtherMatches(project.setup.tokenFile, disk)) ||
      [...project.setup.texts.keys()].some(hasMoved) ||
      [...project.setup.kinds].some(([path, kind]) => disk.kindOf(path) !== kind);
    if (reloads) project.reloadSetup(setupPaths);

    for (const path of edited) this.add(this.read(path));
    if (reloads || !others.every((path) => this.#cameAndWent(path))) this.rediscover(hasMoved);
    return reloads || this.#changes !== changesBefore;
  }

  /** Lists the sources again, reads the new ones and those that `isStale` picks, and forgets those that are gone. */
  rediscover(isStale: (path: string) => boolean = () => false): void {
    const { setup } = this.project;
    const wanted = this.#list();
    for (const path of this.#sources.keys()) {
      if (wanted.has(path)) continue;
      this.#sources.delete(path);
      this.#changes++;
      this.project.updateSource(path, undefined);
    }
    let done = 0;
    for (const path of wanted) {
      const known = this.#sources.get(path);
      if (!known || isStale(path) || !isReadAlike(known, setup)) this.add(this.read(path));
      this.options.onProgress?.("Reading", ++done, wanted.size);
    }
  }

  /** What went wrong in finding and reading the files. */
  problems(): Problem[] {
    return [...this.#problems, ...[...this.#sources.values()].flatMap(({ problems }) => problems)];
  }

  diagnostics(more: Iterable<Problem> = []): Diagnostic[] {
    return this.project.diagnostics([...this.problems(), ...more]);
  }

  /** An editor's temporary file has come and gone by the time it is reported, and is not worth a new listing. */
  #cameAndWent(path: string): boolean {
    if (this.#problems.length || isIgnoreFile(path) || existsSync(resolve(this.project.root, path))) return false;
    return ![...this.#sources.keys()].some((source) => isWithin(path, source));
  }

  #list(): Set<string> {
    const { root, setup } = this.project;
    const { include, exclude } = setup.config.value;
    const targets = targetsOf(setup.entries);
    const excluded = new Set([...matchGlobs(root, exclude, targets), ...setup.entries.flatMap(appendedPaths)]);
    const matched = matchGlobs(root, include, targets, this.options.onAccess);
    const others = this.#alsoIncluded.filter((path) => existsSync(resolve(root, path)));
    const included = [...matched, ...others].filter((path) => !excluded.has(path));
    this.#problems = [];
    this.#mirrored = new Map(
      setup.entries.map((entry) => {
        const found = this.#discover(entry).filter((path) => !excluded.has(path));
        return [entry, [...new Set([...found, ...included.filter((path) => !entry.only && isMirrored(entry, path))])]];
      }),
    );

    const wanted = new Set([...this.#mirrored.values()].flat());
    this.#linked = new Map();
    for (const path of included.filter((it) => !wanted.has(it))) {
      const real =
        tryReading(
          path,
          () => {},
          () => projectPath(root, realpathSync.native(resolve(root, path))),
        ) ?? path;
      // A workspace's package may be in the source already, and would declare its globals twice.
      if (wanted.has(real) || this.#linked.has(real)) continue;
      wanted.add(path);
      if (real !== path) this.#linked.set(real, path);
    }
    for (const path of this.#dataFiles()) wanted.add(path);
    this.#listed = wanted;
    return wanted;
  }

  #dataFiles(): string[] {
    const { root } = this.project;
    if (this.disk.kindOf(DATA_FOLDER) !== "folder" || !staysInside(root, DATA_FOLDER)) return [];
    const list = (): string[] => listFiles(root, DATA_FOLDER, (_, isFolder) => !isFolder, this.options.onAccess);
    return (tryReading(DATA_FOLDER, (problem) => this.#problems.push(problem), list) ?? []).filter(isDataFile);
  }

  #discover(entry: Entry): string[] {
    const { root, setup } = this.project;
    const report = (problem: Problem): number => this.#problems.push(problem);
    const isNamed = this.options.source !== undefined || setup.config.value.proxymap?.length;
    if (!isNamed) guardDefault(root, entry.source, `alchira build ${entry.source}`);
    if (this.disk.kindOf(entry.source))
      return (
        tryReading(entry.source, report, () => discoverEntry(root, entry, setup, this.options.onAccess), root) ?? []
      );
    if (this.options.source !== undefined) throw new UsageError(`The source ${entry.source} does not exist.`);
    const at = setup.config.placeOf("proxymap", setup.entries.indexOf(entry), "source");
    report(invalidSetting(at, "source", `names ${entry.source}, which does not exist`));
    return [];
  }
}

/** Whether this set-up would read a source as the one that did. */
function isReadAlike({ path, encoding, isPageInput: wasPageInput = false }: Source, setup: Setup): boolean {
  if (isPageInput(setup, path) !== wasPageInput) return false;
  return wasPageInput || (readingOf(setup.entries, path) !== undefined) === (encoding !== undefined);
}
