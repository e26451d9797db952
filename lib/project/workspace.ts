import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { invalidSetting } from "../diagnostics/catalogue/setup.ts";
import type { Diagnostic } from "../diagnostics/diagnostic.ts";
import type { Problem } from "../diagnostics/problem.ts";
import { discoverEntry, matchGlobs } from "./discovery.ts";
import { diskFiles, tryReading } from "./disk.ts";
import { decode } from "./encoding.ts";
import { appendedPath, type Entry, isMirrored, readingOf } from "./entries.ts";
import type { ProjectFiles } from "./files.ts";
import { UsageError } from "./paths.ts";
import { Project } from "./project.ts";
import type { SetupOptions } from "./setup.ts";

export interface WorkspaceOptions extends SetupOptions {
  /** By default, the current folder. */
  root?: string | undefined;
  onProgress?: ((task: string, done: number, total: number) => void) | undefined;
}

/** A source as it was last read. Reading it again makes a new one. */
export interface Source {
  path: string;
  /** Nothing for a file that is only copied. */
  encoding: string | undefined;
  problems: Problem[];
}

/** A project and the files on disk that feed it. */
export class Workspace {
  readonly project: Project;
  readonly options: WorkspaceOptions;
  readonly disk: ProjectFiles;
  readonly #sources = new Map<string, Source>();
  #mirrored = new Map<Entry, string[]>();
  #problems: Problem[] = [];

  constructor(options: WorkspaceOptions = {}) {
    this.options = options;
    this.disk = diskFiles(resolve(options.root ?? "."));
    this.project = new Project(this.disk, options);
    this.rediscover();
  }

  /** Every file that is built, copied or included. */
  get sources(): ReadonlyMap<string, Source> {
    return this.#sources;
  }

  /** The sources that have a place in an entry's output. */
  sourcesOf(entry: Entry): Source[] {
    return (this.#mirrored.get(entry) ?? []).flatMap((path) => this.#sources.get(path) ?? []);
  }

  /** Takes in whatever happened to these paths on disk: edits, new files, renames, deletions, whole folders. */
  refresh(paths: Iterable<string>): void {
    const changed = [...paths];
    const setupPaths = changed.filter((path) => this.project.isSetupPath(path));
    const isKnownFile = (path: string): boolean => this.#sources.has(path) && this.disk.kindOf(path) === "file";
    const edited = changed.filter(isKnownFile);
    for (const path of edited) this.#read(path);
    if (edited.length === changed.length && !setupPaths.length) return;

    // A folder that moved may hold setup files, and may be the `src` that decides the default source.
    const mayHoldSetup = (folder: string): boolean =>
      /^(?:src|\.|alchira(?:\/.*)?)$/.test(folder) ||
      [...this.project.setup.texts.keys()].some((it) => it.startsWith(`${folder}/`));
    if (setupPaths.length || changed.some(mayHoldSetup)) this.project.reloadSetup(setupPaths);
    const folders = changed.filter((path) => !this.#sources.has(path)).map((path) => (path === "." ? "" : `${path}/`));
    this.rediscover((path) => folders.some((folder) => path.startsWith(folder)));
  }

  /** Lists the sources again, reads the new ones and those that `isStale` picks, and forgets those that are gone. */
  rediscover(isStale: (path: string) => boolean = () => false): void {
    const { root, setup } = this.project;
    const { include, exclude } = setup.config.value;
    const targets = setup.entries.map(({ target }) => target);
    const excluded = new Set([...matchGlobs(root, exclude, targets), ...setup.entries.map(appendedPath)]);
    const included = matchGlobs(root, include, targets).filter((path) => !excluded.has(path));
    this.#problems = [];
    this.#mirrored = new Map(
      setup.entries.map((entry) => {
        const found = this.#discover(entry).filter((path) => !excluded.has(path));
        return [entry, [...new Set([...found, ...included.filter((path) => !entry.only && isMirrored(entry, path))])]];
      }),
    );

    const wanted = new Set([...[...this.#mirrored.values()].flat(), ...included]);
    for (const path of this.#sources.keys()) {
      if (wanted.has(path)) continue;
      this.#sources.delete(path);
      this.project.updateSource(path, undefined);
    }
    let done = 0;
    for (const path of wanted) {
      const known = this.#sources.get(path);
      const isCompiled = (): boolean => readingOf(setup.entries, path) !== undefined;
      if (!known || isStale(path) || isCompiled() !== (known.encoding !== undefined)) this.#read(path);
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

  #discover(entry: Entry): string[] {
    const { root, setup } = this.project;
    const report = (problem: Problem): number => this.#problems.push(problem);
    if (this.disk.kindOf(entry.source))
      return tryReading(entry.source, report, () => discoverEntry(root, entry, setup)) ?? [];
    if (this.options.source !== undefined) throw new UsageError(`The source ${entry.source} does not exist.`);
    const at = setup.config.placeOf("proxymap", setup.entries.indexOf(entry), "source");
    report(invalidSetting(at, "source", `names ${entry.source}, which does not exist`));
    return [];
  }

  #read(path: string): void {
    const { root, setup } = this.project;
    const problems: Problem[] = [];
    const file = resolve(root, path);
    const isCompiled = readingOf(setup.entries, path) !== undefined;
    const decoded = isCompiled
      ? tryReading(
          path,
          (it) => problems.push(it),
          () => decode(readFileSync(file)),
        )
      : undefined;
    this.#sources.set(path, { path, encoding: decoded?.encoding, problems });
    this.project.updateSource(path, decoded?.text);
  }
}
