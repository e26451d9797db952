import { compareText } from "../../diagnostics/diagnostic.ts";
import type { Project } from "../../project/project.ts";
import type { Stages } from "../../project/stages.ts";
import { Trace } from "../../symbols/trace.ts";
import type { Scope, SourceFile, StyleSymbol } from "../../symbols/types.ts";
import { isNamedTarget, type NameKind, nameKindOf, type Occurrence, type Target } from "./occurrence.ts";
import { setupOccurrences } from "./setup-occurrences.ts";
import { sourceOccurrences } from "./source-occurrences.ts";

interface FileIndex {
  path: string;
  /** By position. */
  all: Occurrence[];
  byName: Record<NameKind, Map<string, Occurrence[]>>;
}

/**
 * Every definition and use of a symbol, token or hashrule. Make one for a project and keep it: it follows the
 * project's edits by itself. A file is read when a question first needs it, and again only after an edit to it, as
 * names are kept as written and looked up on demand.
 */
export class ProjectIndex {
  readonly project: Project;
  readonly #sources = new WeakMap<SourceFile, FileIndex>();
  readonly #setups = new WeakMap<Stages, Map<string, FileIndex>>();

  readonly hostSheets: ReadonlyMap<string, string>;

  /** `hostSheets` are the texts of stylesheets that Alchira only copies, such as Sass. Their tokens count too. */
  constructor(project: Project, hostSheets: ReadonlyMap<string, string> = new Map()) {
    this.project = project;
    this.hostSheets = hostSheets;
  }

  textOf(path: string): string {
    return this.project.textOf(path) ?? this.hostSheets.get(path) ?? "";
  }

  /** A source's or setup file's occurrences, by position. */
  occurrencesIn(path: string): readonly Occurrence[] {
    const file = this.project.files.get(path);
    return (this.#setup().get(path) ?? (file && this.#source(file)))?.all ?? [];
  }

  /** The name under a cursor, which may stand just past its end. */
  occurrenceAt(path: string, offset: number): Occurrence | undefined {
    const found = this.occurrencesIn(path).findLast(({ start, end }) => start <= offset && offset <= end);
    return found && (!found.tentative || this.targetOf(found)) ? found : undefined;
  }

  /** What an occurrence refers to now. Undefined for an unknown symbol. */
  targetOf({ kind, name, scope }: Occurrence): Target | undefined {
    return kind === "symbol" ? this.find(name, scope) : { kind, name };
  }

  /** The symbol that a name without prefixes means in a scope. */
  find(name: string, scope: Scope): StyleSymbol | undefined {
    return this.project.stages.table.find(name, scope, new Trace());
  }

  /** Definitions and uses alike, by path and position. */
  occurrencesOf(target: Target): Occurrence[] {
    const files = target.kind === "local" ? [this.#source(target.file)] : this.#files();
    const named = this.#named(nameKindOf(target), target.name, files);
    if (isNamedTarget(target)) return flatten(named);
    const isShared = this.find(target.name, {}) === target;
    return flatten(
      named.map((list) => {
        const file = list[0]?.scope.file;
        if (!file) return list.filter((occurrence) => this.targetOf(occurrence) === target);
        // Within a source, a name means one thing.
        return (file.locals.has(target.name) ? file.locals.get(target.name) === target : isShared) ? list : [];
      }),
    );
  }

  /** Every occurrence of a name, even where it refers to different symbols, as locals in two files do. */
  occurrencesNamed(kind: NameKind, name: string): Occurrence[] {
    return flatten(this.#named(kind, name, this.#files()));
  }

  /** Every name of one kind that is written anywhere. */
  names(kind: NameKind): Set<string> {
    const names = new Set<string>();
    for (const { byName } of this.#files()) for (const name of byName[kind].keys()) names.add(name);
    return names;
  }

  /** The sources and the setup files. */
  paths(): string[] {
    return this.#files().map(({ path }) => path);
  }

  #named(kind: NameKind, name: string, files: FileIndex[]): Occurrence[][] {
    return files
      .filter(({ byName }) => byName[kind].has(name))
      .sort((a, b) => compareText(a.path, b.path))
      .map(({ byName }) => byName[kind].get(name) ?? []);
  }

  #files(): FileIndex[] {
    const setup = this.#setup();
    const files = [...setup.values()];
    for (const file of this.project.files.values()) if (!setup.has(file.path)) files.push(this.#source(file));
    return files;
  }

  #source(file: SourceFile): FileIndex {
    const index = this.#sources.get(file) ?? indexFile(file.path, sourceOccurrences(file, this.project.stages.table));
    this.#sources.set(file, index);
    return index;
  }

  #setup(): Map<string, FileIndex> {
    const { stages } = this.project;
    const files =
      this.#setups.get(stages) ??
      new Map([...setupOccurrences(stages, this.hostSheets)].map(([path, found]) => [path, indexFile(path, found)]));
    this.#setups.set(stages, files);
    return files;
  }
}

/** Sorts and groups a file's occurrences. If two start at the same offset, the one recorded first is kept. */
function indexFile(path: string, found: Occurrence[]): FileIndex {
  const all = found.sort((a, b) => a.start - b.start).filter(({ start }, index) => start !== found[index - 1]?.start);
  const byName: FileIndex["byName"] = { symbol: new Map(), token: new Map(), hashrule: new Map() };
  for (const occurrence of all) {
    const names = byName[occurrence.kind];
    names.get(occurrence.name)?.push(occurrence) ?? names.set(occurrence.name, [occurrence]);
  }
  return { path, all, byName };
}

/** Several times as fast as `flat()`, which counts for a utility that every page uses. */
function flatten(lists: Occurrence[][]): Occurrence[] {
  const all: Occurrence[] = [];
  for (const list of lists) for (const occurrence of list) all.push(occurrence);
  return all;
}
